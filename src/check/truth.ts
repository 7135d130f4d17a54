import { types } from 'node:util';
import { is } from '../assert/compare.js';
import { Probe } from '../assert/every.js';
import { misuse } from '../core/problems.js';
import { type SiteTable, placeOf } from '../core/site-table.js';
import { isObject } from '../core/values.js';
import { matcherMakers } from '../match/makers.js';
import { rulesOf } from '../match/matcher.js';
import { isOpaque } from '../core/opaque.js';
import { PROMISE, truthFault } from '../match/truth-fault.js';
import { isPromiseLike, warnAt } from './guards.js';

/** Vets an operand of `&&`, `||`, `!` or `?:`. */
export function truth<T>(table: SiteTable, index: number, value: T): T {
  const fault = truthFault(value);
  if (fault) misuse(fault, placeOf(table, index));
  return value;
}

/** A promise with properties of its own, such as `cancel`, may rightly lack one. */
const isDecorated = (value: object): boolean => types.isPromise(value) && Object.keys(value).length > 0;

/** Refuses a promise as the test of an `if` or, with `key`, where that property is read from it: `load().name`. */
export function settled<T>(table: SiteTable, index: number, key: string | undefined, value: T): T {
  if (!isPromiseLike(value) || (key !== undefined && (key in value || isDecorated(value)))) return value;
  const fault = key === undefined ? PROMISE : `This reads \`.${key}\` of a promise. Write \`(await …).${key}\`.`;
  return misuse(fault, placeOf(table, index));
}

/** `!==` in a check. It refuses `promise !== 5` and `fn !== 5`, which a forgotten `await` or call makes always true. */
export function differs(table: SiteTable, index: number, left: unknown, right: unknown): boolean {
  const [object, other] = isObject(left) ? [left, right] : [right, left];
  if (!isObject(other) && other != null && isObject(object) && !isOpaque(object)) {
    const fault = isPromiseLike(object)
      ? 'promise. Put `await` before it'
      : typeof object === 'function' && 'function. Call it';
    if (fault) misuse(`This \`!==\` cannot fail, because one side is a ${fault}.`, placeOf(table, index));
  }
  if (typeof right === 'function' && matcherMakers.has(right))
    misuse(
      `This \`!==\` cannot fail, because the matcher is not called. Write \`${right.name}()\`.`,
      placeOf(table, index),
    );
  if (is(left, right)) return false;
  const nearMiss = rulesOf(right)?.nearMiss?.(left);
  if (nearMiss) warnAt(table, index, `holds, but ${nearMiss}`);
  return true;
}

const ASYNC_EVERY =
  'The callback returned a promise, which `every` takes for true. Use `await verifyEach(items, async (item) => …)`.';

/**
 * The probe of an `every` in spec code, which refuses always truthy results. A promise is allowed in
 * `await stream.every(async …)`, where the receiver is no array.
 */
export function vettingProbe(table: SiteTable, index: number, isAwaited = false): Probe {
  return new Probe((verdict, items) => {
    const fault = truthFault(verdict);
    if (!fault || (fault === PROMISE && isAwaited && !Array.isArray(items))) return;
    misuse(fault === PROMISE ? ASYNC_EVERY : `In the callback of \`every\`: ${fault}`, placeOf(table, index));
  });
}
