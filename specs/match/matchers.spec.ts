import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Specification, each } from 'tuvok';
import { describeDifferences } from '../../src/match/differences.js';
import { isEqual } from '../../src/match/equality.js';
import { ANY_FURTHER, accepts, consultations, isMatcher, isWildcard } from '../../src/match/matcher.js';
import * as matchers from '../../src/match/matchers.js';
import { problemOf } from '../print/support.js';
import { Account } from './values.js';

const { _, approx, inAnyOrder, like, matching, satisfying } = matchers;
const scope = { ...matchers, Account, accepts, elsewhere: runInNewContext };
const run = (source: string) => new Function(...Object.keys(scope), `return (${source})`)(...Object.values(scope));

/** A matcher, what it accepts, and what it refuses. */
const CASES: [string, string[], string[]][] = [
  ['equal({ a: _ })', ['{ a: undefined }'], ['{}', '{ a: 1, b: 1 }']],
  ['equal(new Set([_, 1]))', ['new Set([1, 2])'], ['new Set([2, 3])', 'new Set([1])']],
  ['equal(new Map([[matching("a"), _]]))', ['new Map([["bar", 1]])'], ['new Map([["b", 1]])']],
  ['like({ a: { b: 1 } })', ['{ a: { b: 1, c: 2 }, d: 3 }'], ['{ a: {} }', '{ a: 1 }', 'null', '"a"']],
  ['like({ a: undefined })', ['{ a: undefined }'], ['{}']],
  ['like([{ a: 1 }])', ['[{ a: 1, b: 2 }]'], ['[{ a: 1 }, {}]', '{ 0: { a: 1 }, length: 1 }']],
  ['like({ a: equal({ b: 1 }) })', ['{ a: { b: 1 }, c: 1 }'], ['{ a: { b: 1, c: 2 } }']],
  ['like({ at: new Date(1) })', ['{ at: new Date(1) }'], ['{ at: new Date(2) }', '{ at: {} }']],
  ['like(new Map([[1, { a: 1 }]]))', ['new Map([[1, { a: 1 }]])'], ['new Map([[1, { a: 1, b: 2 }]])']],
  ['like({ message: "a" })', ['new Error("a")'], ['new Error("b")']],
  ['like({ cents: 1 })', ['new Account(1)'], ['new Account(2)']],
  ['like(new Account(1))', ['new Account(1)'], ['new Account(2)', '{}']],
  ['approx(0.3)', ['0.1 + 0.2', '0.3000002'], ['0.3000004', '"0.3"', 'NaN', 'null']],
  ['approx(0)', ['1e-13'], ['1e-11']],
  ['approx(Infinity)', ['Infinity'], ['1e308', '-Infinity']],
  ['approx(100, { rel: 0.1 })', ['90', '110'], ['111']],
  ['approx(1e9, { abs: 1 })', ['1e9 + 1'], ['1e9 + 2']],
  ['approx({ a: [1], b: "x" }, { abs: 1 })', ['{ a: [2], b: "x" }'], ['{ a: [1], b: "y" }', '{ a: [1, 1], b: "x" }']],
  ['approx(new Set([2, 1]), { abs: 0.6 })', ['new Set([1.5, 2.5])'], ['new Set([1.5, 3])']],
  ['approx(Float32Array.of(0.3))', ['Float32Array.of(0.3000001)'], ['Float32Array.of(0.31)']],
  ['matching("^a.c")', ['"abc"'], ['"xabc"', '["xabc"]']],
  ['matching(/a/g)', ['"a"', '"a"'], ['"b"', 'undefined']],
  ['containing("a", "b")', ['"cba"', '["b", "a"]', 'new Set("abc")'], ['"a"', '["ab"]', '{ a: 1, c: 1 }', 'null']],
  ['containing(1)', ['[1]', 'Uint8Array.of(1)'], ['"2"', '[]']],
  ['containing(like({ a: 1 }))', ['[{}, { a: 1, b: 2 }]'], ['[{ a: 2 }]']],
  ['inAnyOrder([1, 1, 2])', ['[1, 2, 1]'], ['[1, 2, 2]', '[1, 2]', '[1, 1, 2, 3]', '"112"']],
  ['inAnyOrder([_, { a: _ }, { a: 1 }])', ['[{ a: 1 }, { a: 2 }, 3]'], ['[{ a: 1 }, 2, 3]']],
  ['inAnyOrder([1, 2])', ['new Set([2, 1])'], ['new Set([2])']],
  ['instanceOf(Error)', ['new TypeError()', 'elsewhere("new TypeError()")'], ['{ message: "" }', 'null']],
  ['satisfying((n) => n % 2)', ['1'], ['2']],
  ['matcher({ name: "big", limit: 9, test(n) { return n > this.limit; } })', ['10'], ['9']],
  ['_', ['undefined', 'null', '{}'], []],
];

