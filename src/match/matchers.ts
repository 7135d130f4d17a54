import { misuse } from '../core/problems.js';
import { plainLines, type Line } from '../core/text.js';
import { isObject } from '../core/values.js';
import { textIfCut } from '../print/excerpt.js';
import { objectKindOf, sourceOf } from '../print/object-kind.js';
import { sameNameNote } from '../print/same-name-classes.js';
import { closestMatch, whereMatched } from '../print/patterns.js';
import { printShort } from '../print/print.js';
import { typeName } from '../print/wording.js';
import { describeMatch } from './accepted.js';
import { anyOrderRules, containingRules, wrongType } from './collections.js';
import type { Mode } from './comparison.js';
import { defineMatcher } from './define.js';
import { doubtAboutText, doubtIfPromise } from './doubts.js';
import { matches } from './equality.js';
import { itemsOf } from './items.js';
import { ANYTHING, isWildcard, rulesOf } from './matcher.js';
import { LIKE, within } from './modes.js';
import { predicateRules } from './predicate.js';
import { noUnless } from './verdict.js';

/* oxlint-disable typescript/no-explicit-any -- A matcher has to fit wherever its value would, whatever the type. */

type Partially<T> = T extends readonly (infer E)[]
  ? readonly Partially<E>[]
  : T extends Date | RegExp | Function
    ? T
    : T extends object
      ? { [K in keyof T]?: Partially<T[K]> }
      : T;

// An array in a pattern may stand for a readonly one, and an empty one has no type of its own.
type WithAnyArrays<P> = P extends readonly unknown[]
  ? any
  : P extends Record<string, unknown>
    ? { [K in keyof P]: WithAnyArrays<P[K]> }
    : P;

// The type of `like(…)` beside `===`. `P & Error` allows `error === like({ code })`, though `Error` declares no `code`.
type Alone<P> = WithAnyArrays<P> | (P & Error);

type Class<T> = abstract new (...args: any[]) => T;

function refuse(name: string, wanted: string, got: unknown, example: string): never {
  misuse(`${name}() needs ${wanted}, but got ${printShort(got)}. Write, for example, \`${example}\`.`);
}

function needsOneArgument(name: string, count: number, example: string): void {
  if (count !== 1) misuse(`${name}() takes one value, but got ${count}. Write, for example, \`${example}\`.`);
}

const isAboutText = (expected: unknown): boolean => typeof expected === 'string' || !!rulesOf(expected)?.isAboutText;

function deepMatcher<T>(name: string, written: unknown[], mode?: Mode): T {
  const [value] = written;
  return defineMatcher({
    name,
    written,
    pattern: { value, mode },
    isExact: mode !== LIKE,
    isAboutText: isAboutText(value),
    test: (actual, context) => matches(actual, value, context, mode),
  });
}

/** Matches a value with the same content and type, deeply: `cart.items === equal(expected)`. */
export function equal<T>(expected: T): T {
  needsOneArgument('equal', arguments.length, 'actual === equal(expected)');
  return deepMatcher('equal', [expected]);
}

/** Matches objects that have at least the pattern's keys, at every depth. Arrays keep their length and order. */
export function like<P, T = Alone<P>>(pattern: P & NoInfer<Partially<T>>): T {
  needsOneArgument('like', arguments.length, 'actual === like({ id: 7 })');
  return deepMatcher('like', [pattern], LIKE);
}

/**
 * Matches numbers within a tolerance, also inside arrays and objects. The larger of `rel` (1e-6 of the expected
 * number) and `abs` (1e-12) counts; `abs` given alone is the whole tolerance.
 */
export function approx<T extends number | object>(
  expected: T,
  tolerance?: { rel?: number; abs?: number },
): T extends number ? number : T {
  if (typeof expected === 'number' ? Number.isNaN(expected) : typeof expected !== 'object' || !expected)
    refuse('approx', 'a number other than NaN, or an array or object of numbers', expected, 'approx(0.3)');
  if (tolerance === undefined) return deepMatcher('approx', [expected], within(1e-6, 1e-12));
  const isValid = ([key, value]: [string, number | undefined]): boolean =>
    (key === 'rel' || key === 'abs') && (value === undefined || (Number.isFinite(value) && value >= 0));
  if (!isObject(tolerance) || !Object.entries(tolerance).every(isValid))
    refuse('approx', 'a tolerance with a finite `rel` or `abs` of 0 or more', tolerance, 'approx(0.3, { abs: 0.01 })');
  const { abs, rel = abs === undefined ? 1e-6 : 0 } = tolerance;
  return deepMatcher('approx', [expected, tolerance], within(rel, abs ?? 1e-12));
}

function compile(pattern: RegExp | string): RegExp {
  if (typeof pattern !== 'string' && !(isObject(pattern) && objectKindOf(pattern).kind === 'RegExp'))
    refuse('matching', 'a RegExp or a string', pattern, 'matching(/^ch_/)');
  try {
    return new RegExp(pattern);
  } catch (error) {
    misuse(`matching() reads a string as a pattern. ${(error as Error).message}. For plain text, use containing().`);
  }
}

