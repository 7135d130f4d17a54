import { accessSync, constants, existsSync, lstatSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { shortHash } from './hash.js';

function prepare(folder: string, mode?: number): boolean {
  try {
    if (!existsSync(folder)) mkdirSync(folder, { recursive: true, mode });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function inProject(root: string): string | undefined {
  for (let folder = root; ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'node_modules'))) {
      const cache = join(folder, 'node_modules', '.cache', 'tuvok');
      // Projects that share a `node_modules` further up each get a folder of their own.
      return folder === root ? cache : join(cache, `project-${shortHash(root)}`);
    }
    if (dirname(folder) === folder) return undefined;
  }
}

function inTemp(root: string): string {
  const { tmpdir } = createRequire(import.meta.url)('node:os') as typeof import('node:os');
  const user = process.getuid?.();
  const base = join(tmpdir(), `tuvok-${user ?? 'cache'}`);
  // The cache holds code, so a folder that someone else could have filled is not used.
  const own = prepare(base, 0o700) && (user === undefined || isPrivate(base, user));
  return join(own ? base : join(root, 'node_modules', '.cache', 'tuvok'), shortHash(root));
}

function isPrivate(folder: string, user: number): boolean {
  const { uid, mode } = lstatSync(folder);
  return uid === user && (mode & 0o022) === 0;
}

/** Where a project's caches go. The folder is made if it can be, but writing to it may still fail. */
export function cacheFolder(root: string): string {
  const preferred = inProject(root);
  if (preferred && prepare(preferred)) return preferred;
  const fallback = inTemp(root);
  prepare(fallback);
  return fallback;
}

/** The project's own cache folder, if a run has made it. */
export function existingCacheFolder(root: string): string | undefined {
  const folder = inProject(root);
  return folder && existsSync(folder) ? folder : undefined;
}
