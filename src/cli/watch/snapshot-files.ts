import { statSync } from 'node:fs';
import type { RunEvent } from '../../runner/plan.js';

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return 'gone';
  }
}

/** Learns which specs compare with which snapshot files, and which of those the runs have written themselves. */
export class SnapshotFiles {
  /** By path: the names of the specs. */
  private readonly readers = new Map<string, Set<string>>();
  private readonly written = new Map<string, string>();

  learn(event: RunEvent): void {
    if (event.type !== 'snapshots') return;
    for (const { path } of event.claims) this.readers.set(path, (this.readers.get(path) ?? new Set()).add(event.file));
  }

  has(path: string): boolean {
    return this.readers.has(path);
  }

  isReached(spec: string, changed: string[]): boolean {
    return changed.some((path) => this.readers.get(path)?.has(spec));
  }

  noteWritten(path: string): void {
    this.written.set(path, stampOf(path));
  }

  /** Such a change starts no run. With `-u` and a value that differs each time, one run would follow another. */
  isAsWritten(path: string): boolean {
    if (!this.written.has(path)) return false;
    return this.written.get(path) === stampOf(path) || !this.written.delete(path);
  }
}
