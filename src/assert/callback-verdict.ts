import { shared } from '../core/shared.js';
import { type Decision, evaluationOf } from '../core/site-table.js';
import type { Evaluation } from '../core/site.js';

const latest = shared('callback verdict', (): { decision?: Decision } => ({}));

/** A callback that is written in place hands over its values here, for the one verdict that may have to be explained. */
export function decided(...decision: Decision): unknown {
  latest.decision = decision;
  return decision[2];
}

/** What was last handed to `decided`, which is then forgotten. */
export function takeDecision(): Decision | undefined {
  const { decision } = latest;
  latest.decision = undefined;
  return decision;
}

export const evaluationIn = ([table, index, , ...values]: Decision): Evaluation => evaluationOf(table, index, values);

/** The index of the item that `some` tries as its `count`-th: it leaves out holes. */
function indexOfTried(items: unknown[], count: number): number {
  let index = -1;
  while (count > 0 && ++index < items.length) if (index in items) count--;
  return index;
}

/** Learns which item ended one `xs.some(…)`. Only of an array is it known how it uses its callback. */
export class Search {
  found?: { item: unknown; index: number; callback?: Decision };
  /** Counted by a short arrow function itself, since a second function around it would double its cost. */
  tried = 0;

  private readonly length: number | undefined;

  constructor(private readonly items: unknown) {
    if (Array.isArray(items)) this.length = items.length;
  }

  /** That arrow function's own `decided`. */
  decided(...decision: Decision): unknown {
    const [, , verdict] = decision;
    // A callback that adds or removes items has moved the one that it was given.
    if (!Array.isArray(this.items) || this.items.length !== this.length) return verdict;
    const index = indexOfTried(this.items, this.tried);
    this.found = { item: this.items[index], index, callback: decision };
    return verdict;
  }

  /** For any other callback. */
  watch(test: unknown): unknown {
    if (typeof test !== 'function' || !Array.isArray(this.items)) return test;
    takeDecision();
    return (item: unknown, index: number, items: unknown) => {
      // `some` is watched only where it is given no `this` for its callback.
      const verdict = test(item, index, items);
      if (verdict) this.found = { item, index, callback: takeDecision() };
      return verdict;
    };
  }
}
