import type { Stats } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { type IgnoreRules, isIgnored, rulesAbove, withIgnoreFile } from '../../runner/find/git-ignore.js';
import { isSkippedFolder } from '../../runner/find/walk.js';
import { isInside } from '../../loader/paths.js';

export interface Changes {
  /** Also watches these, even outside the project or where git ignores them. */
  include(files: Iterable<string>): void;
  close(): Promise<void>;
}

function ignoring(cwd: string): (path: string, isFolder: boolean) => boolean {
  const known = new Map<string, IgnoreRules>();
  function rulesIn(folder: string): IgnoreRules {
    if (!known.has(folder))
      known.set(folder, withIgnoreFile(folder === cwd ? rulesAbove(cwd, cwd) : rulesIn(dirname(folder)), folder));
    return known.get(folder)!;
  }
  return (path, isFolder) =>
    isInside(cwd, path) &&
    (path.slice(cwd.length).split(sep).some(isSkippedFolder) ||
      (path + sep).startsWith(join(cwd, 'coverage', sep)) ||
      isIgnored(rulesIn(dirname(path)), path, isFolder));
}

/** Resolves once no change can be missed. */
export async function watchChanges(
  cwd: string,
  changed: (file: string, isNew: boolean) => void,
  failed: (error: unknown) => void,
): Promise<Changes> {
  const isPassedOver = ignoring(cwd);
  const listen = (watcher: FSWatcher): FSWatcher =>
    watcher
      .on('add', (file) => changed(file, true))
      .on('change', (file) => changed(file, false))
      .on('unlink', (file) => changed(file, false))
      .on('error', failed);
  const ignored = (path: string, stats?: Stats): boolean =>
    stats !== undefined && isPassedOver(path, stats.isDirectory());
  const project = listen(watch(cwd, { ignoreInitial: true, followSymlinks: false, ignored }));
  const others = listen(watch([], { ignoreInitial: true }));
  await new Promise<void>((resolve) => project.once('ready', resolve));
  const seen = new Set<string>();
  return {
    include(files) {
      for (const file of files) {
        if (!seen.has(file) && (!isInside(cwd, file) || isPassedOver(file, false))) others.add(file);
        seen.add(file);
      }
    },
    close: async () => void (await Promise.all([project.close(), others.close()])),
  };
}
