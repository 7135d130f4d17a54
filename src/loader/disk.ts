import fs from 'node:fs';

// Saved before a spec can replace them.
export const { readFileSync, writeFileSync, renameSync, readdirSync, rmSync, statSync } = fs;
const realpath = fs.realpathSync.native;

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
