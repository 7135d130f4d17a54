import type { Failure, Result, Status } from '../model/report.js';
import type { Execution, Job, RunEvent } from './plan.js';

/** A worker's descriptors beyond the standard three. */
export const COMMAND_FD = 3;
export const JOURNAL_FD = 4;
export const QUEUE_FD = 5;

/** The statuses of a file's finished tests, by their `order`. */
export type Finished = [order: number, status: Status][];

export interface Start {
  execution: Execution;
  /** Loaded before anything runs, to learn of `@only` and of locations that select nothing. */
  probes: Job[];
  /** The worker's own first job, which another worker may have begun. */
  first?: { job: Job; finished: Finished };
  /** What the numbers in the queue refer to. Empty for a worker that takes none. */
  jobs: Job[];
  /** Files that have ended a worker while loading, and are not tried again. */
  broken: string[];
  focused: boolean;
  /** The failures so far, for `maxfail`. */
  failures: number;
}

export type Command = { type: 'start'; start: Start } | { type: 'stop' | 'focus' | 'interrupt' };

/**
 * A test of the latest `spec` entry. There are thousands, so `id` and `feature` are left out where `name` tells them.
 */
export type TestInfo = Pick<Result, 'line' | 'name' | 'order' | 'blocks' | 'row' | 'tags'> &
  Partial<Pick<Result, 'id' | 'spec' | 'feature'>>;

export const plainId = (file: string, spec: string, name: string): string => `${file}::${spec}::${name}`;

/** What differs from a plain pass. */
export type Verdict = Pick<Result, 'durationMs'> & Partial<Omit<Result, keyof TestInfo | 'file'>>;

/** What a worker is about to do. If it dies or hangs, this is the culprit. `left` counts the file's later tests. */
export type Activity =
  | { type: 'environment'; name: string }
  | { type: 'setup'; file: string }
  | { type: 'load'; file: string }
  | { type: 'test'; test: TestInfo; left: number }
  | { type: 'cleanupSpec'; spec: string; line: number; left: number }
  /** The hooks and fixtures of a file are ending or, without `file`, the worker's own fixtures. */
  | { type: 'releasing'; file?: string }
  | { type: 'between' }
  | { type: 'exiting' };

/** One line of a worker's journal. */
export type Entry =
  | RunEvent
  | Activity
  /** Milliseconds for each activity from now on; 0 for no limit. */
  | { type: 'limit'; limit: number }
  | { type: 'failure'; failure: Failure }
  | { type: 'verdict'; verdict: Verdict }
  /** Output up to this offset has been dealt with. */
  | { type: 'printed'; offset: number }
  /** The features whose timers or other handles are still open. */
  | { type: 'suspects'; ids: string[] }
  /** What to tell of the running test, should the worker be lost. */
  | { type: 'crashNote'; note: string; seed?: number }
  /** To be removed, should the worker be lost. */
  | { type: 'temporaryFolder'; path: string }
  /** The worker has heard `interrupt`, and is cleaning up. */
  | { type: 'interrupted' }
  | { type: 'probed' }
  | { type: 'end' };

const LEAST_LOAD_TIME = 10_000;

export const loadLimit = ({ timeout }: Execution): number => timeout && Math.max(timeout, LEAST_LOAD_TIME);

export const stoppedAfter = (failures: number): string => `after ${failures} failure${failures === 1 ? '' : 's'}`;
