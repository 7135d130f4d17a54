import { attempt, isObject } from '../core/values.js';
import { isDomNode } from '../print/dom.js';
import { objectKindOf } from '../print/object-kind.js';
import { printShort } from '../print/print.js';
import type { MatchContext } from './comparison.js';
import { isMatcher } from './matcher.js';
import { behindSpy, isOpaque } from '../core/opaque.js';

/** A generator may have no end. docs/limits.md states this bound. */
const MOST_ITEMS = 1_000_000;

export const ENDLESS = `This iterable has more than ${MOST_ITEMS} items, and may have no end. Take a part of it first.`;

export interface Items {
  items: unknown[];
  /** The iterable had more items than these. */
  isCut?: boolean;
}

export const isIterable = (value: object): value is Iterable<unknown> =>
  typeof (value as Iterable<unknown>)[Symbol.iterator] === 'function';

/** Whether a value is an iterator, which can be read only once. */
export const isIterator = (value: object): boolean =>
  isIterable(value) &&
  typeof (value as Partial<Iterator<unknown>>).next === 'function' &&
  (value[Symbol.iterator]() as object) === value;

function take(iterable: Iterable<unknown>): Items {
  const items: unknown[] = [];
  for (const item of iterable) if (items.push(item) > MOST_ITEMS) return { items, isCut: true };
  return { items };
}

/** The items of iterators that were read, kept for the next matcher and for the explanation. */
const usedUp = new WeakMap<object, Items>();

/**
 * The items of any iterable but a string. An iterator in a mock's call is not read, since the code under test may need
 * it.
 */
export function itemsOf(given: unknown, context?: MatchContext): Items | undefined {
  const value = behindSpy(given);
  if (!isObject(value) || isOpaque(value) || isMatcher(value)) return undefined;
  if (Array.isArray(value)) return { items: value };
  const objectKind = objectKindOf(value);
  if (/^(Set|Map|TypedArray)$/.test(objectKind.kind)) return { items: [...(value as Iterable<unknown>)] };
  // DOM nodes are left out: a <form> iterates over its controls, but a search in it is not meant for those.
  if (!isIterable(value) || objectKind.kind === 'String' || isDomNode(value, objectKind)) return undefined;
  if (!isIterator(value)) return take(value);
  if (!usedUp.has(value) && !context?.isAboutCall && !context?.explaining) usedUp.set(value, take(value));
  return usedUp.get(value);
}

const isPair = (item: unknown): boolean => Array.isArray(item) && item.length === 2;

/** A `Map`, `Headers` or the like gives `[key, value]` pairs, among which a key alone is never found. */
export function doubtAboutEntries(
  collection: unknown,
  items: unknown[],
  sought: unknown,
  isSought: (value: unknown) => boolean,
): string | undefined {
  const isKeyed = !Array.isArray(collection) && objectKindOf(collection as object).kind !== 'Set';
  if (!isKeyed || !items.length || !items.every(isPair)) return undefined;
  // `has` knows that Headers ignore the case of a name.
  if (!hasEntry(collection as object, sought) && !items.flat().some(isSought)) return undefined;
  return `The items of ${printShort(collection)} are [key, value] pairs, and ${printShort(sought)} is only a part of one.\nMatch \`actual.keys()\` or \`actual.values()\`.`;
}

/** Whether a keyed collection has this key. */
export function hasEntry(collection: object, key: unknown): boolean {
  const { has, get } = collection as Partial<Map<unknown, unknown>>;
  const isKeyed =
    !isOpaque(collection) && typeof has === 'function' && typeof get === 'function' && isIterable(collection);
  return isKeyed && !isObject(key) && attempt(() => has.call(collection, key)) === true;
}
