import { combineFailures } from '../../../check/combined-error.js';
import type { OwnedClaim } from '../../../extensions/snapshots/store/claims.js';
import { exists } from '../../../extensions/snapshots/store/disk.js';
import { type Coverage, SnapshotWriter } from '../../../extensions/snapshots/store/writer.js';
import type { Failure } from '../../../model/report.js';
import { countsText, hasCounts } from '../../../model/snapshots.js';
import { type FileSnapshots, openFiles } from './file-snapshots.js';

const BOTH_EDIT =
  'The runner is writing inline snapshots of its own, so this one was not written. Run the update again.';

/** A runner that keeps the `.snap` file names and removes obsolete keys itself. It is left just those that are. */
function handObsoleteToHost(file: FileSnapshots, claims: OwnedClaim[]): void {
  const keys = file.protectKeys();
  if (keys.size === 0 || !file.isWhole) return;
  const used = new Set(claims.map((claim) => claim.kind === 'keyed' && claim.key));
  for (const key of keys) if (!used.has(key)) file.hostState!.release(key);
}

/** Writes what the tests that have passed want of their snapshots. Throws what went wrong. */
export function settleSnapshots(): void {
  const files = [...openFiles.values()];
  openFiles.clear();
  const all = files.flatMap(({ claims }) => claims);
  const covered = new Map<string, Coverage>();
  for (const file of files)
    if (file.hostState) handObsoleteToHost(file, all);
    else if (!file.host && file.isWhole && exists(file.snapFile)) covered.set(file.snapFile, file.isOwnKey);
  if (all.length === 0 && covered.size === 0) return;

  const [{ runner, host }] = files;
  const isBlocked = ({ kind, change }: OwnedClaim): boolean =>
    kind === 'inline' && change !== undefined && files.some(({ hostState }) => hostState?.hasInlineEdits);
  const { howToUpdate } = runner;
  const writer = new SnapshotWriter({
    cwd: process.cwd(),
    isUpdating: files.some((file) => file.runner.isUpdating()),
    howToUpdate,
    header: host?.header,
  });
  writer.settle(
    all.filter((claim) => !isBlocked(claim)),
    covered,
  );
  for (const { hostState } of files) for (const claim of writer.stored) hostState?.tellOf(claim);

  // Not through the console, which a runner may mute.
  for (const { culprit, message } of writer.warnings) process.stderr.write(`${culprit}: ${message}\n`);
  if (hasCounts(writer.counts)) process.stderr.write(`Tuvok: ${countsText(writer.counts)}\n`);
  const blocked = all.filter(isBlocked).map(({ place }): Failure => ({ kind: 'misuse', message: BOTH_EDIT, ...place }));
  if (writer.errors.length + blocked.length > 0) throw combineFailures([...writer.errors, ...blocked]);
}
