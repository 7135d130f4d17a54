import { each } from 'tuvok';
import { type Case, Cases, feature, members } from '../support/cases.js';
import { VerdictsSpec } from '../support/verdicts.js';

// prettier-ignore
const CASES: Case[] = [
  ['verifyAll stops the feature at its end', feature(`expect: verifyAll(() => {\n1 > 2;\n2 > 3 });\n3 > 4`), 'condition@2+condition@3'],
  ['nested ones report at the outermost', feature(`expect: verifyAll(() => { verifyAll(() => {\n1 > 2 });\n2 > 3 })`), 'condition@2+condition@3'],
  ['assert, check and a helper are collected', members(`verifyIt() {\nassert(1 > 2) } 'it'() { expect: verifyAll(() => { this.verifyIt();\ncheck(2 > 3);\nassert(3 > 4);\n4 > 5 }) }`), 'condition@2+condition@3+condition@4+condition@5'],
  ['what a callback returns is a condition', feature(`expect: verifyAll(function () { true;\nreturn 1 > 2 })`), 'condition@2'],
  ['an arrow that is one assert', feature(`expect: verifyEach([1, 2], (n) =>\nassert(n > 5))`), 'condition@2+condition@2', 'item 1: 2'],
  ['an exception ends the callback', feature(`expect: verifyAll(() => { 1 > 2;\nJSON.parse('');\n2 > 3 })`), 'condition@1+exception@2'],
  ['an exception ends only its item', feature(`expect: verifyEach(['', '1'], (json) => { JSON.parse(json) > 5 })`), 'exception@1+condition@1'],
  ['a misuse ends the callback', feature(`expect: verifyAll(() => { Promise.resolve();\n1 > 2 })`), 'misuse@1'],
  ['async items run in turn', feature(`const seen = []; expect: await verifyEach(new Set([2, 1]), async (n) => { void await new Promise((go) => setTimeout(go, n * 5)); seen.push(n) }); seen === equal([2, 1])`), 'passed'],
  ['no items', feature(`expect: verifyEach([], (n) => n > 0)`), 'misuse@1', 'No check ran'],
  ['a promise of items', feature(`expect: verifyEach(Promise.resolve([1]), (n) => n > 5)`), 'misuse@1', 'await'],
  ['a callback by name', feature(`const checks = () => [1].includes(2); expect: verifyAll(checks)`), 'misuse@1', 'in place'],
  ['verifyAll behind a name of its own', feature(`const [all] = [verifyAll]; expect: true; void all(() => [1].includes(2))`), 'misuse@1', 'not compiled'],
  ['an async callback without await', feature(`expect: verifyAll(async () => { true })`), 'misuse@1', 'await'],
  ['async subtests in a forEach', feature(`expect: true; void [1].forEach((n) =>\nsubtest({ n }, async () => { void await new Promise(() => {}); false }))`), 'misuse@2', 'await'],
  ['eventually without await', feature(`expect: eventually(() => true)`), 'misuse@1', 'await'],
  ['verifyAll in a helper', members(`verifyIt() { verifyAll(() => {\n1 > 2;\n2 > 3 }) } 'it'() { expect: this.verifyIt() }`), 'condition@2+condition@3'],
  ['catch around verifyAll', feature(`expect: try { verifyAll(() => { 1 > 2 }) } catch {} true`), 'condition@1'],
  ['a subtest lets the feature go on', feature(`expect: subtest('a', () => { JSON.parse('') });\n1 > 2`), 'exception@1+condition@2'],
  ['a subtest stops at its first failure', feature(`expect: subtest('a', () => { 1 > 2;\n2 > 3 })`), 'condition@1'],
  ['skipNow ends only the subtest', feature(`expect: subtest('a', () => { skipNow('no') }); true`), 'passed'],
  ['only skipped subtests', feature(`expect: subtest('a', () => { skipNow('no') })`), 'skipped'],
  ['a subtest without a check', feature(`expect: true; subtest('a', () => {})`), 'misuse@1', 'subtest'],
  ['eventually forgets earlier tries', feature(`let n = 0; expect: await eventually(() => { check(++n > 1); assert(n > 2); JSON.parse(n > 3 ? '1' : '') }, { interval: 1 })`), 'passed'],
  ['eventually does not retry a misuse', feature(`let n = 0; expect: await eventually(() => n++ ? true : Promise.resolve())`), 'misuse@1'],
  ['eventually with a try that hangs', feature(`expect: await eventually(async () => await new Promise(() => {}), { timeout: 20 })`), 'condition@1', 'did not settle'],
  ['eventually with a number for its options', feature(`expect: await eventually(() => true, 500)`), 'misuse@1', '{ timeout, interval }'],
  ['check of a promise', feature(`const later = Promise.resolve(); expect: check(later)`), 'misuse@1', 'await'],
  ['@soft goes on across blocks', members(`@soft 'it'() { when: 1; then: thrown();\n1 > 2;\nexpect: 2 > 3 }`), 'condition@1+condition@2+condition@3'],
  ['hideFrames blames the caller', `const positive = hideFrames((n) => { assert(n > 0) }); ${feature('expect: positive(1);\npositive(0)')}`, 'condition@2'],
  ['hideFrames, async and with check', `const positive = hideFrames(async (n) => { await 0; check(n > 0) }); ${feature('expect: true;\nawait positive(0)')}`, 'condition@2'],
];

/** Checks that go on after a failure. */
export class GoingOnSpec extends VerdictsSpec {
  static cases = new Cases(CASES.map(([, source]) => source));

  '#title'(source: string, verdict: string, says?: string) {
    expect: this.verifyCase(source, verdict, says);
    where: [title, source, verdict, says = undefined] = each(CASES);
  }
}
