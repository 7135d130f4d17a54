import { misuse } from '../core/problems.js';
import { type SiteTable, placeOf } from '../core/site-table.js';
import type { Place } from '../core/site.js';
import { isObject } from '../core/values.js';
import { objectKindOf } from '../print/object-kind.js';
import { printShort } from '../print/print.js';
import { isEqual } from '../match/equality.js';
import { isImmutable } from '../match/library-values.js';
import { isOpaque } from '../core/opaque.js';
import { deepCopy, copyToCompare } from '../match/deep-copy.js';

/** In `then`: the value that the expression had before `when`. As a matcher's argument, a deep copy of it. */
export function old<T>(value: T): T;
export function old(): never {
  misuse(
    "old() has a meaning only directly in a `then` block, imported from 'tuvok'. Elsewhere, keep the value in a variable before `when`.",
  );
}

/** A Redux store, say, whose state is in a closure. */
function isOnlyMethods(value: unknown): boolean {
  const parts = isObject(value) && !isOpaque(value) && !Array.isArray(value) ? Object.values(value) : [];
  return parts.length > 0 && parts.every((part) => typeof part === 'function') && 'subscribe' in (value as object);
}

/** An object that cannot be copied would be compared with itself, and always be equal. */
function copyOf(value: unknown, place: Place): unknown {
  const copy = copyToCompare(value);
  const isUncopied =
    typeof value === 'object' && isObject(copy) && copy === value && !isOpaque(copy) && !Object.isFrozen(copy);
  if (isUncopied || isOnlyMethods(value))
    misuse(
      `old() cannot copy ${printShort(value)}, whose state is private. Take what is to be compared inside it: \`old(account.balance)\`.`,
      place,
    );
  return copy;
}

/**
 * An object is copied for a matcher, and kept for `===` or a search. As a count's argument it is the copy once it has
 * changed. Any other use might read its later state.
 */
type Use = 'copy' | 'identity' | 'argument' | 'receiver' | 'unknown';

const MOVE_INSIDE = 'Move the whole expression inside, as in `old(cart.total())`';

/**
 * @internal Keeps what `old(value)` needs, and gives the function that reads it. The properties in `path` are read now,
 * since the object may change, and a stand-in holds them.
 */
export function keep(table: SiteTable, index: number, use: Use, path: string[], value: unknown): () => unknown {
  if (!isObject(value)) return () => value;
  const [key, ...rest] = path;
  if (key !== undefined) {
    const read = keep(table, index, use, rest, Reflect.get(value, key));
    return () => ({ [key]: read() });
  }
  const place = placeOf(table, index);
  if (use === 'identity' || (use === 'receiver' && !isOpaque(value) && isImmutable(objectKindOf(value))))
    return () => value;
  // No copy would show a change in the state that a method can reach.
  if (use === 'receiver')
    misuse(`old() keeps the object, not its state, so this would read it after \`when\`. ${MOVE_INSIDE}.`, place);
  const copy = use === 'copy' ? copyOf(value, place) : deepCopy(value);
  if (use === 'copy') return () => copy;
  if (use === 'argument') return () => (isEqual(value, copy) ? value : copy);
  return () =>
    isEqual(value, copy)
      ? value
      : misuse(
          `old() keeps the object, not its state, and this one has changed. ${MOVE_INSIDE}, or give it to a matcher: \`equal(old(cart))\`.`,
          place,
        );
}

/** @internal Stands where `old(…)` was written, as a call, so that the code around it keeps its shape. */
export const kept = <T>(read: () => T): T => read();
