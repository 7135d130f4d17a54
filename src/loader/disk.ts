import fs from 'node:fs';
import { onBehalfOf } from '../core/own-work.js';

// Saved before a spec can replace them.
export const { readFileSync, writeFileSync, renameSync, readdirSync, rmSync, statSync } = fs;
const { openSync, fstatSync, readSync, closeSync } = fs;
const realpath = fs.realpathSync.native;

const usedByRequire = { readFileSync, realpathSync: fs.realpathSync };

/**
 * Runs `action` with the real `fs` functions in place. Node's `require` uses them, and a spec may have stubbed them
 * just when the compiler has to be loaded to map a stack.
 */
export function withRealDisk<Result>(action: () => Result): Result {
  return onBehalfOf('tuvok', () => {
    const current = { readFileSync: fs.readFileSync, realpathSync: fs.realpathSync };
    Object.assign(fs, usedByRequire);
    try {
      return action();
    } finally {
      Object.assign(fs, current);
    }
  });
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isDirectory() ? 'folder' : 'file');
  } catch {
    return undefined;
  }
}

export function realPath(path: string): string {
  try {
    return realpath(path);
  } catch {
    return path;
  }
}

let scratch: Buffer = Buffer.alloc(0);

function enlarged(bytes: Buffer, size: number): Buffer {
  const larger = Buffer.allocUnsafeSlow(size);
  bytes.copy(larger);
  return larger;
}

/** Reads a file into a buffer that the next call reuses. For hundreds of files, allocating costs more than reading. */
export function readBriefly(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    for (let length = 0; ;) {
      if (length === scratch.length) scratch = enlarged(scratch, Math.max(2 * length, fstatSync(descriptor).size + 1));
      const count = readSync(descriptor, scratch, length, scratch.length - length, null);
      if (count === 0) return scratch.subarray(0, length);
      length += count;
    }
  } finally {
    closeSync(descriptor);
  }
}
