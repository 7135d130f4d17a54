import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { isCodeName, isSpecName } from '../../compiler/spec-code/quick-look.js';
import { UsageError } from '../../core/usage-error.js';
import type { Warning } from '../../model/report.js';
import { isInside, nameOf } from '../../loader/paths.js';
import type { Selector } from '../plan.js';
import { parseLocation } from './location.js';
import { walk } from './walk.js';

export interface Where {
  cwd: string;
  locations: string[];
  include?: string[];
  exclude: string[];
  /** The files that a `Reader` listed. They are searched instead of the disk. */
  listed?: string[];
}

export interface Located {
  /** A location names the file itself. */
  named: boolean;
  selectors?: Selector[];
}

const isScript = (file: string): boolean => isCodeName(file) && !/\.d\.\w+$/.test(file);

async function matching(patterns: string[], cwd: string): Promise<Set<string>> {
  if (patterns.length === 0) return new Set();
  const { glob } = await import('tinyglobby');
  const names = await glob(patterns, { cwd, dot: true, ignore: ['**/node_modules/**', '**/.git/**'] });
  return new Set(names.map((name) => resolve(cwd, name)));
}

/** The files that the locations reach, each once, by real path. */
export async function locate(where: Where, warnings: Warning[]): Promise<Map<string, Located>> {
  const { cwd, locations, listed } = where;
  const included = where.include && (await matching(where.include, cwd));
  const excluded = await matching(where.exclude, cwd);
  const accept = (file: string): boolean =>
    (included ? included.has(file) && isScript(file) : isSpecName(file)) && !excluded.has(file);
  const unreadable = (folder: string, { message }: Error): void =>
    void warnings.push({ message: `The folder could not be searched: ${message}`, culprit: nameOf(cwd, folder) });
  const isListed = (path: string): boolean => listed?.some((file) => file === path || isInside(path, file)) ?? false;
  const exists = (path: string): boolean => isListed(resolve(cwd, path)) || existsSync(resolve(cwd, path));

  const files = new Map<string, Located>();
  function add(file: string, named: boolean, selector?: Selector): void {
    const known = files.get(file) ?? { named, selectors: [] };
    const selectors = selector && known.selectors && [...known.selectors, selector];
    files.set(file, { named: named || known.named, selectors });
  }

  for (const text of locations.length > 0 ? locations : ['.']) {
    const { path, selector } = parseLocation(text, exists);
    if (!exists(path)) throw new UsageError(`There is no file or folder ${JSON.stringify(path)}.`);
    const given = resolve(cwd, path);
    const real = isListed(given) ? given : realpathSync(given);
    if (isListed(given) ? listed!.includes(given) : !statSync(real).isDirectory()) {
      if (!isScript(real)) throw new UsageError(`${path} is not a TypeScript or JavaScript file.`);
      add(real, true, selector);
      continue;
    }
    if (selector) throw new UsageError(`${path} is a folder, so ${JSON.stringify(text)} selects nothing. Name a file.`);
    const found =
      listed?.filter((file) => isInside(real, file) && accept(file)) ?? walk(real, { cwd, accept, unreadable });
    if (found.length === 0 && locations.length > 0) throw new UsageError(`There is no spec file in ${path}.`);
    for (const file of found) add(file, false);
  }
  return files;
}
