import { dirname, join } from 'node:path';
import { isCodeName } from '../compiler/spec-code/quick-look.js';
import { SNAP_FOLDER, snapFileOf } from '../extensions/snapshots/runner.js';
import type { OwnedClaim } from '../extensions/snapshots/store/claims.js';
import { exists, namesIn } from '../extensions/snapshots/store/disk.js';
import { type Coverage, SnapshotWriter } from '../extensions/snapshots/store/writer.js';
import { nameOf } from '../loader/paths.js';
import type { Result, SnapshotCounts } from '../model/report.js';
import { type SnapshotClaim, hasCounts } from '../model/snapshots.js';
import type { Emit, Execution, Job, RunEvent } from './plan.js';

const ORPHAN = 'Its spec file is gone. If that was renamed or moved, do the same with this file. Otherwise delete it.';

/** Gathers what the tests of a run want of their snapshots, and writes that at its end. */
export class RunSnapshots {
  private readonly awaitingResult = new Map<string, SnapshotClaim[]>();
  private readonly claims: OwnedClaim[] = [];
  /** By the name of each file that has a result or an error: whether all in it has run and passed. */
  private readonly isClean = new Map<string, boolean>();
  private hasErrorOutsideFiles = false;

  constructor(private readonly execution: Pick<Execution, 'cwd' | 'updateSnapshots'>) {}

  learn(event: RunEvent): void {
    if (event.type === 'snapshots') this.awaitingResult.set(event.id, event.claims);
    else if (event.type === 'result') this.learnResult(event.result);
    else if (event.type === 'error' && event.file) this.isClean.set(event.file, false);
    else if (event.type === 'error') this.hasErrorOutsideFiles = true;
  }

  /** `whole` are the files that no filter or location narrowed. Gives the counts, if there are any. */
  settle(whole: Job[], emit: Emit, wrote?: (path: string) => void): SnapshotCounts | undefined {
    const { cwd, updateSnapshots: isUpdating } = this.execution;
    const present = snapFilesBeside(whole);
    if (present.size === 0 && this.claims.length === 0) return undefined;
    const covered = new Map<string, Coverage>();
    for (const { file, name, ids } of whole)
      if (present.delete(snapFileOf(file)) && !ids && this.isClean.get(name) && !this.hasErrorOutsideFiles)
        covered.set(snapFileOf(file), () => true);

    const writer = new SnapshotWriter({ cwd, isUpdating, howToUpdate: 'run tuvok -u' });
    writer.settle(this.claims, covered);
    for (const path of writer.paths) wrote?.(path);
    for (const failure of writer.errors) emit({ type: 'error', failure });
    for (const warning of writer.warnings) emit({ type: 'warning', warning });
    for (const { path } of this.claims) present.delete(path);
    for (const [path, source] of present)
      if (!exists(source)) emit({ type: 'warning', warning: { message: ORPHAN, culprit: nameOf(cwd, path) } });
    return hasCounts(writer.counts) ? writer.counts : undefined;
  }

  private learnResult({ id, file, status, subtests }: Result): void {
    if (status !== 'passed' || subtests.some((subtest) => subtest.status !== 'passed')) this.isClean.set(file, false);
    else if (!this.isClean.has(file)) this.isClean.set(file, true);
    const claims = this.awaitingResult.get(id);
    if (!claims) return;
    this.awaitingResult.delete(id);
    if (status === 'passed') for (const claim of claims) this.claims.push({ ...claim, owner: id });
  }
}

/** The `.snap` files for the folders of these jobs, each with the path of its source. */
function snapFilesBeside(jobs: Job[]): Map<string, string> {
  const found = new Map<string, string>();
  for (const folder of new Set(jobs.map(({ file }) => dirname(file))))
    for (const name of namesIn(join(folder, SNAP_FOLDER))) {
      const source = name.endsWith('.snap') ? name.slice(0, -'.snap'.length) : '';
      if (isCodeName(source)) found.set(join(folder, SNAP_FOLDER, name), join(folder, source));
    }
  return found;
}
