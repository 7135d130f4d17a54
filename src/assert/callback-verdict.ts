import { shared } from '../core/shared.js';
import { type Decision, evaluationOf } from '../core/site-table.js';
import type { Evaluation } from '../core/site.js';

const latest = shared('callback verdict', (): { decision?: Decision } => ({}));

/** A compiled callback calls this with its recorded values, when its result is the one that may need explaining. */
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

/** The index of the `count`-th item that `some` tries. It skips holes. */
function indexOfTried(items: unknown[], count: number): number {
  let index = -1;
  while (count > 0 && ++index < items.length) if (index in items) count--;
  return index;
}

/** Finds out which item made one `xs.some(…)` true. It works only for arrays, since other `some` methods may differ. */
export class Search {
  found?: { item: unknown; index: number; callback?: Decision };
  /** How many items were tried. A compiled arrow function counts this itself, since a wrapper would double its cost. */
  tried = 0;

  private readonly length: number | undefined;

  constructor(private readonly items: unknown) {
    if (Array.isArray(items)) this.length = items.length;
  }

  /** Called by that arrow function when it accepts an item. */
  decided(...decision: Decision): unknown {
    const [, , verdict] = decision;
    // If the callback added or removed items, the count no longer gives the item's index.
    if (!Array.isArray(this.items) || this.items.length !== this.length) return verdict;
    const index = indexOfTried(this.items, this.tried);
    this.found = { item: this.items[index], index, callback: decision };
    return verdict;
  }

  /** Wraps any other callback, to see which item it accepts. */
  watch(test: unknown): unknown {
    if (typeof test !== 'function' || !Array.isArray(this.items)) return test;
    takeDecision();
    return (item: unknown, index: number, items: unknown) => {
      // No `this` is passed on, since `some` is watched only when it is called without a second argument.
      const verdict = test(item, index, items);
      if (verdict) this.found = { item, index, callback: takeDecision() };
      return verdict;
    };
  }
}
