import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { type IgnoreRules, isIgnored, rulesAbove, withIgnoreFile } from './git-ignore.js';

export const isSkippedFolder = (name: string): boolean => name === 'node_modules' || name === '.git';

export interface Search {
  cwd: string;
  accept(file: string): boolean;
  unreadable(folder: string, error: Error): void;
}

/** The real paths of the accepted files under a folder, outside `node_modules` and what git ignores. */
export function walk(start: string, { cwd, accept, unreadable }: Search): string[] {
  const found: string[] = [];
  const seen = new Set<string>();

  function visit(folder: string, real: string, inherited: IgnoreRules): void {
    if (seen.has(real)) return;
    seen.add(real);
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      return unreadable(folder, error as Error);
    }
    const rules = entries.some(({ name }) => name === '.gitignore') ? withIgnoreFile(inherited, folder) : inherited;
    for (const entry of entries) {
      if (isSkippedFolder(entry.name)) continue;
      const path = child(folder, entry.name);
      const target = entry.isSymbolicLink() ? follow(path) : { kind: entry, real: child(real, entry.name) };
      if (target?.kind.isDirectory()) {
        if (!isIgnored(rules, path, true)) visit(path, target.real, rules);
      } else if (target?.kind.isFile() && accept(path) && !isIgnored(rules, path, false)) found.push(target.real);
    }
  }

  visit(start, start, rulesAbove(start, cwd));
  return found;
}

const child = (folder: string, name: string): string => (folder.endsWith(sep) ? folder + name : folder + sep + name);

function follow(link: string): { kind: Pick<Dirent, 'isFile' | 'isDirectory'>; real: string } | undefined {
  try {
    const real = realpathSync(link);
    const kind = statSync(real);
    // A link to a folder above it would lead out of the search.
    return kind.isDirectory() && link.startsWith(child(real, '')) ? undefined : { kind, real };
  } catch {
    return undefined;
  }
}
