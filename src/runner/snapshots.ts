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
import type { ReportBuilder } from './report-builder.js';

const ORPHAN = 'Its spec file is gone. If that was renamed or moved, do the same with this file. Otherwise delete it.';

/** Gathers what the tests of a run want of their snapshots, and writes that at its end. */
export class RunSnapshots {
  /** By the id of their test. */
  private readonly claims = new Map<string, SnapshotClaim[]>();
  private hasErrorOutsideFiles = false;

  constructor(private readonly execution: Pick<Execution, 'cwd' | 'updateSnapshots'>) {}

  learn(event: RunEvent): void {
    if (event.type === 'snapshots') this.claims.set(event.id, event.claims);
    else if (event.type === 'error' && !event.file) this.hasErrorOutsideFiles = true;
  }

  /** `whole` are the files that no filter or location narrowed. Gives the counts, if there are any. */
  settle(
    whole: Job[],
    { report, broken }: ReportBuilder,
    emit: Emit,
    wrote?: (path: string) => void,
  ): SnapshotCounts | undefined {
    const { cwd, updateSnapshots: isUpdating } = this.execution;
    const present = snapFilesBeside(whole);
    if (present.size === 0 && this.claims.size === 0) return undefined;
    const claims = this.claimsOfPasses(report.results);
    const clean = cleanFiles(report.results);
    const covered = new Map<string, Coverage>();
    for (const { file, name, ids } of whole)
      if (
        present.delete(snapFileOf(file)) &&
        !ids &&
        clean.has(name) &&
        !broken.has(name) &&
        !this.hasErrorOutsideFiles
      )
        covered.set(snapFileOf(file), () => true);

    const writer = new SnapshotWriter({ cwd, isUpdating, howToUpdate: 'run tuvok -u' });
    writer.settle(claims, covered);
    for (const path of writer.paths) wrote?.(path);
    for (const failure of writer.errors) emit({ type: 'error', failure });
    for (const warning of writer.warnings) emit({ type: 'warning', warning });
    for (const { path } of claims) present.delete(path);
    for (const [path, source] of present)
      if (!exists(source)) emit({ type: 'warning', warning: { message: ORPHAN, culprit: nameOf(cwd, path) } });
    return hasCounts(writer.counts) ? writer.counts : undefined;
  }

  private claimsOfPasses(results: Result[]): OwnedClaim[] {
    return results.flatMap(({ id, status }) =>
      status === 'passed' ? (this.claims.get(id) ?? []).map((claim) => ({ ...claim, owner: id })) : [],
    );
  }
}

/** The files that have results, all of which passed. */
function cleanFiles(results: Result[]): Set<string> {
  const clean = new Set(results.map(({ file }) => file));
  for (const { file, status, subtests } of results)
    if (status !== 'passed' || subtests.some((subtest) => subtest.status !== 'passed')) clean.delete(file);
  return clean;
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
