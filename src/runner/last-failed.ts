import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { hash } from '../core/hash.js';
import type { Result } from '../model/report.js';
import { cacheFolder } from '../loader/cache/folder.js';
import { idPrefix } from './jobs.js';
import type { Job } from './plan.js';

/**
 * By file: the ids that failed, each with its seed if it has one. The file's own name among them stands for a failure
 * outside its features.
 */
type Failed = Map<string, Map<string, number | null>>;

// Several projects may share one cache folder.
const storeOf = (cwd: string): string => join(cacheFolder(cwd), `last-failed-2-${hash(cwd).toString(16)}.json`);

function read(cwd: string): Failed {
  try {
    const entries = JSON.parse(readFileSync(storeOf(cwd), 'utf8')) as [string, [string, number | null][]][];
    return new Map(entries.map(([file, ids]) => [file, new Map(ids)]));
  } catch {
    return new Map();
  }
}

const serialise = (failed: Failed): string =>
  JSON.stringify([...failed].filter(([, ids]) => ids.size > 0).map(([file, ids]) => [file, [...ids]]));

const goneFiles = (cwd: string, failed: Failed): string[] =>
  [...failed.keys()].filter((file) => !existsSync(resolve(cwd, file)));

/** The other ids of a file that several projects have are theirs. */
const mayBeOf = (job: Job, id: string): boolean =>
  !job.sharedBy || id.startsWith(idPrefix(job)) || id.startsWith(job.name);

/** The jobs to run again, or why that must be all of them. */
export function onlyFailed(cwd: string, jobs: Job[]): Job[] | string {
  const failed = read(cwd);
  const [gone] = goneFiles(cwd, failed).filter((file) => !jobs.some(({ name }) => name === file));
  if (gone) return `${gone} had failed, and is gone or renamed`;
  const again = jobs.flatMap((job) => {
    const ids = new Map([...(failed.get(job.name) ?? [])].filter(([id]) => mayBeOf(job, id)));
    if (ids.size === 0) return [];
    const seeds = Object.fromEntries([...ids].filter(([, seed]) => Number.isSafeInteger(seed))) as Job['seeds'];
    return ids.has(job.name) ? { ...job, seeds } : { ...job, seeds, ids: [...ids.keys()] };
  });
  if (again.length > 0) return again;
  return `No failures are remembered${failed.size > 0 ? ' in these files' : ''}`;
}

export interface Learned {
  results: Result[];
  /** Files with a failure outside their features. */
  broken: Iterable<string>;
  /** Files in which everything that had failed was run again, if it still exists. */
  settled: Iterable<string>;
  /** Every spec file ran, so a renamed one did too. */
  isWhole: boolean;
}

/** Keeps the failures that this run did not reach. */
export function rememberFailures(cwd: string, { results, broken, settled, isWhole }: Learned): void {
  const failed = read(cwd);
  const before = serialise(failed);
  const add = (file: string, id: string, seed: number | null = null): unknown =>
    failed.set(file, (failed.get(file) ?? new Map()).set(id, seed));
  for (const file of [...settled, ...(isWhole ? goneFiles(cwd, failed) : [])]) failed.delete(file);
  for (const file of broken) add(file, file);
  for (const { file, id, status, seed } of results) {
    if (status === 'failed') add(file, id, seed);
    else if (status === 'passed') failed.get(file)?.delete(id);
  }
  const after = serialise(failed);
  if (after === before) return;
  try {
    const store = storeOf(cwd);
    mkdirSync(dirname(store), { recursive: true });
    writeFileSync(`${store}.${process.pid}`, after);
    renameSync(`${store}.${process.pid}`, store);
  } catch {
    // An unwritable cache never changes a result.
  }
}