export class MatchersSpec extends Specification {
  '#source'(source: string, accepted: string[], refused: string[]) {
    const matcher = run(source);

    expect: for (const text of [...accepted, ...refused]) {
      const holds = accepted.includes(text);
      accepts(matcher, run(text)) === holds;
      isEqual([matcher], [run(text)]) === holds;
      (describeDifferences(run(text), matcher).length === 0) === holds;
    }

    where: [source, accepted, refused] = each(CASES);
  }

  '#source is a misuse'(source: string, fix: string) {
    const { kind, explanation } = problemOf(() => run(source));

    expect: kind === 'misuse';
    explanation.text.includes(fix);

    where: [source, fix] = each([
      ['equal()', '`actual === equal(expected)`'],
      ['equal(1, 1)', '`actual === equal(expected)`'],
      ['like()', '`actual === like({ id: 7 })`'],
      ['approx(NaN)', 'a number other than NaN'],
      ['approx("1")', "but got '1'"],
      ['approx(1, 0.1)', '{ abs: 0.01 }'],
      ['approx(1, { abs: -1 })', '0 or more'],
      ['approx(1, { rel: Infinity })', 'finite'],
      ['approx(1, { absolute: 1 })', '`rel` or `abs`'],
      ['matching(undefined)', 'a RegExp or a string'],
      ['matching("(")', 'use containing()'],
      ['containing()', 'would match anything'],
      ['inAnyOrder(1, 2)', 'inAnyOrder([1, 2])'],
      ['inAnyOrder("ab")', 'an array or a Set'],
      ['instanceOf(undefined)', 'needs a class'],
      ['instanceOf(() => {})', 'needs a class'],
      ['satisfying(true)', 'needs a function'],
      ['matcher({ name: "a" })', 'a name and a test'],
      ['accepts(satisfying(async () => false), 1)', 'returned a promise'],
      ['accepts(satisfying((n) => equal(n)), 1)', 'returned a matcher'],
      ['accepts(matcher({ name: "a", test: () => Promise.reject(1) }), 1)', 'returned a promise'],
      ['accepts(equal(1), equal(1))', 'Both sides'],
      ['accepts(equal([_]), [like({})])', 'Both sides'],
      ['accepts(equal([1, ..._]), [1, 2])', 'further arguments of a mock call'],
      ['1 > approx(1)', '`actual === matcher`'],
      ['1 * _', 'The matcher _ was used as a plain value'],
    ]);
  }

  'any order finds a pairing whenever there is one'() {
    given: 'tables of which item each matcher accepts';
    const tables = fc.sample(fc.array(fc.subarray([0, 1, 2, 3]), { minLength: 4, maxLength: 4 }), {
      seed: 3,
      numRuns: 500,
    });
    const canPair = ([first, ...rest]: number[][], taken: number[] = []): boolean =>
      !first || first.some((item) => !taken.includes(item) && canPair(rest, [...taken, item]));

    expect: for (const rows of tables) {
      const matcher = inAnyOrder(rows.map((row) => satisfying((item: number) => row.includes(item))));
      accepts(matcher, [0, 1, 2, 3]) === canPair(rows);
    }
  }

  'explaining asks no predicate twice'() {
    const asked: unknown[] = [];
    const small = satisfying((value: any) => asked.push(value) && value.valueOf() < 5);
    const [matcher, actual] = [like({ a: small, b: small }), { a: 1, b: Object(9) }];

    expect: !accepts(matcher, actual);
    describeDifferences(actual, matcher).length === 1;
    asked.length === 2;
  }

  'a matcher counts as consulted when the comparison around it ended first'() {
    const [inner, unused] = [approx(1), matching('a')];
    const outer = like({ a: 1, b: [new Map([[1, inner]])] });

    expect: !accepts(outer, { a: 2 });
    [outer, inner, unused].map(consultations).join() === '1,1,0';
  }

  'the wildcard spreads into any further arguments'() {
    const spread = [..._];
    const isFurther = spread.map((item) => Object.is(item, ANY_FURTHER));

    expect: isFurther.join() === 'true';
    isWildcard(_) && !isWildcard(ANY_FURTHER);
    isMatcher(ANY_FURTHER) && !isMatcher({ ..._ });
  }
}
