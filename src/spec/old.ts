import { misuse } from '../core/problems.js';
import { type SiteTable, placeOf } from '../core/site-table.js';
import type { Place } from '../core/site.js';
import { isObject } from '../core/values.js';
import { printShort } from '../explain/print.js';
import { isOpaque } from '../match/opaque.js';
import { snapshot } from '../match/snapshot.js';

/** In `then`: the value that the expression had before `when`. As a matcher's argument, a deep copy of it. */
export function old<T>(value: T): T;
export function old(): never {
  misuse(
    "old() has a meaning only directly in a `then` block, imported from 'tuvok'. Elsewhere, keep the value in a variable before `when`.",
  );
}

/** An object that cannot be copied would be compared with itself, and always be equal. */
function copyOf(value: unknown, place: Place): unknown {
  const copy = snapshot(value);
  if (typeof value === 'object' && isObject(copy) && copy === value && !isOpaque(copy) && !Object.isFrozen(copy))
    misuse(
      `old() cannot copy ${printShort(value)}, whose state is private. Take what is to be compared inside it: \`old(account.balance)\`.`,
      place,
    );
  return copy;
}

/**
 * @internal Keeps what `old(value)` needs for its `use`. The properties in `path` are read now, since the object may
 * change, and a stand-in holds them. A method or a computed key would reach the object itself, after `when`.
 */
export function keep(
  table: SiteTable,
  index: number,
  use: 'value' | 'copy' | 'receiver',
  path: string[],
  value: unknown,
): unknown {
  if (!isObject(value)) return value;
  const [key, ...rest] = path;
  if (key !== undefined) return { [key]: keep(table, index, use, rest, Reflect.get(value, key)) };
  if (use === 'receiver')
    misuse(
      'old() keeps the object, not its state, so this would read it after `when`. Move the whole expression inside: `old(cart.total())`.',
      placeOf(table, index),
    );
  return use === 'copy' ? copyOf(value, placeOf(table, index)) : value;
}

/** @internal Stands where `old(…)` was written, as a call, so that the code around it keeps its shape. */
export const kept = <T>(value: T): T => value;
