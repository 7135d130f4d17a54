import { requireCached } from '../../loader/cache/bundle-cache.js';
import type { Executor } from '../plan.js';
import type { Entry } from '../protocol.js';
import type { Link } from '../worker/journal.js';
import type { Work } from '../worker/work.js';
import { probesOf } from './pool.js';
import { JournalReader } from './journal-reader.js';

/** Runs specs where an attached debugger can see them. Nothing supervises them here. */
export const executeInProcess: Executor = async ({ jobs, execution }, emit, signal) => {
  const { work } = requireCached<{ work: Work }>('worker-code.cjs');
  const reader = new JournalReader(emit);
  let next = 0;
  const link: Link = {
    orders: { stop: false, focus: false, interrupt: false },
    inspected: true,
    write: (entries: Entry[]) => entries.forEach((entry) => entry.type !== 'probed' && reader.take(entry)),
    ping() {},
    takeJobNumber: () => (next < jobs.length ? next++ : undefined),
    release() {},
  };
  signal?.addEventListener('abort', () => link.onInterrupt?.());
  await work({ execution, probes: probesOf(jobs), jobs, broken: [], focused: false, failures: 0 }, link);
};
