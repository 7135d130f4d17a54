import { each } from 'tuvok';
import { type Case, Cases, feature, members } from '../support/cases.js';
import { VerdictsSpec } from '../support/verdicts.js';

const on = (directive: string, body = 'expect: true') => members(`\n${directive} async 'it'() { ${body} }`);
const EXISTS = `import { existsSync } from 'node:fs';`;

// prettier-ignore
const CASES: Case[] = [
  ['@skip with a condition', on('@skip(false)'), 'misuse@2', '@skip takes a reason (for a condition, use @skipIf), but got false.'],
  ['@skip with a function', on('@skip(() => false)'), 'misuse@2', 'use @skipIf'],
  ['@skip with empty parentheses', on('@skip()', 'expect: false'), 'skipped'],
  ['@skip hides no misuse', on('@skip', 'expect: []'), 'misuse@2'],
  ['@skip on a base class', `@skip abstract class Base extends Specification { 'it'() { expect: false } } class Spec extends Base {}`, 'skipped'],
  ['an override has its own directives', `abstract class Base extends Specification { @skip 'it'() { expect: false } } class Spec extends Base { 'it'() { expect: true } }`, 'passed'],
  ['@skipIf without a reason', on('@skipIf(true)'), 'misuse@2', '@skipIf takes a condition and then a reason, but got true.'],
  ['@skipIf with a promise', on(`@skipIf(async () => false, 'why')`), 'misuse@2', 'would always skip'],
  ['@skipIf that throws', on(`@skipIf(() => JSON.parse(''), 'why')`), 'exception@2', 'SyntaxError'],
  ['@pending that passes', on(`@pending('to do')`), 'misuse@2', 'This feature is marked @pending (to do), but it passes. Remove @pending.'],
  ['@pending with a row that passes', on(`@pending('to do')`, 'expect: n; where: n = each([0, 1])'), 'skipped misuse@2', 'this row passes'],
  ['@pending with an exception', on(`@pending('to do')`, `expect: JSON.parse('')`), 'skipped'],
  ['@pending undoes no misuse', on(`@pending('to do')`, 'expect: Promise.resolve()'), 'misuse@2', 'promise'],
  ['@pending without a reason', on('@pending', 'expect: false'), 'misuse@2', '@pending needs its arguments: write `@pending(…)`.'],
  ['@timeout with a unit', on(`@timeout(1, 'second')`), 'misuse@2', 'milliseconds'],
  ["a feature's @timeout wins over its class's", `@timeout(1) ${on('@timeout(60_000)', 'expect: await new Promise((resolve) => setTimeout(resolve, 10, true))')}`, 'passed'],
  ['@retry gives up', `let tries = 0; ${members(`@retry(2) 'a'() { expect: !++tries } 'b'() { expect: tries === 3 }`)}`, 'condition@1 passed'],
  ['@retry gives each try a new instance', `let tries = 0; ${members(`uses = 0; @retry(1) 'it'() { expect: ++this.uses === 1; ++tries === 2 }`)}`, 'passed'],
  ['@retry does not retry a misuse', `let tries = 0; ${on('@retry(1)', 'expect: tries++ || Promise.resolve()')}`, 'misuse@2'],
  ['@retry with options', on('@retry({ count: 2 })'), 'misuse@2', 'a whole number from 0'],
  ['@tag without a name', on('@tag()'), 'misuse@2', '@tag takes one or more names, but got nothing.'],
  ['@soft with an argument', on('@soft(false)'), 'misuse@2', 'takes no arguments'],
  ['@title on a feature', on(`@title('text')`), 'misuse@2', '@title belongs on the class, not on a feature.'],
  ['@stepwise on a feature', on('@stepwise'), 'misuse@2', '@stepwise belongs on the class'],
  ["@stepwise finishes a feature's rows", `@stepwise ${members(`'a'() { expect: n; where: n = each([0, 1]) } 'b'() { expect: true }`)}`, 'condition@1 passed skipped'],
  ['@dependsOn a later feature', members(`@dependsOn('b') 'a'() { expect: true } 'b'() { expect: true }`), 'misuse@1 passed', "'b' is none"],
  ['@dependsOn two in one', members(`'a'() { expect: true } @dependsOn('a', 'x') 'b'() { expect: true }`), 'passed misuse@1', 'repeat it'],
  ['@dependsOn a skipped feature', members(`@skip 'a'() { expect: true } @dependsOn('a') 'b'() { expect: true }`), 'skipped skipped'],
  ['@dependsOn a feature with a failed row', members(`'a'() { expect: n; where: n = each([0, 1]) } @dependsOn('a') 'b'() { expect: true }`), 'condition@1 passed skipped'],
  ['a directive on a helper', members(`'a'() { expect: true }\n@skip helper() {}`), 'passed misuse@2', 'has no blocks'],
  ['skip() as a call', feature(`skip('why'); expect: true`), 'misuse@1', 'call skipNow(reason) here'],
  ['timeout() as a call', feature(`timeout(9000); expect: true`), 'misuse@1', 'Write `@timeout` above the feature.'],
  ['skipNow in a catch', feature(`try { skipNow('why') } catch {} expect: true`), 'skipped'],
  ['skipNow is not what thrown() waits for', feature(`when: skipNow('why'); then: thrown()`), 'skipped'],
  ['skipNow undoes no failure', feature(`expect: false; cleanup: skipNow('why')`), 'condition@1'],
  ['skipNow in setupSpec', members(`static setupSpec() { skipNow('why') } 'a'() { expect: false } 'b'() { expect: false }`), 'skipped skipped'],
  ['skipNow with a condition', feature(`skipNow(false); expect: true`), 'misuse@1', 'takes a reason'],
  ['tempDir outlives cleanup, but not its feature', `${EXISTS} let dir; ${members(`'a'() { dir = tempDir(); expect: dir !== tempDir(); cleanup: assert(existsSync(dir)) } 'b'() { expect: !existsSync(dir) }`)}`, 'passed passed'],
  ['tempDir in setupSpec serves the class', `${EXISTS} let dir; ${members(`static setupSpec() { dir = tempDir() } 'it'() { expect: existsSync(dir); where: n = each([1, 2]) }`)}`, 'passed passed'],
  ['tempDir outside a feature', `tempDir(); ${feature('expect: true')}`, 'error:misuse@1', 'only while a feature'],
  ['autoCleanup releases in reverse, after cleanup, whatever failed', `const log = []; ${members(`cleanup() { log.push('cleanup') }
    'a'() { autoCleanup({ async [Symbol.asyncDispose]() { await null; log.push(1) }, close: fail }); autoCleanup({ close() { throw new Error('stuck') } }); autoCleanup(3, (n) => log.push(n)); expect: false }
    'b'() { expect: log === equal(['cleanup', 3, 1]) }`)}`, 'condition@2+exception@2 passed'],
  ['autoCleanup of what it cannot release', feature(`autoCleanup({}); expect: true`), 'misuse@1', 'Say how'],
  ['autoCleanup of a promise', feature(`autoCleanup(Promise.resolve({ close() {} })); expect: true`), 'misuse@1', '`await`'],
  ["autoCleanup with a method's name", feature(`autoCleanup({ close() {} }, 'stop'); expect: true`), 'misuse@1', 'takes a function'],
];

/** Directives, and what a running feature may call, at their edges. */
export class DirectiveEdgesSpec extends VerdictsSpec {
  static cases = new Cases(CASES.map(([, source]) => source));

  '#title'(source: string, verdict: string, says?: string) {
    expect: this.verifyCase(source, verdict, says);
    where: [title, source, verdict, says = undefined] = each(CASES);
  }
}
