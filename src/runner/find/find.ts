import { resolve } from 'node:path';
import { mayCallOtherRunner, ownershipByText } from '../../compiler/spec-code/quick-look.js';
import { UsageError } from '../../core/usage-error.js';
import type { Warning } from '../../model/report.js';
import { cacheFolder } from '../../loader/cache/folder.js';
import { readSource, tidy } from '../../loader/read.js';
import { nameOf } from '../../loader/paths.js';
import type { Job, Reader } from '../plan.js';
import { focusScanner } from './focus.js';
import { type Where, locate } from './locate.js';
import { ownershipByParser } from './ownership-cache.js';

export interface Found {
  /** Sorted by name. */
  jobs: Job[];
  foreignFiles: number;
  warnings: Warning[];
  sources?: Record<string, string>;
}

export function readIfPossible(file: string): string | undefined {
  try {
    return readSource(file);
  } catch {
    return undefined;
  }
}

async function readAll(reader: Reader, files: Iterable<string>, cwd: string): Promise<Record<string, string>> {
  const sources: Record<string, string> = {};
  for (const file of files) {
    const source = await reader.read(nameOf(cwd, file));
    if (typeof source === 'string') sources[file] = tidy(source);
    else if (source !== undefined) throw new UsageError(`The reader must give a string for ${nameOf(cwd, file)}.`);
  }
  return sources;
}

/** The spec files to run. None of them is executed to decide that. */
export async function findSpecs(where: Where & { cache: boolean }, reader?: Reader): Promise<Found> {
  const { cwd } = where;
  const found: Found = { jobs: [], foreignFiles: 0, warnings: [] };
  const listed = (await reader?.list?.())?.map((file) => resolve(cwd, file));
  const files = await locate({ ...where, listed }, found.warnings);
  if (reader) found.sources = await readAll(reader, new Set([...(listed ?? []), ...files.keys()]), cwd);
  const read = (file: string): string | undefined => found.sources?.[file] ?? readIfPossible(file);
  const mayFocus = focusScanner(read);
  let usesFactory: ((file: string) => boolean) | undefined;
  async function importsFactory(file: string, source: string): Promise<boolean> {
    if (mayCallOtherRunner(source)) return false;
    return (usesFactory ??= (await import('./factories.js')).factoryScanner(read))(file);
  }

  for (const [file, { named, selectors }] of files) {
    const name = nameOf(cwd, file);
    const source = read(file);
    // A file that cannot be read is kept, so that loading it reports the reason.
    const ours =
      source === undefined ||
      (ownershipByText(source) ??
        (await ownershipByParser(source, file, where.cache ? cacheFolder(cwd) : undefined))) ||
      (await importsFactory(file, source));
    if (ours) found.jobs.push({ file, name, selectors, mayFocus: mayFocus(file, source ?? '') });
    else if (!named) found.foreignFiles++;
    else
      throw new UsageError(
        `${name} has no specification, or belongs to another runner. A spec file has a class that extends Specification.`,
      );
  }
  found.jobs.sort((a, b) => (a.name < b.name ? -1 : 1));
  return found;
}
