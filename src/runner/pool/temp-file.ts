import { openSync, statfsSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UsageError } from '../../core/usage-error.js';

/** A write to memory takes a third of the time. Containers often have little room there, and then it is not used. */
function inMemory(): string[] {
  try {
    const { bavail, bsize } = statfsSync('/dev/shm');
    return bavail * bsize > 2 ** 30 ? ['/dev/shm'] : [];
  } catch {
    return [];
  }
}

/** Opens a file that has no name, so that nothing is left behind however the run ends. */
export function openTempFile(flags: 'ax+' | 'wx+', isWrittenOften = false): number {
  let failure: unknown;
  for (const folder of [...(isWrittenOften ? inMemory() : []), tmpdir(), process.cwd()]) {
    const path = join(folder, `.tuvok-${process.pid}-${Math.random().toString(36).slice(2)}`);
    try {
      const fd = openSync(path, flags, 0o600);
      unlinkSync(path);
      return fd;
    } catch (error) {
      failure ??= error;
    }
  }
  throw new UsageError(
    `Cannot make a temporary file (${(failure as Error).message}). Set TMPDIR to a writable folder.`,
  );
}
