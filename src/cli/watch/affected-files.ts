import { basename, sep } from 'node:path';
import { isInside } from '../../loader/paths.js';
import { type GlobSearch, findMatches } from '../../loader/vite/glob-search.js';
import { jobKey } from '../../runner/jobs.js';
import type { Job, RunEvent } from '../../runner/plan.js';
import { SnapshotFiles } from './snapshot-files.js';

const isCode = (file: string): boolean => /\.(?:[cm]?[jt]s|[jt]sx)$/.test(file);
const changesLoading = (file: string): boolean => /^(?:package|[tj]sconfig(?:\..+)?)\.json$/.test(basename(file));

/** What an import without an extension says of a file. A new file that says the same may take its place. */
const importedAs = (file: string): string => file.replace(/\.\w+$/, '').replace(new RegExp(`\\${sep}index$`), '');

/** In place of a job's key, for the set-up files. */
const COMMON = '';

/** Learns from each run which files the specs depend on. */
export class AffectedFiles {
  readonly snapshots = new SnapshotFiles();
  private readonly dependencies = new Map<string, Set<string>>();
  /** Of the set-up files and plugins. */
  private readonly common = new Set<string>();
  /** The searches of `import.meta.glob()`, as JSON, each with the keys of the jobs that make it. */
  private readonly globs = new Map<string, Set<string>>();
  /** Specs that did not load, with the message. The file that they miss may be any new one. */
  private readonly broken = new Map<string, string>();
  private specFiles = new Set<string>();
  private setupFailed = false;

  /** Call before the `chosen` jobs run. */
  expect(all: Job[], chosen: Job[]): void {
    this.specFiles = new Set(all.map(({ file }) => file));
    if (chosen.length > 0) this.setupFailed = false;
    for (const { name } of chosen) this.broken.delete(name);
  }

  learn(event: RunEvent): void {
    this.snapshots.learn(event);
    if (event.type === 'dependencies') {
      const key = event.file && jobKey(event.file, event.project);
      if (key) this.dependencies.set(key, new Set(event.dependencies));
      else for (const file of event.dependencies) this.common.add(file);
      for (const search of event.globs?.map((each) => JSON.stringify(each)) ?? [])
        this.globs.set(search, (this.globs.get(search) ?? new Set<string>()).add(key ?? COMMON));
    } else if (event.type === 'error' && event.file && event.failure.kind === 'load')
      this.broken.set(event.file, event.failure.message);
    else if (event.type === 'stopped') this.setupFailed ||= this.broken.size > 0;
  }

  /** A new file that a glob matches becomes a dependency of the specs that have that glob. */
  noteNew(file: string): void {
    for (const [text, keys] of this.globs) {
      const search = JSON.parse(text) as GlobSearch;
      if (!isInside(search.folder, file) || !findMatches(search).includes(file)) continue;
      for (const key of keys) (key === COMMON ? this.common : this.dependencies.get(key))?.add(file);
    }
  }

  files(): string[] {
    return [...this.common, ...[...this.dependencies.values()].flatMap((files) => [...files])];
  }

  /** Whether a change is worth a look. Reports and logs that a run writes are not. */
  matters(file: string): boolean {
    if (isCode(file) || changesLoading(file) || this.common.has(file) || this.snapshots.has(file)) return true;
    if ([...this.broken.values()].some((message) => message.includes(basename(file)))) return true;
    return [...this.dependencies.values()].some((files) => files.has(file));
  }

  reachedBy(changed: string[], jobs: Job[]): Job[] {
    if (this.setupFailed || changed.some((file) => this.common.has(file) || changesLoading(file))) return jobs;
    const stems = new Set(changed.map(importedAs));
    return jobs.filter(({ file, name, project }) => {
      const dependencies = this.dependencies.get(jobKey(name, project));
      if (!dependencies || this.broken.has(name) || changed.includes(file)) return true;
      if (this.snapshots.isReached(name, changed)) return true;
      return [...dependencies].some((dependency) => stems.has(importedAs(dependency)));
    });
  }

  /** Unlike `reachedBy`, it does not count the specs whose imports are not known yet. */
  isKnownToReach(changed: string[]): boolean {
    const imported = [this.specFiles, this.common, ...this.dependencies.values()];
    return changed.some(
      (file) => changesLoading(file) || this.snapshots.has(file) || imported.some((files) => files.has(file)),
    );
  }
}