/** Matches strings in which the RegExp, or the pattern given as a string, is found. */
export function matching<T extends string = string>(pattern: RegExp | string): T {
  const expression = compile(pattern);
  // Unlike `test`, `search` keeps no position in a global or sticky RegExp.
  const isFoundIn = (text: string): boolean => text.search(expression) >= 0;
  return defineMatcher({
    name: 'matching',
    written: [pattern],
    isAboutText: true,
    test: (actual, context) =>
      typeof actual === 'string'
        ? isFoundIn(actual)
        : noUnless(doubtAboutText('matching() reads only strings', actual, isFoundIn, context), context),
    whyAccepted: (actual) => (typeof actual === 'string' ? whereMatched(actual, expression, 'it') : []),
    explain: (actual) =>
      typeof actual === 'string'
        ? [...closestMatch(actual, expression), ...textIfCut(actual)]
        : wrongType('a string', actual),
  });
}

/** Matches a string that has all these parts, or anything iterable that has items equal to all these. */
export function containing(...parts: unknown[]): any {
  if (!parts.length)
    misuse("containing() with nothing would match anything. Name what must be there: `containing('a')`.");
  return defineMatcher(containingRules(parts));
}

/** Matches anything iterable with exactly these items, each as often, in any order. */
export function inAnyOrder<T>(items: ReadonlySet<T>): Set<T>;
export function inAnyOrder<T>(items: readonly T[]): T[] | (T[] & Set<T>);
export function inAnyOrder(items: Iterable<unknown> & object): any;
export function inAnyOrder(items: Iterable<unknown>): unknown {
  needsOneArgument('inAnyOrder', arguments.length, 'inAnyOrder([1, 2])');
  const expected = itemsOf(items);
  if (!expected || expected.isCut) refuse('inAnyOrder', 'an array or a Set', items, 'inAnyOrder([1, 2])');
  return defineMatcher(anyOrderRules([...expected.items]));
}

/** Matches any function. Typed `any`, because `Function` is assignable to no callback's type. */
export function instanceOf(type: FunctionConstructor): any;
/** Matches the primitives of that type, and their boxes. */
export function instanceOf(type: StringConstructor): string;
export function instanceOf(type: NumberConstructor): number;
export function instanceOf(type: BooleanConstructor): boolean;
export function instanceOf(type: BigIntConstructor): bigint;
export function instanceOf(type: SymbolConstructor): symbol;
/** Matches instances of a class. A built-in class also matches those of other realms. */
export function instanceOf<T>(type: Class<T>): T;
export function instanceOf(type: Function): unknown {
  if (typeof type !== 'function' || !(type.prototype || sourceOf(type).includes('[native code]')))
    refuse('instanceOf', 'a class', type, 'instanceOf(Date)');
  const isBuiltIn = Reflect.get(globalThis, type.name) === type;
  const isOfKind = (actual: unknown): boolean =>
    isObject(actual)
      ? objectKindOf(actual).builtIns.includes(type.name)
      : actual !== null && typeof actual === type.name.toLowerCase();
  return defineMatcher({
    name: `instanceOf(${type.name || printShort(type)})`,
    test: (actual, context) =>
      actual instanceof type ||
      (isBuiltIn && isOfKind(actual)) ||
      (!('then' in Object(type.prototype)) && noUnless(doubtIfPromise(actual, context), context)),
    explain: (actual) => [[sameNameNote(actual, type) ?? `its type is ${typeName(actual)}`]],
  });
}

/** Matches what the matcher, or a value equal to this one, does not: `1 * m.save(not(like({ id: 7 })))`. */
export function not<T>(expected: T): T {
  needsOneArgument('not', arguments.length, 'not(like({ id: 7 }))');
  if (isWildcard(expected)) refuse('not', 'something that not every value matches', expected, 'not(undefined)');
  return defineMatcher({
    name: 'not',
    written: [expected],
    isAboutText: isAboutText(expected),
    test(actual, context) {
      // Under `not`, the assumption for comparisons that cannot tell is reversed.
      context.assumption = !context.assumption;
      const holds = !matches(actual, expected, context);
      context.assumption = !context.assumption;
      return holds;
    },
    explain: (actual) => describeMatch(actual, expected),
  });
}

/**
 * Matches values for which the function is truthy or, if it returns nothing, passes its checks. The description stands
 * for it in a failure.
 */
export function satisfying<T>(test: (value: T) => unknown, description?: string): T {
  if (typeof test !== 'function') refuse('satisfying', 'a function', test, 'satisfying((n) => n > 0)');
  const source = description ?? sourceOf(test).replace(/\s+/g, ' ');
  const shown = description ?? (source.length > 60 ? test.name || source : source);
  return defineMatcher({ name: `satisfying(${shown})`, ...predicateRules('satisfying()', test) });
}

/** Makes a matcher of your own. `explain` gives the lines under the diagram for a value that `test` refused. */
export function matcher<T>(own: { name: string; test(value: T): unknown; explain?(value: T): string[] }): T {
  const isValid = typeof own?.name === 'string' && own.name && typeof own.test === 'function';
  if (!isValid || (own.explain !== undefined && typeof own.explain !== 'function'))
    refuse('matcher', 'a name and a test', own, "matcher({ name: 'even', test: (n) => n % 2 === 0 })");
  const explain = (actual: unknown): Line[] => {
    try {
      return [own.explain?.(actual as T) ?? []].flat().flatMap((line) => plainLines(String(line)));
    } catch (error) {
      return [[`its explain() threw ${printShort(error, 120)}`]];
    }
  };
  const rules = predicateRules(`the matcher ${own.name}`, own.test, own);
  return defineMatcher({ name: own.name, ...rules, ...(own.explain && { explain }) });
}

/** Matches anything. Among a mock's arguments, `..._` matches any further ones. */
export const _: any = ANYTHING;
