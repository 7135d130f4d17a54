import { requireCached } from '../../loader/cache/bundle-cache.js';
import type { Executor } from '../plan.js';
import type { Entry } from '../protocol.js';
import type * as worker from '../worker/work.js';
import { needsProbe } from './pool.js';
import { JournalReader } from './journal-reader.js';

/** Runs specs where an attached debugger can see them. Nothing supervises them here. */
export const executeInProcess: Executor = async ({ jobs, execution }, emit, signal) => {
  const { work } = requireCached<typeof worker>('worker-code.cjs');
  const progress = new JournalReader(emit);
  const orders = { stop: false, focus: false };
  signal?.addEventListener('abort', () => (orders.stop = true));
  let next = 0;
  await work(
    { execution, probes: jobs.filter(needsProbe), jobs, broken: [], focused: false, failures: 0 },
    {
      orders,
      inspected: true,
      write: (entries: Entry[]) => entries.forEach((entry) => entry.type !== 'probed' && progress.take(entry)),
      ping() {},
      takeJobNumber: () => (next < jobs.length ? next++ : undefined),
      release() {},
    },
  );
};
