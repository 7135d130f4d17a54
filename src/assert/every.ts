import { type SiteTable, siteOf } from '../core/site-table.js';
import type { EveryProbe } from '../core/site.js';

/** Watches the callback of one `xs.every(…)`. Compiled code calls `watch` on the callback, and `seen` inside it. */
export class Probe implements EveryProbe {
  refused: EveryProbe['refused'];
  last: [SiteTable, number, unknown[]] | undefined;

  constructor(private readonly vet?: (verdict: unknown, items: unknown) => void) {}

  watch(callback: unknown): unknown {
    if (typeof callback !== 'function') return callback;
    return new Proxy(callback, {
      apply: (_callback, self, args) => this.judge(Reflect.apply(callback, self, args), args),
    });
  }

  private judge(verdict: unknown, [item, index, items]: unknown[]): unknown {
    const { last } = this;
    this.last = undefined;
    this.vet?.(verdict, items);
    if (!verdict)
      this.refused ??= { item, index, callback: last && { site: siteOf(last[0], last[1]), values: last[2] } };
    return verdict;
  }
}

/**
 * Gives a probe the values behind a callback's result. `probe` is `undefined` if the callback runs after its check has
 * ended.
 */
export function seen<T>(probe: Probe | undefined, table: SiteTable, index: number, values: unknown[], verdict: T): T {
  if (probe && !verdict) probe.last = [table, index, values];
  return verdict;
}
