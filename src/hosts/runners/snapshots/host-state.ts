// Jest and Vitest read a test file's `.snap` before its tests, and may write it again after them, from their own
// record. That record is not their public interface, so every part of it may be missing.
import type { OwnedClaim } from '../../../extensions/snapshots/store/claims.js';
import { asEntry } from '../../../extensions/snapshots/store/snap-format.js';

interface SnapshotState {
  /** Only Vitest has it. Its record is that of the file which last ran a test. */
  testFilePath?: string;
  snapshotPath?: string;
  _snapshotPath?: string;
  _updateSnapshot?: 'all' | 'new' | 'none';
  _snapshotData?: Record<string, string>;
  /** The keys that it will call obsolete, and remove with its `-u`. */
  _uncheckedKeys?: Set<string>;
  /** By the names of its own tests that have taken a snapshot. */
  _counters?: Map<string, number>;
  _inlineSnapshots?: unknown[];
  save?(): unknown;
}

export class HostState {
  private constructor(private readonly state: SnapshotState) {}

  static of(given: unknown, testFile: string): HostState | undefined {
    const state = given as SnapshotState | undefined;
    const slashed = (path: string): string => path.replaceAll('\\', '/');
    return state && slashed(state.testFilePath ?? testFile) === slashed(testFile) ? new HostState(state) : undefined;
  }

  /** The user may have told the runner to keep it elsewhere. */
  get snapFile(): string | undefined {
    return this.state.snapshotPath ?? this.state._snapshotPath;
  }

  /** In its mode `new` the runner stores what no one has looked at. Tuvok does not. */
  get isUpdating(): boolean {
    return this.state._updateSnapshot === 'all';
  }

  /** It is going to edit the source, at positions that it has noted already. */
  get hasInlineEdits(): boolean {
    return Boolean(this.state._inlineSnapshots?.length);
  }

  /** Keeps the runner from calling these keys obsolete. Gives those that it would have. */
  protect(isOurs: (key: string) => boolean): string[] {
    const keys = [...(this.state._uncheckedKeys ?? [])].filter(isOurs);
    for (const key of keys) this.state._uncheckedKeys!.delete(key);
    return keys;
  }

  /** Leaves a key to the runner again, to name or to remove, unless one of its own tests has used it. */
  release(key: string): void {
    const { _counters: counters, _uncheckedKeys: unchecked } = this.state;
    const [, name, number] = /^([^]*) (\d+)$/.exec(key) ?? [];
    if (!(Number(number) <= (counters?.get(name) ?? 0))) unchecked?.add(key);
  }

  /** What the runner does not know of, it would drop when it writes the file. */
  tellOf(claim: OwnedClaim): void {
    const { _snapshotData: data } = this.state;
    if (data && claim.kind === 'keyed' && claim.path === this.snapFile) data[claim.key] = asEntry(claim.change!.text);
  }

  /** The runner takes a damaged file for an empty one, and would replace or delete it. */
  keepFromSaving(): void {
    this.state._uncheckedKeys?.clear();
    this.state.save = () => ({ saved: false, deleted: false });
  }
}
