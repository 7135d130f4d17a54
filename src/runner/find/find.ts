import { resolve } from 'node:path';
import { mayCallOtherRunner, ownershipByText } from '../../compiler/spec-code/quick-look.js';
import { UsageError } from '../../core/usage-error.js';
import type { Warning } from '../../model/report.js';
import { cacheFolder } from '../../loader/cache/folder.js';
import { readSource, tidy } from '../../loader/read.js';
import { nameOf } from '../../loader/paths.js';
import type { Job, Reader } from '../plan.js';
import { ENVIRONMENT_TAG, environmentOf } from './environment-comment.js';
import type { Aliased } from './factories.js';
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

export interface Search extends Where {
  cache: boolean;
  /** A file may import its specifications through an alias. */
  aliasesOf?(project: string | undefined): Aliased;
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
export async function findSpecs(where: Search, reader?: Reader): Promise<Found> {
  const { cwd } = where;
  const found: Found = { jobs: [], foreignFiles: 0, warnings: [] };
  const listed = (await reader?.list?.())?.map((file) => resolve(cwd, file));
  const { located, strays } = await locate({ ...where, listed }, found.warnings);
  if (reader)
    found.sources = await readAll(reader, new Set([...(listed ?? []), ...located.map(({ file }) => file)]), cwd);
  const read = (file: string): string | undefined => found.sources?.[file] ?? readIfPossible(file);
  const mayFocus = focusScanner(read);
  const scanners = new Map<string | undefined, (file: string) => boolean>();
  async function importsFactory(file: string, source: string, project: string | undefined): Promise<boolean> {
    if (mayCallOtherRunner(source)) return false;
    const { factoryScanner } = await import('./factories.js');
    const aliased = where.aliasesOf?.(project) ?? { cwd, alias: [] };
    return (scanners.get(project) ?? scanners.set(project, factoryScanner(read, aliased)).get(project)!)(file);
  }

  // A file that cannot be read is kept, so that loading it reports the reason.
  const isOurs = async (file: string, source: string | undefined, project?: string): Promise<boolean> =>
    source === undefined ||
    (ownershipByText(source) ?? (await ownershipByParser(source, file, where.cache ? cacheFolder(cwd) : undefined))) ||
    importsFactory(file, source, project);

  const foreign = new Set<string>();
  for (const { named, ...place } of located) {
    const { file } = place;
    const name = nameOf(cwd, file);
    const source = read(file);
    if (await isOurs(file, source, place.project)) {
      const environment = source?.includes(ENVIRONMENT_TAG) && (await environmentOf(source, file, name));
      found.jobs.push({ ...place, name, mayFocus: mayFocus(file, source ?? ''), ...(environment && { environment }) });
    } else if (!named) foreign.add(file);
    else
      throw new UsageError(
        `${name} has no specification, or belongs to another runner. A spec file has a class that extends Specification.`,
      );
  }
  found.foreignFiles = foreign.size;
  const notRun: string[] = [];
  for (const file of strays) if (await isOurs(file, read(file))) notRun.push(nameOf(cwd, file));
  if (notRun.length > 0) found.warnings.push(inNoProject(notRun.sort()));
  // The sort is stable, so the jobs of one file keep the order of their projects.
  found.jobs.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
  return found;
}

function inNoProject([first, ...others]: string[]): Warning {
  const which =
    others.length > 0
      ? `${first} and ${others.length} more spec file${others.length > 1 ? 's' : ''} are`
      : `${first} is`;
  return {
    message: `${which} in no project, and did not run. Add a project to \`projects\`, or a pattern to \`exclude\`.`,
  };
}
