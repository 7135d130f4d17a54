import { isUtf8 } from 'node:buffer';
import { basename, dirname, join, resolve } from 'node:path';

// Saved before a spec can replace them, and out of the reach of another runner's module mocks.
const fs = process.getBuiltinModule('node:fs');
const { accessSync, closeSync, constants, existsSync, fchmodSync, fsyncSync, mkdirSync } = fs;
const {
  openSync,
  readFileSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeFileSync,
} = fs;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** The reason in a system error's message, without the call and the path that follow it. */
export const whyNot = (error: unknown): string => String((error as Error).message).replace(/, \w+(?: '[^]*)?$/, '');

function withFile<T>(path: string, flags: string, work: (descriptor: number) => T): T {
  const descriptor = openSync(path, flags);
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function readIfThere(path: string): Buffer | undefined {
  try {
    return withFile(path, 'r', (descriptor) => readFileSync(descriptor));
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** `undefined` if the bytes are not UTF-8. */
export const textIn = (bytes: Buffer): string | undefined => (isUtf8(bytes) ? bytes.toString() : undefined);

export const exists = (path: string): boolean => existsSync(path);

/** None for a folder that is not there, or cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return exists(folder) ? readdirSync(folder) : [];
  } catch {
    return [];
  }
}

const MOST_LINKS = 40;

/** The file that a link leads to, even if that is yet to be made. */
export function behindLinks(path: string, depth = 0): string {
  if (exists(path)) return realpathSync(path);
  if (dirname(path) === path || depth > MOST_LINKS) return path;
  const folder = behindLinks(dirname(path), depth);
  const isLink = namesIn(folder).includes(basename(path));
  return isLink ? behindLinks(resolve(folder, readlinkSync(path)), depth + 1) : join(folder, basename(path));
}

/** Whatever happens meanwhile, the file has either all of its old content or all of the new. */
export function replaceFile(path: string, content: string | Buffer): void {
  const real = behindLinks(path);
  mkdirSync(dirname(real), { recursive: true });
  const before = statSync(real, { throwIfNoEntry: false });
  // A rename would replace a read-only file too.
  if (before) accessSync(real, constants.W_OK);
  const temporary = join(dirname(real), `.tuvok-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    withFile(temporary, 'wx', (descriptor) => {
      if (before) fchmodSync(descriptor, before.mode);
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    });
    renameSync(temporary, real);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Removes the folder too, if that leaves it empty. */
export function removeFile(path: string): void {
  unlinkSync(path);
  try {
    rmdirSync(dirname(path));
  } catch {
    // It holds other files.
  }
}
