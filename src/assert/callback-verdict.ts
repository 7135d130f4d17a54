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

/** Learns which item ended one `xs.some(…)`. */
export class Search {
  found?: { item: unknown; index: number; callback?: () => Evaluation };

  /** Anything but an array may do more with its callback than call it. */
  watch(receiver: unknown, test: unknown): unknown {
    if (typeof test !== 'function' || !Array.isArray(receiver)) return test;
    takeDecided();
    const note = (item: unknown, index: number): unknown => (this.found = { item, index, callback: takeDecided() });
    return function (this: unknown, item: unknown, index: number, items: unknown) {
      const verdict = test.call(this, item, index, items);
      if (verdict) note(item, index);
      return verdict;
    };
  }
}
