import type { WorkerSettings } from '../config/options.js';
import type { GlobSearch } from '../loader/vite/glob-search.js';
import type { Environment } from '../model/environment.js';
import type { Failure, Result, SpecInfo, Warning } from '../model/report.js';
import type { SnapshotClaim } from '../model/snapshots.js';

/** A part of a file, as a location names it. */
export type Selector = { line: number } | { spec: string; feature?: string };

/** One spec file to run, in one project. */
export interface Job {
  /** Absolute. */
  file: string;
  /** Relative to the working directory and with `/`, as in ids. */
  name: string;
  /** Its key in `execution.projects`. */
  project?: string;
  /** The number of projects that have this file, if several do. Its ids then begin with `[project] `. */
  sharedBy?: number;
  /** The one that the file asks for itself. */
  environment?: Environment;
  /** Without them, the whole file. */
  selectors?: Selector[];
  /** With `lastFailed`: the ids to run again. */
  ids?: string[];
  /**
   * By id: the seed with which a feature's generated rows have failed. With another, it might pass and still be wrong.
   */
  seeds?: Record<string, number>;
  /** Its text suggests that it has `@only`. */
  mayFocus?: boolean;
}

/** How to run each file. Plain data, so that it can be sent to another process or machine. */
export interface Execution extends WorkerSettings {
  /** What the names of files are relative to. */
  cwd: string;
  /** A project's folder, and the working directory of its specs. Default: `cwd`. */
  root?: string;
  /** In milliseconds; 0 for none. */
  timeout: number;
  /** Set when shuffling. */
  seed?: number;
  /** For generated rows. Without it, each feature draws its own. */
  valueSeed?: number;
  width: number;
  full: boolean;
  /** Where what specs print goes. */
  output: 'capture' | 'stdout' | 'stderr';
  /** Asks for `coverage` events. */
  coverage: boolean;
  /** `@only` is a failure. */
  ci: boolean;
  /** Asks for `dependencies` events. */
  trackDependencies: boolean;
  setupFiles: string[];
  /** The configuration file, when it has plugins or extensions. */
  pluginsFrom?: string;
  /** The same for a project's own. `index` is its place in the `projects` of that file. */
  projectPluginsFrom?: { file: string; index?: number };
  /** By name: what holds for a project's jobs, in place of the settings here. */
  projects?: Record<string, ProjectSettings>;
  /** Spec files whose names do not say so. */
  namedSpecs: string[];
  /** The text of files, by absolute path, when the reader is replaced. */
  sources?: Record<string, string>;
}

export type ProjectSettings = Pick<
  Execution,
  | 'env'
  | 'alias'
  | 'define'
  | 'environment'
  | 'environmentOptions'
  | 'isolate'
  | 'soft'
  | 'failOnLeaks'
  | 'tag'
  | 'excludeTag'
  | 'timeout'
  | 'setupFiles'
  | 'pluginsFrom'
  | 'projectPluginsFrom'
> & { root: string };

export interface Plan {
  /** In the order to start them. */
  jobs: Job[];
  execution: Execution;
}

/**
 * What an executor tells. `file` is a job's `name`, and `project` is its `project`. The paths in failures may be
 * absolute.
 */
export type RunEvent =
  | { type: 'spec'; spec: SpecInfo }
  | { type: 'result'; result: Result }
  | { type: 'error'; failure: Failure; file?: string }
  | { type: 'warning'; warning: Warning }
  | { type: 'fileDone'; file: string; project?: string }
  | { type: 'focused' }
  | { type: 'stopped'; reason: string }
  /** A location selects nothing. */
  | { type: 'unmatched'; file: string; selector: Selector }
  /** The project's settings have a fault, so the call is a wrong one. */
  | { type: 'refused'; message: string }
  /** Without `file`, those of the set-up files and plugins. */
  | { type: 'dependencies'; file?: string; project?: string; dependencies: string[]; globs?: GlobSearch[] }
  /** The snapshots of the test with this id. They count only if its result, which follows, is a pass. */
  | { type: 'snapshots'; file: string; id: string; claims: SnapshotClaim[] }
  | { type: 'coverage'; data: unknown };

export type Emit = (event: RunEvent) => void;

/** Runs a plan. It owes a `fileDone` for each job, unless it tells `stopped` or the signal aborts. */
export type Executor = (plan: Plan, emit: Emit, signal?: AbortSignal) => Promise<void>;

/** Where spec files come from. Paths are relative to the working directory, or absolute. */
export interface Reader {
  /** The files to use in place of a search of the disk: specs, and modules that they import. */
  list?(): string[] | Promise<string[]>;
  /** `undefined` leaves the file to the disk. */
  read(file: string): string | undefined | Promise<string | undefined>;
}
