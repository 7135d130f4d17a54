import { shared } from '../core/shared.js';
import { type SiteTable, evaluationOf } from '../core/site-table.js';
import type { Evaluation } from '../core/site.js';

const latest = shared('callback verdict', (): { values?: Parameters<typeof evaluationOf> } => ({}));

/** A callback that is written in place hands over its values here, for the one verdict that may have to be explained. */
export function decided<T>(table: SiteTable, index: number, verdict: T, ...values: unknown[]): T {
  latest.values = [table, index, values];
  return verdict;
}

/** What was last handed to `decided`, which is then forgotten. */
export function takeDecided(): (() => Evaluation) | undefined {
  const { values } = latest;
  latest.values = undefined;
  return values && (() => evaluationOf(...values));
}

/** The index of the item that `some` tries as its `count`-th: it leaves out holes. */
function indexOfTried(items: unknown[], count: number): number {
  let index = -1;
  while (count > 0 && ++index < items.length) if (index in items) count--;
  return index;
}

/** Learns which item ended one `xs.some(…)`. Only of an array is it known how it uses its callback. */
export class Search {
  found?: { item: unknown; index: number; callback?: () => Evaluation };
  /** Counted by a short arrow function itself, since a second function around it would double its cost. */
  tried = 0;

  private readonly length: number | undefined;

  constructor(private readonly items: unknown) {
    if (Array.isArray(items)) this.length = items.length;
  }

  /** That arrow function's own `decided`. */
  decided<T>(table: SiteTable, site: number, verdict: T, ...values: unknown[]): T {
    // A callback that adds or removes items has moved the one that it was given.
    if (!Array.isArray(this.items) || this.items.length !== this.length) return verdict;
    const index = indexOfTried(this.items, this.tried);
    this.found = { item: this.items[index], index, callback: () => evaluationOf(table, site, values) };
    return verdict;
  }

  /** For any other callback. */
  watch(test: unknown): unknown {
    if (typeof test !== 'function' || !Array.isArray(this.items)) return test;
    takeDecided();
    return (item: unknown, index: number, items: unknown) => {
      // `some` is watched only where it is given no `this` for its callback.
      const verdict = test(item, index, items);
      if (verdict) this.found = { item, index, callback: takeDecided() };
      return verdict;
    };
  }
}
