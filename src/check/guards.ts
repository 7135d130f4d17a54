// Compiled code passes parts of a check through these. Each returns its value, or refuses one that cannot have been
// meant.
import { types } from 'node:util';
import { is, isLoosely } from '../assert/compare.js';
import { misuse } from '../core/problems.js';
import { type SiteTable, placeOf, siteOf } from '../core/site-table.js';
import { attempt, descriptorOf, isObject, isThenable } from '../core/values.js';
import { objectKindOf, sourceOf } from '../print/object-kind.js';
import { printShort } from '../print/print.js';
import { isMatcher } from '../match/matcher.js';
import { behindSpy, isOpaque } from '../core/opaque.js';
import { Scope } from './scope.js';

export function refuseAt(table: SiteTable, index: number, fault: string): never {
  misuse(`${siteOf(table, index).source}\n\n${fault}`, placeOf(table, index));
}

/** The function that `target.key(…)` calls, or without a key `target(…)`. It runs no getter, and reads no mock. */
export function calleeOf(given: unknown, key: string | undefined): Function | undefined {
  const target = behindSpy(given);
  if (target == null || isOpaque(target)) return undefined;
  const callee: unknown = key === undefined ? target : attempt(() => descriptorOf(Object(target), key)?.value);
  return typeof callee === 'function' ? callee : undefined;
}

/**
 * Refuses `!items.includes({ id: 1 })` on a built-in collection. A library's `includes` may compare content, and is
 * allowed.
 */
export function notByIdentity<T>(table: SiteTable, index: number, key: string, receiver: T): T {
  const isBuiltIn = isObject(receiver) && sourceOf(calleeOf(receiver, key)).includes('[native code]');
  const { kind } = isBuiltIn ? objectKindOf(receiver) : { kind: '' };
  if (!/^(?:Array|(?:Weak)?(?:Set|Map))$/.test(kind)) return receiver;
  const items = kind === 'Map' ? 'map.keys()' : 'items';
  return refuseAt(
    table,
    index,
    `\`${key}\` compares by identity, and nothing holds this new object, so it is never found.\nCompare the content: \`${items} !== containing(…)\`.`,
  );
}

/** Refuses `load() !== null` where `load` is an async function. */
export function notAsync<T>(table: SiteTable, index: number, key: string | undefined, target: T): T {
  const callee = calleeOf(target, key);
  if (!types.isAsyncFunction(callee) || types.isGeneratorFunction(callee)) return target;
  return refuseAt(
    table,
    index,
    'This cannot fail, because an async function always returns a promise. Put `await` before the call.',
  );
}

export function warnAt(table: SiteTable, index: number, text: string): void {
  Scope.current()?.owner?.warn(`\`${siteOf(table, index).source}\` ${text}`, placeOf(table, index));
}

/**
 * Warns when `load() !== null` holds for a promise or for `undefined`. Either may be intended, so it is not refused.
 */
export function mayBeAbsent<T>(table: SiteTable, index: number, absent: null | undefined | 'either', value: T): T {
  if (isPromiseLike(value))
    warnAt(
      table,
      index,
      'holds for any promise. Put `await` before the call or, if the promise is meant, compare with `instanceOf(Promise)`.',
    );
  else if (value == null && absent !== 'either' && value !== absent)
    warnAt(
      table,
      index,
      `holds because the value is ${value}. To demand a value, write \`!= null\`; if ${value} is meant, compare with it.`,
    );
  return value;
}

/** A promise, or a query or a request that acts as one. It must have `catch`, since a Fastify app has `then` too. */
export const isPromiseLike = (value: unknown): value is object =>
  types.isPromise(value) || (isThenable(value) && typeof Reflect.get(value, 'catch') === 'function');

/** Checks `a` in `a ?? b > 5`. That means `a ?? (b > 5)`, which makes sense only if `a` is a boolean too. */
export function notSwallowing<T>(table: SiteTable, index: number, value: T): T {
  if (!value || value === true) return value;
  const fault = `JavaScript makes the comparison first, so it is only the default, and ${printShort(value)} is the whole verdict.`;
  return refuseAt(table, index, `${fault}\nPut parentheses around the value and its default: \`(a ?? 0) > 5\`.`);
}

/** `===` in a helper, which may be given a matcher. Two matchers are compared by identity. */
export function isInHelper(isStrict: boolean, left: unknown, right: unknown): boolean {
  if (isMatcher(left) && isMatcher(right)) return left === right;
  return (isStrict ? is : isLoosely)(left, right);
}
