import { basename, dirname, join } from 'node:path';
import { shared } from '../../core/shared.js';
import type { Subject } from '../../lifecycle/interceptor.js';
import type { SessionOptions } from '../../lifecycle/session-options.js';
import type { Test } from '../../lifecycle/test.js';
import type { SnapFile } from './store/snap-format.js';

/** What snapshots need of the runner, Tuvok's own or another. */
export interface SnapshotRunner {
  isUpdating(): boolean;
  /** Completes "To store it, …". */
  howToUpdate: string;
  /** `id` is `Spec::name`, with a number if another test of the file has the same. */
  locate(subject: Subject, test: Test): { snapFile: string; id: string };
  /** Called when a test has met a `.snap` file that cannot be read. */
  onDamage?(): void;
  /** The `.snap` file that was read last. Nothing writes it while its tests run. */
  lastRead?: { path: string; content: SnapFile };
}

const runners = shared('snapshot runners', () => new WeakMap<SessionOptions, SnapshotRunner>());

/** Lets the tests that run with these options use snapshots. */
export const offerSnapshots = (options: SessionOptions, runner: SnapshotRunner): void =>
  void runners.set(options, runner);

export const runnerFor = (options: SessionOptions): SnapshotRunner | undefined => runners.get(options);

export const SNAP_FOLDER = '__snapshots__';

export const snapFileOf = (specFile: string): string =>
  join(dirname(specFile), SNAP_FOLDER, `${basename(specFile)}.snap`);
