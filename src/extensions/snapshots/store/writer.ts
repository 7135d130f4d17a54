import { nameOf } from '../../../loader/paths.js';
import type { Failure, SnapshotCounts, Warning } from '../../../model/report.js';
import { addCounts } from '../../../model/snapshots.js';
import { type OwnedClaim, agreeOn, byFile } from './claims.js';
import { readIfThere, removeFile, replaceFile, textIn, whyNot } from './disk.js';
import { type InlineChange, withInlineTexts } from './inline-edit.js';
import { DamagedFile, type SnapFile, formatSnapFile, readSnapFile } from './snap-format.js';

export interface WriterOptions {
  cwd: string;
  isUpdating: boolean;
  /** Completes "To remove it, …". */
  howToUpdate: string;
  /** The first line of a new `.snap` file, if it is not Jest's. */
  header?: string;
}

/** Whether the tests that might use this key have all run and passed. */
export type Coverage = (key: string) => boolean;

const MOST_NAMED = 20;

const DISPUTE_ADVICE: Record<OwnedClaim['kind'], string> = {
  inline: 'One call holds one text. For rows, a loop or a base class, use snapshot(), which has a key for each.',
  file: 'Give each value a path of its own.',
  keyed: 'Rename one of them.',
};

const keysOf = (claims: readonly OwnedClaim[]): Set<string> =>
  new Set(claims.flatMap((claim) => (claim.kind === 'keyed' ? claim.key : [])));

/** Brings the stored snapshots in line with the tests that have passed. It touches no entry that it need not. */
export class SnapshotWriter {
  readonly counts: SnapshotCounts = addCounts([]);
  readonly errors: Failure[] = [];
  readonly warnings: Warning[] = [];
  /** The files that were changed or removed, and the claims that were met. */
  readonly paths: string[] = [];
  readonly stored: OwnedClaim[] = [];

  constructor(private readonly options: WriterOptions) {}

  /** `covered` has the `.snap` files in which a key that no one claims may be obsolete. */
  settle(claims: readonly OwnedClaim[], covered: ReadonlyMap<string, Coverage>): void {
    const unclaimed = new Map(covered);
    for (const own of byFile(claims)) {
      const paths = [...new Set(own.map(({ path }) => path))];
      for (const path of paths) unclaimed.delete(path);
      this.settleFile(paths[0], own, paths.length === 1 ? covered.get(paths[0]) : undefined);
    }
    for (const [path, coverage] of unclaimed) this.settleFile(path, [], coverage);
  }

  private settleFile(path: string, claims: OwnedClaim[], coverage: Coverage | undefined): void {
    const { changes, disputes } = agreeOn(claims);
    for (const [one, other] of disputes) this.refuseDispute(one, other);
    const kind = claims[0]?.kind ?? 'keyed';
    try {
      if (kind === 'keyed') this.settleKeys(path, changes, claims, disputes.length > 0 ? undefined : coverage);
      else if (changes.length === 0) return;
      else if (kind === 'inline') this.writeInline(path, changes);
      else replaceFile(path, Buffer.from(changes[0].change!.text, changes[0].change!.isBase64 ? 'base64' : 'utf8'));
    } catch (error) {
      return this.refuseFile(path, error, changes.length > 0);
    }
    if (changes.length > 0) this.paths.push(path);
    for (const claim of changes) this.counts[claim.change!.isNew ? 'written' : 'updated']++;
    for (const claim of changes) this.stored.push(claim);
  }

  private settleKeys(path: string, changes: OwnedClaim[], claims: OwnedClaim[], coverage?: Coverage): void {
    if (changes.length === 0 && !coverage) return;
    // It is read afresh, since another run may have written it meanwhile.
    const file = readSnapFile(path);
    const used = keysOf(claims);
    const obsolete = [...file.texts.keys()].filter((key) => !used.has(key) && coverage?.(key));
    if (!this.options.isUpdating) return this.nameObsolete(path, obsolete);
    if (changes.length + obsolete.length === 0) return;
    for (const [key, conflict] of file.conflicts) if (!used.has(key)) throw conflict;
    for (const key of obsolete) file.texts.delete(key);
    for (const claim of changes) if (claim.kind === 'keyed') file.texts.set(claim.key, claim.change!.text);
    this.writeKeys(path, file);
    this.counts.removed += obsolete.length;
    if (changes.length === 0) this.paths.push(path);
    if (obsolete.length > 0) this.warn(path, `Removed, since no feature uses ${listed(obsolete)}`);
  }

  private writeKeys(path: string, file: SnapFile): void {
    if (file.texts.size === 0) return removeFile(path);
    replaceFile(path, formatSnapFile({ ...file, header: file.header || (this.options.header ?? '') }));
  }

  private writeInline(path: string, changes: OwnedClaim[]): void {
    const source = textIn(readIfThere(path) ?? Buffer.alloc(0));
    if (source === undefined) throw new Error('it is not in UTF-8. Save it with that encoding');
    const texts = changes.flatMap((claim): InlineChange[] =>
      claim.kind === 'inline' ? [{ slot: claim.slot, text: claim.change!.text }] : [],
    );
    const edited = withInlineTexts(source, texts);
    if (edited === undefined) throw new Error('it has changed since it was loaded. Run the update again');
    replaceFile(path, edited);
  }

  private nameObsolete(path: string, keys: string[]): void {
    this.counts.obsolete += keys.length;
    const advice = `To remove ${keys.length === 1 ? 'it' : 'them'}, ${this.options.howToUpdate}.`;
    if (keys.length > 0) this.warn(path, `Obsolete, since no feature uses ${listed(keys)}\n${advice}`);
  }

  private refuseDispute(one: OwnedClaim, other: OwnedClaim): void {
    const who = one.owner === other.owner ? `${one.owner} wants` : `${one.owner} and ${other.owner} want`;
    const where = one.kind === 'inline' ? 'this inline snapshot' : nameOf(this.options.cwd, one.path);
    const message = `${who} different texts in ${where}, so it was left as it is.\n${DISPUTE_ADVICE[one.kind]}`;
    this.errors.push({ kind: 'misuse', message, ...one.place });
  }

  private refuseFile(path: string, error: unknown, hasChanges: boolean): void {
    const name = nameOf(this.options.cwd, path);
    const isDamaged = error instanceof DamagedFile;
    const message = isDamaged ? error.describe(name) : `The snapshots in ${name} were not written: ${whyNot(error)}.`;
    if (!hasChanges && !this.options.isUpdating) return void this.warnings.push({ message, culprit: name });
    const line = isDamaged ? error.line : 1;
    this.errors.push({ kind: isDamaged ? 'misuse' : 'exception', message, file: path, line, column: 1 });
  }

  private warn(path: string, message: string): void {
    this.warnings.push({ message, culprit: nameOf(this.options.cwd, path) });
  }
}

function listed(keys: string[]): string {
  const more = keys.length > MOST_NAMED ? [`and ${keys.length - MOST_NAMED} more`] : [];
  return [keys.length === 1 ? 'it:' : 'them:', ...keys.slice(0, MOST_NAMED), ...more].join('\n  ');
}
