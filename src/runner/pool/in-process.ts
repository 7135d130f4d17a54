import { createRequire } from 'node:module';
import type { Executor } from '../plan.js';
import type { Entry } from '../protocol.js';
import type * as worker from '../worker/work.js';
import { needsProbe } from './pool.js';
import { Progress } from './progress.js';
import { WORKER_FILE } from './worker-process.js';

/** Runs specs where an attached debugger can see them. Nothing supervises them here. */
export const executeInProcess: Executor = async ({ jobs, execution }, emit, signal) => {
  const { work } = createRequire(import.meta.url)(WORKER_FILE) as typeof worker;
  const progress = new Progress(emit);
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
      takeTicket: () => (next < jobs.length ? next++ : undefined),
      release() {},
    },
  );
};
