import type { Job } from '../../runner/plan.js';
import type { AffectedFiles } from './affected-files.js';
import type { Order } from './controls.js';
import type { Filters } from './filters.js';
import type { RunHistory } from './run-history.js';

export interface Knowledge {
  affected: AffectedFiles;
  filters: Filters;
  history: RunHistory;
}

export interface Cause {
  order: Order | undefined;
  changed: string[];
}

export interface Choice {
  jobs: Job[];
  /** How many of them are there only because an interrupted run left them. */
  resumed: number;
  /** How many files the cause asks for that the filter keeps out. */
  filteredOut: number;
}

/** The spec files for one run. */
export function chooseFiles(all: Job[], { order, changed }: Cause, { affected, filters, history }: Knowledge): Choice {
  const admitted = all.filter((job) => filters.admits(job));
  // Unfinished files wait for the next run: nobody has asked to overwrite their snapshots.
  if (order === 'update') {
    const failing = admitted.filter((job) => history.fails(job));
    const jobs = failing.length > 0 ? failing : admitted.filter((job) => history.wasInLatest(job));
    return { jobs, resumed: 0, filteredOut: all.length - admitted.length };
  }
  const wanted = new Set([
    ...all.filter((job) => order === 'all' || (order === 'failed' && history.fails(job))),
    ...(changed.length > 0 ? affected.reachedBy(changed, all) : []),
  ]);
  const jobs = admitted.filter((job) => wanted.has(job) || history.isUnfinished(job));
  const resumed = jobs.filter((job) => !wanted.has(job)).length;
  return { jobs, resumed, filteredOut: wanted.size - (jobs.length - resumed) };
}
