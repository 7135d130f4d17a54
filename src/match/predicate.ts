import { isObject, isThenable } from '../core/values.js';
import type { Rules } from './comparison.js';
import { isMatcher } from './matcher.js';
import { refuseDeep } from './refuse-deep.js';

const MOST_REMEMBERED = 10_000;

function verdictOf(result: unknown, name: string): boolean {
  if (isMatcher(result))
    refuseDeep(
      `The function of ${name} returned a matcher, which is always truthy. Compare with it: \`value === matcher\`.`,
    );
  if (isThenable(result)) {
    // The misuse is the failure to report, not a rejection that follows it.
    result.then(undefined, () => {});
    refuseDeep(
      `The function of ${name} returned a promise, which is always truthy. Await the value first, then match it.`,
    );
  }
  if (typeof result === 'function')
    refuseDeep(`The function of ${name} returned a function, which is always truthy. Call it.`);
  return !!result;
}

/** A user's test as a matcher's. It remembers its verdicts, so that an explanation never asks about a value again. */
export function remembering(test: (value: never) => unknown, name: string): Rules['test'] {
  const objects = new WeakMap<object, boolean>();
  const primitives = new Map<unknown, boolean>();
  return (actual, context) => {
    const verdicts = (isObject(actual) ? objects : primitives) as Map<unknown, boolean>;
    const known = context.explaining ? verdicts.get(actual) : undefined;
    if (known !== undefined) return known;
    let verdict = false;
    try {
      const result = test(actual as never);
      verdict = context.explaining ? !!result : verdictOf(result, name);
    } catch (error) {
      // An explanation tries values that the test was not written for.
      if (!context.explaining) throw error;
    }
    if (primitives.size >= MOST_REMEMBERED) primitives.clear();
    verdicts.set(actual, verdict);
    return verdict;
  };
}
