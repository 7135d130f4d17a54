import { misuse } from '../../core/problems.js';
import { shared } from '../../core/shared.js';
import { type SiteTable, placeOf } from '../../core/site-table.js';
import type { Place } from '../../core/site.js';
import type { TextSlot } from '../../model/snapshots.js';

/** What the compiler saw of a matcher's call. It is empty if the call was not compiled. */
export interface CallSite {
  place?: Place;
  slot?: TextSlot;
}

/** By snapshot matcher. */
export const callSites = shared('snapshot calls', () => new WeakMap<object, CallSite>());

export const NEGATED =
  'A snapshot cannot be negated: any other value would pass, and there would be nothing to store.\n' +
  'Write `actual === snapshot()`, or compare with the value that must not come.';

/** @internal */
export function snapshotAt<T>(
  table: SiteTable,
  index: number,
  { slot, isNegated }: { slot?: TextSlot; isNegated?: true },
  value: T,
): T {
  const site = callSites.get(value as object);
  // A function of the user's may have the same name, and pass on a matcher whose own call is known already.
  if (!site || site.place) return value;
  Object.assign(site, { place: placeOf(table, index), slot });
  return isNegated ? misuse(NEGATED, site.place) : value;
}
