import { each } from 'tuvok';
import { type Case, Cases, members } from '../support/cases.js';
import { VerdictsSpec } from '../support/verdicts.js';
import { mocking } from './support.js';

const LATER = 'const later = async (work) => { await null; work() };';

// prettier-ignore
const RANGES = ([['2', 2, 2], ['0', 0, 0], ['_', 0, 3], ['atLeast(2)', 2, 3], ['atMost(1)', 0, 1], ['between(1, 2)', 1, 2]] as const)
  .map(([count, min, max]): Case => [
    `${count} * with 0 to 3 calls`,
    mocking(`when: for (let i = 0; i < calls; i++) m.f(); then: ${count} * m.f(); where: calls = each([0, 1, 2, 3])`),
    [0, 1, 2, 3].map((calls) => (calls >= min && calls <= max ? 'passed' : 'interaction@1')).join(' '),
  ]);

// prettier-ignore
const CASES: Case[] = [
  ...RANGES,
  ['a count before eventually sees the calls that it waited for', mocking(`when: setTimeout(() => { m.del(); m.done() }); then:\n0 * m.del();\nawait eventually(() => { 1 * m.done() })`), 'interaction@2'],
  ['and claims those that it has room for', mocking(`when: m.f(); setTimeout(() => { m.f(); m.done() }); then: atMost(2) * m.f(); await eventually(() => { 1 * m.done() })`), 'passed'],
  ['a promise of when that then awaits', mocking(`when: 'it starts';\nconst work = (async () => { await 0; m.f() })();\nthen: (await work) === undefined; 0 * m.f()`), 'misuse@2', 'came too late'],
  ['a promise that a later when awaits', mocking(`when: 'it starts'; const work = (async () => { await 0; m.f() })(); then: 0 * m.f(); when: await work; then: 1 * m.f()`), 'passed'],
  ['a count just after the end of its feature', mocking(`when: setImmediate(() => {\n1 * m.f() }); then: true`), 'misuse@2', 'had ended'],
  ['a count during the next feature', mocking(`when: void new Promise((go) => (Spec.go = go)).then(() => {\n1 * m.f() }); then: true`, `'next'() { when: Spec.go(); then: true }`), 'passed passed error:misuse@2', 'had ended'],
  ['_ is one argument', mocking(`when: m.f(); m.f(1, 2); then: 0 * m.f(_)`), 'passed'],
  ['..._ is any number of arguments', mocking(`when: m.f('x'); m.f('x', 1, 2); m.f('y'); then: 2 * m.f('x', ..._)`), 'passed'],
  ['arguments compare by content and type', mocking(`when: m.f([1], NaN); then: 1 * m.f([1], NaN); 0 * m.f(['1'], _)`), 'passed'],
  ['a matcher inside an argument', mocking(`when: m.f({ id: 'ch_1' }); then: 1 * m.f({ id: matching(/^ch/) })`), 'passed'],
  ["another mock's call does not count", mocking(`when: n.f(); then: 1 * m.f()`), 'interaction@1'],
  ['0 * m._ leaves other mocks alone', mocking(`when: m.f(); n.f(); then: 1 * m.f(); 0 * m._`), 'passed'],
  ['0 * _ does not', mocking(`when: m.f(); n.f(); then: 1 * m.f();\n0 * _`), 'interaction@2'],
  ['0 * _ may come first', mocking(`when: m.f(); then: 0 * _; 1 * m.f()`), 'passed'],
  ['an answered call is still a call', mocking(`m.f() >> 1; when: m.f(); then: 0 * _`), 'interaction@1'],
  ['0 * with wildcards spares claimed calls', mocking(`when: m.f(1); then: 1 * m.f(1); 0 * m.f(_)`), 'passed'],
  ['0 * with arguments does not', mocking(`when: m.f(1); then: _ * m.f(_);\n0 * m.f(1)`), 'interaction@2'],
  ['lines claim in the order written', mocking(`when: m.f(1); m.f(2); then: 1 * m.f(_);\n1 * m.f(1)`), 'interaction@2', 'counted on line 1'],
  ['a later line takes what an earlier one left', mocking(`when: m.f(1); m.f(1); then: 1 * m.f(1); 1 * m.f(_)`), 'passed'],
  ['a catch in the code under test hides no surplus', mocking(`when: for (const i of [1, 2]) try { m.f() } catch {}\nthen: 1 * m.f()`), 'interaction@2'],
  ['a surplus call still gets its answer', mocking(`when: m.f().id; m.f().id; then: 1 * m.f() >> returns({})`), 'interaction@1', 'Too many'],
  ['a catch around a count', mocking(`when: 1; then: try { 1 * m.f() } catch {}`), 'interaction@1'],
  ['a matcher that throws into a catch', mocking(`m.f(satisfying((x) => x.a.b)) >> 1; when: try { m.f(1) } catch {} then: 1 * m.f(_)`), 'exception@1'],
  ['one then has no order', mocking(`when: m.b(); m.a(); then: 1 * m.a(); and: 1 * m.b()`), 'passed'],
  ['order holds across mocks', mocking(`when: n.f(); m.f(); then: 1 * m.f();\nthen: 1 * n.f()`), 'interaction@2', 'wrong order'],
  ['one call before and after another', mocking(`when: m.a(); m.b(); m.a(); then: 1 * m.a(); then: 1 * m.b(); then: 1 * m.a()`), 'passed'],
  ['interleaved calls', mocking(`when: m.a(); m.b(); m.a(); then: 2 * m.a();\nthen: 1 * m.b()`), 'interaction@2', 'wrong order'],
  ['calls in given, then and cleanup are outside when', mocking(`m.f(); when: 1; then: !m.f(); 0 * m.f(); cleanup: m.f()`), 'passed'],
  ['a surplus is reported before the next when', mocking(`when: m.f(); then: 0 * m.f();\nwhen: fail('reached'); then: true`), 'interaction@1'],
  ['a count in given covers the whole feature', mocking(`m.f(); 3 * m.f(); when: m.f(); then: true; cleanup: m.f()`), 'passed'],
  ['a count in expect does too', mocking(`m.f(); expect: 1 * m.f();\n1 * m.g()`), 'interaction@2'],
  ['a count in setup()', members(`m = mock(); setup() {\n1 * this.m.f() } 'a'() { expect: !this.m.f() } 'b'() { expect: true }`), 'passed interaction@2'],
  ['0 * _ in setup() spares what then counts', members(`m = mock(); setup() { 0 * _ } 'a'() { when: this.m.f(); then: 1 * this.m.f() } 'b'() { expect: !this.m.f() }`), 'passed interaction@1'],
  ['0 * _ in then spares what given counts', mocking(`1 * m.f(); when: m.f(); then: 0 * _`), 'passed'],
  ['a count in a helper of then', mocking(`m.f(); when: 1; then: this.once(m)`, `once(m) {\n1 * m.f() }`), 'interaction@3'],
  ['a count in a loop', mocking(`when: m.f(1); then: for (const i of [1, 2]) 1 * m.f(i)`), 'interaction@1', 'expected 2'],
  ['counts in verifyAll', mocking(`when: 1; then: verifyAll(() => { 1 * m.f();\n1 * m.g() })`), 'interaction@1+interaction@2'],
  ['a count is the check of a subtest', mocking(`expect: subtest('a', () => { void m.f(); 1 * m.f() })`), 'passed'],
  ['counts under @soft', members(`@soft 'it'() { const m = mock(); when: m.g(); then: 1 * m.f();\n0 * m.g();\nfalse }`), 'interaction@1+condition@3+interaction@2'],
  ['each try starts afresh', members(`static m = mock(); static tries = 0; @retry(1) 'it'() { when: Spec.m.f(); then: 1 * Spec.m.f(); ++Spec.tries === 2 }`), 'passed'],
  ['a static mock, in rows', members(`static m = mock(); 'it'() { 1 * Spec.m.f(); expect: n === 0 || !Spec.m.f(); where: n = each([1, 0, 1]) }`), 'passed interaction@1 passed'],
  ['eventually waits for a count in then', mocking(`when: setTimeout(m.f, 5); then: await eventually(() => { 1 * m.f() }); 0 * _`), 'passed'],
  ['and in expect', mocking(`setTimeout(m.f, 5); expect: await eventually(() => { 1 * m.f() })`), 'passed'],
  ['an earlier try of eventually takes no calls', mocking(`let tries = 0; when: m.f(); then: await eventually(() => { 1 * m.f(); ++tries === 2 })`), 'passed'],
  ['eventually gives up on a count', mocking(`when: 1; then: await eventually(() => {\n1 * m.f() }, { timeout: 10 })`), 'interaction@2'],
  ['eventually hides no surplus', mocking(`when: setTimeout(() => { m.f(); m.f() }); then: await eventually(() => {\n1 * m.f() })`), 'interaction@2', 'Too many'],
  ['a forgotten await before 0 *', mocking(`${LATER} when: later(m.f);\nthen: 0 * m.f()`), 'misuse@1'],
  ['and in a feature that is not async', members(`'it'() { ${LATER} const m = mock(); when: m.f(); later(m.f)\nthen: 1 * m.f() }`), 'misuse@1'],
  ['void says that the call is meant to come later', mocking(`${LATER} when: void later(m.f); then: 0 * m.f()`), 'passed'],
  ['so does a later when', mocking(`${LATER} when: later(m.f); then: 0 * m.f(); when: await later(() => {}); then: 1 * m.f()`), 'passed'],
  ['a late call that no count minds', mocking(`${LATER} when: later(m.g); then: 0 * m.f(); !m.f()`), 'passed'],
  ['optional chains, computed keys and spreads', mocking(`when: m.f(1, 2); m.g(); then: 1 * m?.f?.(...[1, 2]); 1 * m['g']!()`), 'passed'],
];

/** What counts accept and refuse. */
export class CountsSpec extends VerdictsSpec {
  static cases = new Cases(CASES.map(([, source]) => source));

  '#title'(source: string, verdict: string, says?: string) {
    expect: this.verifyCase(source, verdict, says);
    where: [title, source, verdict, says = undefined] = each(CASES);
  }
}
