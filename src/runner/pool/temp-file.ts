import { openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { UsageError } from '../../core/usage-error.js';

/** Opens a file that has no name, so that nothing is left behind however the run ends. */
export function openTempFile(flags: 'ax+' | 'wx+'): number {
  let failure: unknown;
  for (const folder of [tmpdir(), process.cwd()]) {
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
