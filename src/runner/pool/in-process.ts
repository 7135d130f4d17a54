import { requireCached } from '../../loader/cache/bundle-cache.js';
import { UsageError } from '../../core/usage-error.js';
import type { Executor } from '../plan.js';
import type { Entry } from '../protocol.js';
import type { Link } from '../worker/journal.js';
import type { Work } from '../worker/work.js';
import { Lane } from './lane.js';
import { JournalReader } from './journal-reader.js';

/** Runs specs where an attached debugger can see them. Nothing supervises them here. */
export const executeInProcess: Executor = async (plan, emit, signal) => {
  const [lane, other] = Lane.allOf(plan);
  if (other)
    throw new UsageError(
      'Under a debugger all specs run in one process, so they must have one project and one environment. Name a file, or pass --project.',
    );
  const { jobs, execution, probes } = lane;
  const { work } = requireCached<{ work: Work }>('worker-code.cjs');
  const reader = new JournalReader((event) => emit(lane.label(event)));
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
  const folder = process.cwd();
  await work({ execution, probes, jobs, broken: [], focused: false, failures: 0 }, link);
  process.chdir(folder);
};
