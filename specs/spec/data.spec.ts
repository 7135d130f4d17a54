import { each } from 'tuvok';
import { type Case, Cases, feature, members } from '../support/cases.js';
import { VerdictsSpec } from '../support/verdicts.js';

// prettier-ignore
const CASES: Case[] = [
  ['every kind of literal', feature('expect: a === equal(b); where: table`\na | b\n-1_000.5e1 | ${-10005}\n0xFFn | ${255n}\n"\\u{1F600}\\t" | ${"😀\\t"}\n{ a: [null, undefined, NaN], "b|": -Infinity, } | ${{ a: [null, undefined, NaN], "b|": -Infinity }}\n\'\\`\\${\' | ${"`${"}`'), 'passed passed passed passed passed'],
  ['a Markdown table, with comments', feature('expect: a < b; where: table`\n| a | b |\n|---|:-:|\n| 1 | 2 | // fine\n// | ${fail()} | 0 |\n`'), 'passed'],
  ['a cell over several lines', feature('expect: a.length === n; where: table`\na | n\n[1,\n 2] | 2`'), 'passed'],
  ['cells are fresh for each crossed row', feature('when: xs.push(n); then: xs.length === 1; where: table`xs\n[]`; combined: n = each([1, 2])'), 'passed passed'],
  ['a cell uses the columns to its left, not its own', 'const b = 5; ' + feature('expect: b === a + 5; where: table`a | b\n1 | ${a + b}`'), 'passed'],
  ['a cell may be a function, and may await', feature('expect: f() === n; where: table`f | n\n${() => 1} | ${await 1}`'), 'passed'],
  ['a promise in a cell stays one', feature('expect: p instanceof Promise; where: table`p\n${Promise.resolve()}`'), 'passed'],
  ['a cell with a column to its right', feature('expect: a; where: table`a | b\n${b} | 1`', "'it'(a, b)"), 'misuse@2', 'no value yet'],
  ['a bare word', feature('expect: a; where: table`a\n1\nred`'), 'misuse@3', "'red'"],
  ['an expression without ${}', feature('expect: a; where: table`a\n1 + 1`'), 'misuse@2', '${'],
  ['${} inside a string', feature('expect: a; where: table`a\n\'x${1}\'`'), 'misuse@2', 'whole cell'],
  ['an open string', feature('expect: a; where: table`a | b\n\'x | 1\n`'), 'misuse@2', 'not closed'],
  ['an octal escape', feature('expect: a; where: table`a\n\'\\1\'`'), 'misuse@2', 'escape'],
  ['a long row', feature('expect: a; where: table`a\n1 | 2`'), 'misuse@2', 'has 2 cells'],
  ['an empty cell', feature('expect: a; where: table`a | b | c\n1 | | 2`'), 'misuse@2', 'missing'],
  ['no header', feature('expect: true; where: table`\n1 | 2`'), 'misuse@2', 'header'],
  ['only a header', feature('expect: a; where: table`a | b`'), 'misuse@1', 'no rows'],
  ['a column twice', feature('expect: a; where: table`a | a\n1 | 1`'), 'misuse@1', 'twice'],
  ['a reserved column', feature('expect: true; where: table`class\n1`'), 'misuse@1', 'reserved'],
  ['bare rows with || and expressions', feature(`expect: a + b === c; where: a | b || c;\n1 | -1 || 0;\n(2 | a * 2) || Math.max(6)`), 'passed passed'],
  ["bare rows with Spock's filler", feature(`expect: a > 0; where: a | _; 1 | _; 0 | _`), 'passed condition@1'],
  ['two bare tables side by side', feature(`expect: a < b; where: a; 1; 3; b; 2; 4`, "'it'(a, b)"), 'passed passed'],
  ['a short bare row', feature(`expect: a; where: a | b;\n1`), 'misuse@2', 'has 1 cell'],
  ["Spock's <<", feature(`expect: a; where: a << [1, 2]`), 'misuse@1', 'each('],
  ['an object pattern, and a promise', feature(`expect: a === b; where: ({ a, n: b } = each(Promise.resolve([{ a: 1, n: 1 }])))`), 'passed'],
  ['a short tuple', feature(`expect: !b; where: [a, b] = each([[1, 0], [1]])`), 'misuse@1', 'row #1'],
  ['a declaration among the data', feature(`expect: a > 0; where: 'listed'; const all = [1, 2]; a = each(all)`), 'passed passed'],
  ['each inside an expression', feature(`expect: a; where: a = each([1]) + 1`), 'misuse@1', 'whole right side'],
  ['each of a function', feature(`expect: a; where: a = each(function* () {})`), 'misuse@1', 'Call it'],
  ['each outside where', feature(`const a = each([1]); expect: a`), 'misuse@1', '`where`'],
  ['each with a variable of the row', feature(`expect: b; where: a = each([1]); combined: b = each([a])`), 'misuse@1', 'evaluated once'],
  ['this in data', members(`xs = [1]; 'it'() { expect: a; where: a = each(this.xs) }`), 'misuse@1', '`this`'],
  ['a static field in data', members(`'it'() { expect: a; where: a = each(Spec.xs) } static xs = [1];`), 'passed'],
  ["the feature's own variable in data", feature(`const xs = [1]; expect: a; where: a = each(xs)`), 'misuse@1', '`xs`'],
  ['a data variable that is declared again', feature(`const a = 1; expect: a; where: a = each([0])`), 'misuse@1', 'Rename'],
  ['a provider that throws', feature(`expect: a; where: a = each(\nJSON.parse(''))`), 'exception@2'],
  ['an endless provider', feature(`expect: a; where: a = each((function* () { for (;;) yield 1 })())`), 'misuse@1', '1,000,000'],
  ['a huge cross', feature(`expect: a; where: a = each(Array(1001)); combined: b = each(Array(1000))`), 'misuse@1', '1,000,000'],
  ['a filter that keeps nothing', feature(`expect: a; where: a = each([1]); filter: a > 1`), 'misuse@1', 'keeps no rows'],
  ['a filter that is a promise', feature(`expect: a; where: a = each([1]); filter: Promise.resolve(false)`), 'misuse@1', 'await'],
  ['two filters', feature(`expect: a === 2; where: a = each([1, 2, 3]); filter: a > 1; a < 3`), 'passed'],
  ['a loop in where', feature(`expect: a; where: for (const a of [1]) {}`), 'misuse@1', 'each()'],
  ['a destructured parameter', feature(`expect: a; where: a = each([1])`, "'it'({ a })"), 'misuse@1', 'plain name'],
  ['and between bare rows', feature(`expect: a === b; where: a | b; 1 | 1; and: 2 | 2; and: 'more'; (1 | 2) | 3`), 'passed passed passed'],
  ['a key that no row has', feature(`expect: a === b; where: ({ a, b } = each([{ x: 1 }]))`), 'misuse@1', 'No row has `a`'],
  ['a key that some rows have', feature(`expect: a !== b; where: ({ a, b } = each([{ a: 1 }, { a: 1, b: 2 }]))`), 'passed passed'],
];

/** The `where` block. */
export class DataSpec extends VerdictsSpec {
  static cases = new Cases(CASES.map(([, source]) => source));

  '#title'(source: string, verdict: string, says?: string) {
    expect: this.verifyCase(source, verdict, says);
    where: [title, source, verdict, says = undefined] = each(CASES);
  }
}
