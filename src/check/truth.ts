import { types } from 'node:util';
import { is } from '../assert/compare.js';
import { Probe } from '../assert/every.js';
import { misuse } from '../core/problems.js';
import { type SiteTable, placeOf } from '../core/site-table.js';
import { isObject, isThenable } from '../core/values.js';
import { isMatcher } from '../match/matcher.js';
import { isOpaque } from '../match/opaque.js';

export const PROMISE = 'The value is a promise, which is truthy however it settles. Put `await` before it.';
export const MATCHER =
  'The value is a matcher, which checks nothing by itself. Compare it: `actual === equal(expected)`.';
const FUNCTION = 'The value is a function, which is always truthy. Call it.';

const ITERATOR =
  'The value is an iterator, which is truthy whatever it yields, and has not run. Spread it, and check the array: `[...it].length > 0`.';

const ITERATOR_PROTOTYPE: object = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
const isIterator = (value: object): boolean =>
  types.isGeneratorObject(value) || (!types.isProxy(value) && ITERATOR_PROTOTYPE.isPrototypeOf(value));

function collectionFault(value: object): string | undefined {
  if (types.isMap(value) || types.isSet(value)) {
    const type = types.isMap(value) ? 'Map' : 'Set';
    return value.size > 0
      ? undefined
      : `The value is an empty ${type}, which is truthy. Say what is meant: \`.size === 0\` or \`.size > 0\`.`;
  }
  if (!Array.isArray(value)) return isIterator(value) ? ITERATOR : undefined;
  if (value.length === 0)
    return 'The value is an empty array, which is truthy. Say what is meant: `.length === 0` or `.length > 0`.';
  if (value.every((item) => typeof item === 'boolean'))
    return 'The value is an array of booleans, which is truthy whatever it holds. Say what is meant: `.every(…)` or `.some(…)`.';
  if (value.every(types.isPromise))
    return 'The value is an array of promises, which is truthy however they settle. Use `await Promise.all(…)`, and check the results.';
  return undefined;
}

/** Why a truthy value cannot be what its condition meant. */
export function truthFault(value: unknown): string | undefined {
  if (!isObject(value) || isOpaque(value)) return undefined;
  if (isMatcher(value)) return MATCHER;
  if (isThenable(value)) return PROMISE;
  return typeof value === 'function' ? FUNCTION : collectionFault(value);
}

/** Vets an operand of `&&`, `||`, `!` or `?:`. */
export function truth<T>(table: SiteTable, index: number, value: T): T {
  const fault = truthFault(value);
  if (fault) misuse(fault, placeOf(table, index));
  return value;
}

/** Vets a call's result that is the test of a branch or, with `key`, has that property read. */
export function settled<T>(table: SiteTable, index: number, key: string | undefined, value: T): T {
  if (!types.isPromise(value) || (key !== undefined && key in value)) return value;
  const fault = key === undefined ? PROMISE : `This reads \`.${key}\` of a promise. Write \`(await …).${key}\`.`;
  return misuse(fault, placeOf(table, index));
}

/** `!==`, which a forgotten `await` or call would make true for ever. */
export function differs(table: SiteTable, index: number, left: unknown, right: unknown): boolean {
  const [object, other] = isObject(left) ? [left, right] : [right, left];
  if (!isObject(other) && other != null && isObject(object) && !isOpaque(object)) {
    const fault = types.isPromise(object)
      ? 'promise. Put `await` before it'
      : typeof object === 'function' && 'function. Call it';
    if (fault) misuse(`This \`!==\` cannot fail, because one side is a ${fault}.`, placeOf(table, index));
  }
  return !is(left, right);
}

const ASYNC_EVERY =
  'The callback returned a promise, which `every` takes for true. Use `await verifyEach(items, async (item) => …)`.';

/** The probe of an `every` in spec code. An awaited one that is not an array's may know what to do with promises. */
export function vettingProbe(table: SiteTable, index: number, isAwaited = false): Probe {
  return new Probe((verdict, items) => {
    const fault = truthFault(verdict);
    if (!fault || (fault === PROMISE && isAwaited && !Array.isArray(items))) return;
    misuse(fault === PROMISE ? ASYNC_EVERY : `In the callback of \`every\`: ${fault}`, placeOf(table, index));
  });
}
