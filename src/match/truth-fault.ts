import { attempt, isObject, isThenable } from '../core/values.js';
import { isDomNode } from '../print/dom.js';
import { objectKindOf } from '../print/object-kind.js';
import { isIterable } from './items.js';
import { isObservable, isSubscription } from './library-values.js';
import { isMatcher } from './matcher.js';
import { behindSpy, isMockFunction, isOpaque } from '../core/opaque.js';

export const PROMISE = 'The value is a promise, which is truthy however it settles. Put `await` before it.';
export const MATCHER =
  'The value is a matcher, which checks nothing by itself. Compare it: `actual === equal(expected)`.';
const FUNCTION = 'The value is a function, which is always truthy. Call it.';
const MOCK_FUNCTION =
  'The value is a mock function, which is always truthy. To demand a call, write a count: `1 * m(…)`.';
const OBSERVABLE =
  'The value is an Observable, which is truthy whatever it gives. Check one of its values: `await firstValueFrom(…)`.';
const SUBSCRIPTION =
  'The value is a subscription, which is truthy whatever its callback finds. Check a value: `await firstValueFrom(…)`.';
const ITERATOR =
  'The value is an iterator, which is truthy whatever it yields, and has not run. Spread it, and check the array: `[...it].length > 0`.';

function arrayFault(items: unknown[]): string | undefined {
  if (items.every((item) => typeof item === 'boolean'))
    return 'The value is an array of booleans, which is truthy whatever it holds. Say what is meant: `.every(…)` or `.some(…)`.';
  if (items.every((item) => !isOpaque(item) && isThenable(item)))
    return 'The value is an array of promises, which is truthy however they settle. Use `await Promise.all(…)`, and check the results.';
  return undefined;
}

/**
 * `'length'` or `'size'`, if the value is a collection and that is 0. A <select> without options is a node, and does
 * not count.
 */
const emptyMeasureOf = (value: object): string | undefined =>
  isIterable(value) && !isDomNode(value) ? ['length', 'size'].find((key) => Reflect.get(value, key) === 0) : undefined;

export const isEmptyCollection = (value: unknown): boolean =>
  isObject(value) && !isOpaque(value) && attempt(() => emptyMeasureOf(value)) !== undefined;

function collectionFault(value: object): string | undefined {
  const objectKind = objectKindOf(value);
  if (/Iterator|Generator$/.test(objectKind.kind)) return ITERATOR;
  const measure = emptyMeasureOf(value);
  if (!measure) return Array.isArray(value) ? arrayFault(value) : undefined;
  const type = Array.isArray(value) ? 'array' : objectKind.name;
  return `The value is an empty ${type}, which is truthy. Say what is meant: \`.${measure} === 0\` or \`.${measure} > 0\`.`;
}

/** Why a truthy value cannot be what a condition or a predicate meant as its verdict. */
export function truthFault(given: unknown): string | undefined {
  if (!isObject(given)) return undefined;
  const value = behindSpy(given);
  if (isOpaque(value)) return isMockFunction(value) ? MOCK_FUNCTION : undefined;
  if (isMatcher(value)) return MATCHER;
  if (isThenable(value)) return PROMISE;
  if (typeof value === 'function') return value === given ? FUNCTION : MOCK_FUNCTION;
  if (isObservable(value)) return OBSERVABLE;
  if (isSubscription(value)) return SUBSCRIPTION;
  return attempt(() => collectionFault(value));
}
