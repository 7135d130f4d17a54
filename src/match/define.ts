import { attempt, isObject } from '../core/values.js';
import { objectKindOf, ownValue } from '../print/object-kind.js';
import { privateFieldReader } from '../print/private-fields.js';
import { describeMatch } from './accepted.js';
import type { Rules } from './comparison.js';
import { describeDifferences } from './differences.js';
import { createMatcher, excuse, isMatcher, rulesOf } from './matcher.js';
import { isOpaque } from '../core/opaque.js';

const MOST_SEARCHED = 100_000;

function valuesIn(object: object): Iterable<unknown> {
  const { kind } = objectKindOf(object);
  if (/^(Array|Map|Set)$/.test(kind)) return object as Iterable<unknown>;
  return kind === 'TypedArray' ? [] : Reflect.ownKeys(object).map((key) => ownValue(object, key));
}

/**
 * Marks the matchers inside these values as consulted. A comparison stops at its first difference, and the matchers
 * that it did not reach must not be reported as unused.
 */
export function excuseNested(values: readonly unknown[]): void {
  const found = new Set(values);
  for (const value of found) {
    if (typeof value !== 'object' || !value || isOpaque(value)) continue;
    if (isMatcher(value)) excuse(value);
    const inner = isMatcher(value) ? rulesOf(value)!.written : attempt(() => [...valuesIn(value)]);
    for (const item of inner ?? []) if (isObject(item) && found.add(item).size > MOST_SEARCHED) return;
  }
}

/** A matcher that can say how a value differs from it. */
export function defineMatcher<T>(rules: Rules): T {
  let unexcused = rules.written;
  const matcher: T = createMatcher(
    Object.assign({}, rules, {
      differences: (actual) => describeDifferences(actual, matcher),
      ...(rules.pattern && { whyAccepted: (actual: unknown) => describeMatch(actual, matcher) }),
      test(actual, context) {
        const { isExact } = context;
        context.isExact = rules.isExact;
        // Private fields are read ahead only for built-in matchers, which have `written`. A user's predicate may change
        // them.
        const readingAhead = isObject(actual) && rules.written ? privateFieldReader.readingAhead : undefined;
        const test = (): boolean => rules.test(actual, context);
        const holds = readingAhead ? readingAhead([actual, rules.written], test) : test();
        context.isExact = isExact;
        if (holds) return true;
        if (unexcused) excuseNested(unexcused);
        unexcused = undefined;
        return false;
      },
    } satisfies Partial<Rules>),
  );
  return matcher;
}
