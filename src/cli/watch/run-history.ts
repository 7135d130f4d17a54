import { jobKey } from '../../runner/jobs.js';
import type { Job, RunEvent } from '../../runner/plan.js';

/** Stands among a file's ids for a failure outside its features. */
const OUTSIDE_FEATURES = '';

const keyOf = ({ name, project }: Job): string => jobKey(name, project);

/** What the runs so far have left: failures, and files that an interruption cut short. */
export class RunHistory {
  /** By id. Generated rows that have failed get the same values until they pass. */
  readonly failingSeeds: Record<string, number> = {};
  /** By job: the ids. A failure stays until a run shows that it is gone. */
  private readonly failing = new Map<string, Set<string>>();
  private failedInLatest = new Map<string, Set<string>>();
  private latest = new Set<string>();
  private notDone = new Set<string>();
  private readonly unfinished = new Set<string>();
  private isFilteredByName = false;
  private isStopped = false;

  begin(jobs: Job[], isFilteredByName: boolean): void {
    this.latest = new Set(jobs.map(keyOf));
    this.notDone = new Set(this.latest);
    this.failedInLatest = new Map();
    this.isFilteredByName = isFilteredByName;
    this.isStopped = false;
    for (const key of this.latest) this.unfinished.delete(key);
  }

  /** A worker that is ending early tells of `fileDone` too, so from then on that proves nothing. */
  learn(event: RunEvent, isInterrupted: boolean): void {
    if (event.type === 'stopped') this.isStopped = true;
    else if (event.type === 'error' && event.file)
      this.noteFailure(jobKey(event.file, event.failure.project), OUTSIDE_FEATURES);
    else if (event.type === 'fileDone' && !isInterrupted) this.noteDone(jobKey(event.file, event.project));
    else if (event.type === 'result') {
      const { file, project, id, status, seed } = event.result;
      const key = jobKey(file, project);
      if (status === 'failed') this.noteFailure(key, id);
      if (status === 'failed' && seed !== undefined) this.failingSeeds[id] = seed;
      if (status !== 'passed') return;
      this.failing.get(key)?.delete(id);
      delete this.failingSeeds[id];
    }
  }

  end(wasInterrupted: boolean): void {
    if (wasInterrupted) for (const key of this.notDone) this.unfinished.add(key);
    this.notDone.clear();
  }

  fails(job: Job): boolean {
    return Boolean(this.failing.get(keyOf(job))?.size);
  }

  isUnfinished(job: Job): boolean {
    return this.unfinished.has(keyOf(job));
  }

  wasInLatest(job: Job): boolean {
    return this.latest.has(keyOf(job));
  }

  private noteFailure(key: string, id: string): void {
    for (const ids of [this.failing, this.failedInLatest]) ids.set(key, (ids.get(key) ?? new Set()).add(id));
  }

  private noteDone(key: string): void {
    this.notDone.delete(key);
    if (this.isStopped) return;
    const failed = this.failedInLatest.get(key);
    if (!this.isFilteredByName) this.failing.set(key, new Set(failed));
    else if (!failed?.has(OUTSIDE_FEATURES)) this.failing.get(key)?.delete(OUTSIDE_FEATURES);
  }
}
