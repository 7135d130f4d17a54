import { each } from 'tuvok';
import { type Case, Cases, feature, members } from '../support/cases.js';
import { VerdictsSpec } from '../support/verdicts.js';

// prettier-ignore
const CASES: Case[] = [
  ['then without when', feature(`given: 1;\nthen: true`), 'misuse@2', 'needs a `when:`'],
  ['when at the end', feature(`expect: true;\nwhen: 1`), 'misuse@2', 'needs a `then:`'],
  ['given after expect', feature(`expect: true;\ngiven: 1`), 'misuse@2', 'cannot follow'],
  ['given twice', feature(`given: 1;\ngiven: 2; expect: true`), 'misuse@2', '`and:`'],
  ['a block after where', feature(`expect: a; where: a = each([1]);\nexpect: false`), 'misuse@2', 'cannot follow'],
  ['and at the start', feature(`and: true; expect: true`), 'misuse@1', 'none yet'],
  ['and after unlabelled statements', feature(`let a = 1; and: a = 2; expect: a === 2`), 'passed'],
  ['a label in a branch', feature(`expect: true; if (true) {\n and: false }`), 'misuse@2', 'top level'],
  ['the only label in a branch', members(`plain() { if (true) {\n expect: false } }`), 'misuse@1'],
  ['a label in capitals', feature(`expect: true;\nThen: false`), 'misuse@2', 'Write `then:`'],
  ['a near miss as the only label', members(`plain() {\n expcet: [1].includes(2) }`), 'misuse@2', 'Write `expect:`'],
  ["a loop's own label", feature(`expect: outer: for (const a of [1]) { then2: for (;;) { a === 1; if (a) continue outer; break then2 } }`), 'passed'],
  ['two features of one name', members(`'it'() { expect: false }\n'it'() { expect: true }`), 'misuse@2', 'two members'],
  ['a helper that hides a feature', members(`it() { expect: false }\nit() {}`), 'misuse@2', 'two members'],
  ['a feature in a plain class', `class Spec { 'it'() { expect: true } }`, 'misuse@1', 'extends Specification'],
  ['a feature in an object', `const spec = {\n'adds up'() { given: 1; expect: false; expect: false } }; ${feature('expect: true')}`, 'passed misuse@2', 'no method of a class'],
  ['blocks in a function that nothing calls', `${feature('expect: true')}\nfunction adds() { expect: false } // the end`, 'passed misuse@4', 'no method of a class'],
  ['blocks in a function that a feature calls', `${feature('expect: true; void adds()')}\nfunction adds() { expect: false }`, 'misuse@4', 'only in a method'],
  ['a feature of a base that was not compiled', `const Base = new Function('S', 'return class Base extends S { "is empty"() { expect' + ': false } helper() { return { expect: 1,\\n then: 2 } } }')(Specification); class Spec extends Base { 'it'() { expect: true } }`, 'misuse@1 passed', 'inherited from Base'],
  ['a specification without features', members(`helper() {}`), 'misuse@1', 'no features'],
  ['a base with only helpers', `class Base extends Specification { one() { return 1 } } class Spec extends Base { 'it'() { expect: this.one() } }`, 'passed'],
  ['a static feature', members(`static 'it'() { expect: true }`), 'misuse@1', 'static'],
  ['a feature in a field', members(`'it' = () => { expect: true }`), 'misuse@1', 'not a field'],
  ['a generator feature', members(`*it() { expect: false }`), 'misuse@1', 'generator'],
  ['a computed name', members(`['a' + 1]() { expect: true }`), 'misuse@1', 'written out'],
  ['a description without its label', members(`plain() {\n 'adds'; [1].includes(2) }`), 'misuse@2', 'labels are missing'],
  ['a specification defined in a feature', feature(`given: 1;\nclass Inner extends Specification { 'x'() { expect: false } } expect: true`), 'misuse@2', 'top level'],
  ['specifications from a loop', `for (const n of [1, 2]) { class Spec extends Specification { 'it'() { expect: n === 1 } } }`, 'passed condition@1'],
  ['super.setup()', `abstract class Base extends Specification { setup() {} } class Spec extends Base { setup() {\n super.setup() } 'it'() { expect: true } }`, 'misuse@2', 'twice'],
  ['an override replaces a feature', `abstract class Base extends Specification { 'it'() { expect: false } } class Spec extends Base { 'it'() { expect: true } }`, 'passed'],
  ['__dirname in an ES module', feature(`expect: __dirname.length > 0`), 'exception@1', 'import.meta.dirname'],
  ['a field that throws', members(`\nfield = JSON.parse(''); 'it'() { expect: true }`), 'exception@2'],
  ['cleanup() after a failed setup()', members(`setup() { throw new Error('first') }\ncleanup() { throw new Error('second') } 'it'() { expect: true }`), 'exception@1+exception@2'],
  ['a failed setupSpec fails each feature', members(`static setupSpec() { throw new Error('down') } 'a'() { expect: true } 'b'() { expect: true }`), 'exception@1 exception@1', 'down'],
  ['a failed cleanupSpec fails the run', members(`'a'() { expect: true } static cleanupSpec() {\n throw new Error('down') }`), 'passed error:exception@2'],
  ['the error of cleanup comes second', feature(`expect: false;\ncleanup: JSON.parse('')`), 'condition@1+exception@2'],
  ['cleanup sees undefined for what was not reached', feature(`given: const_(); const a = 1; let b = 2; class C {} expect: true;\ncleanup: fail([a, b, C].map(String).join())`), 'exception@1+condition@2', 'undefined,undefined,undefined'],
  ['cleanup shares its variables with closures', feature(`let open = true; const isOpen = () => open; expect: isOpen(); cleanup: open = false; assert(!isOpen())`), 'passed'],
  ['cleanup awaits, and has this', members(`n = 1; async 'it'() { expect: true; cleanup: await 0;\n assert(this.n === 2) }`), 'condition@2'],
  ['using outlives cleanup', members(`log = []; cleanup() { assert(this.log.join() === 'block,b,a') } 'it'() { using a = { [Symbol.dispose]: () => this.log.push('a') }, b = { [Symbol.dispose]: () => this.log.push('b') }; expect: true; cleanup: this.log.push('block') }`), 'passed'],
  ['using in when lasts into then', feature(`let open = true; when: 'it opens'; await using door = { [Symbol.asyncDispose]: async () => { open = false } }; then: notThrown(); open`), 'passed'],
  ['a const of when stays const', feature(`when: 'declared'; const a = 1; then: notThrown();\nvoid (a = 2)`), 'exception@2', 'constant'],
  ['a let of when is one variable', feature(`when: 'declared'; let n: number = 1; const next = () => ++n; then: notThrown(); next() === 2; n === 2; next.name === 'next'`), 'passed'],
  ['when stops at its exception', feature(`let n = 0; when: 'halts'; const a = 1, b = JSON.parse(''), c = ++n; n++; and: n++; then: thrown(); a === 1; b === undefined; n === 0`), 'passed'],
  ['each when has its own exception', feature(`when: JSON.parse(''); then: thrown(); when: Math.abs(1);\nthen: thrown()`), 'condition@2', 'nothing was thrown'],
  ['thrown in a branch that is not taken', feature(`when: JSON.parse('');\nthen: if (false) thrown(); true`), 'exception@1'],
  ['the exception comes before the condition that saw its effect', feature(`when: 'it fails'; const a = JSON.parse('');\nthen: a === 1; notThrown(RangeError)`), 'exception@1'],
  ['notThrown', feature(`when: JSON.parse('');\nthen: notThrown(SyntaxError)`), 'condition@2', 'not to throw SyntaxError'],
  ['notThrown of another type', feature(`when: JSON.parse('');\nthen: notThrown(RangeError)`), 'exception@1'],
  ['a wrong message', feature(`when: throw new Error('busy');\nthen: thrown(Error, 'full')`), 'condition@2', "containing 'full', but it threw:\n\nError: busy"],
  ['a global RegExp keeps no state', feature(`const busy = /busy/g; when: throw new Error('busy'); then: thrown(Error, busy); thrown(Error, busy)`), 'passed'],
  ['thrown claims a failed assert', feature(`when: assert(1 > 2); then: thrown(AssertionError)`), 'passed'],
  ['thrown in expect', feature(`expect: thrown()`), 'misuse@1', '`then`'],
  ["thrown with a function, as Jest's toThrow", feature(`when: 1; then: thrown(() => JSON.parse(''))`), 'misuse@1', 'goes in `when`'],
  ['thrown with only a message', feature(`when: JSON.parse(''); then: thrown('JSON')`), 'misuse@1', "thrown(Error, 'JSON')"],
  ['thrown with a class that is undefined', feature(`const errors = {}; when: JSON.parse(''); then: thrown(errors.Missing)`), 'misuse@1', 'undefined'],
  ['old as a deep copy', feature(`const cart = { items: [1] }; when: cart.items.push(2); then: cart !== equal(old(cart)); cart !== like({ items: old(cart.items) }); old(cart) === cart`), 'passed'],
  ['old in a callback', feature(`let n = 1; when: n++; then: verifyAll(() => { n === old(n) + 1 }); [n].every((m) => m > old(n))`), 'passed'],
  ['old that awaits', feature(`let n = 1; const read = async () => n; when: n++; then: old(await read()) === 1`), 'passed'],
  ['old outside then', feature(`let n = 1; expect: old(n) === 1`), 'misuse@1', '`then`'],
  ['old of a later variable', feature(`when: 'declared'; const n = 1;\nthen: old(n) === 1`), 'misuse@2', 'declared later'],
  ['old in a loop', feature(`let n = 1; when: n++; then: for (const a of [1])\n old(n) === a`), 'misuse@2', 'loop'],
  ['old as a receiver', feature(`const xs = []; when: xs.push(1); then: old(xs).length === xs.length`), 'misuse@1', 'inside'],
  ['old of private state', feature(`class Box { #n = 0; equals(other) { return this.#n === other.#n } add() { this.#n++ } } const box = new Box(); when: box.add(); then: box === equal(old(box))`), 'misuse@1', 'private'],
  ['output is what the feature printed', feature(`when: console.log('a'); process.stderr.write('b'); then: output() === 'a\\nb'`), 'passed'],
  ['a thrown string', feature(`expect: true;\nthrow 'text'`), 'exception@1', "'text'"],
  ['a rejection that nobody awaits', feature(`when: Promise.reject(new Error('lost')); then: true`), 'exception@1', 'lost'],
  ['a source that holds the prefix of generated names', feature(`const $tv = 1, $tvC = 2; expect: $tv + $tvC === 3`), 'passed'],
  ['code without any space', `class Spec extends Specification{it(){let n=0;const m=mock();when:n=m.a()+m.b();then:1*m.a()>>1;1*m.b()>>2;n===old(n)+x;cleanup:n=0;where:x=each([3])}}`, 'passed'],
  ['super.setup.call()', `class Base extends Specification { setup() {} } class Spec extends Base { setup() {\n super.setup.call(this) } 'it'() { expect: true } }`, 'misuse@2', 'twice'],
  ['super.cleanup() in a class that is no specification', `class A { cleanup() { return 1 } } class B extends A { cleanup() { return super.cleanup() } } ${feature('expect: new B().cleanup() === 1')}`, 'passed'],
  ['a mixin', `const withOne = (Base) => class extends Base { 'it'() { expect: this.n === 1 } }; class Spec extends withOne(Specification) { n = 1 }`, 'passed'],
];

/** Specifications, features, blocks, exceptions and `old`. */
export class FeaturesSpec extends VerdictsSpec {
  static cases = new Cases(CASES.map(([, source]) => source));

  '#title'(source: string, verdict: string, says?: string) {
    expect: this.verifyCase(source, verdict, says);
    where: [title, source, verdict, says = undefined] = each(CASES);
  }
}
