import { fillQueue, takeJobNumber } from '../job-queue.js';
import { idPrefix, settingsFor } from '../jobs.js';
import type { Execution, Job, Plan, RunEvent } from '../plan.js';
import { type WorkerSpawner, spawnerFor } from './worker-spawner.js';

/** A job's ids and seeds as its worker knows them: without the project. */
function withoutPrefix(job: Job): Job {
  const prefix = idPrefix(job);
  if (!prefix) return job;
  const strip = (id: string): string => (id.startsWith(prefix) ? id.slice(prefix.length) : id);
  const seeds = job.seeds && Object.fromEntries(Object.entries(job.seeds).map(([id, seed]) => [strip(id), seed]));
  return { ...job, ids: job.ids?.map(strip), seeds };
}

/**
 * The jobs of one project in one environment. A worker serves one lane, so no file meets the DOM, the variables or the
 * packages of another.
 */
export class Lane {
  readonly jobs: Job[] = [];
  /** The files to load before any runs, since they may narrow the run or make the call a wrong one. */
  probes: Job[] = [];
  /** Files that have ended a worker while loading, and are not tried again. */
  readonly broken: string[] = [];
  readonly done = new Set<string>();
  private readonly prefixes = new Map<string, string>();
  private started: WorkerSpawner | undefined;

  constructor(
    readonly execution: Execution,
    private readonly project: string | undefined,
  ) {}

  static allOf({ jobs, execution }: Plan): Lane[] {
    const lanes = new Map<string, Lane>();
    for (const job of jobs) {
      const settings = settingsFor(job, execution);
      const key = `${settings.environment} ${job.project}`;
      const lane = lanes.get(key) ?? lanes.set(key, new Lane(settings, job.project)).get(key)!;
      lane.jobs.push(withoutPrefix(job));
      if (job.sharedBy) lane.prefixes.set(job.name, idPrefix(job));
      if (jobs.length > 1 && (job.mayFocus || job.selectors)) lane.probes.push(lane.jobs.at(-1)!);
    }
    return [...lanes.values()];
  }

  get isOneFileEach(): boolean {
    return this.execution.isolate === true;
  }

  get spawner(): WorkerSpawner {
    if (!this.started) fillQueue((this.started = spawnerFor(this.execution)).queue, this.jobs.length);
    return this.started;
  }

  nextJob(): Job | undefined {
    if (this.done.size === this.jobs.length) return undefined;
    const jobNumber = takeJobNumber(this.spawner.queue);
    const job = jobNumber === undefined ? undefined : this.jobs[jobNumber];
    return job && this.broken.includes(job.name) ? this.nextJob() : job;
  }

  /** An id as the whole run knows it. */
  idIn(file: string, id: string): string {
    return (this.prefixes.get(file) ?? '') + id;
  }

  /** Adds the project to what a worker tells. */
  label(event: RunEvent): RunEvent {
    const { project } = this;
    if (project === undefined) return event;
    switch (event.type) {
      case 'result':
        return { ...event, result: { ...event.result, id: this.idIn(event.result.file, event.result.id), project } };
      case 'snapshots':
        return { ...event, id: this.idIn(event.file, event.id) };
      case 'spec':
        return { ...event, spec: { ...event.spec, project } };
      case 'error':
        return { ...event, failure: { ...event.failure, project } };
      case 'fileDone':
      case 'dependencies':
        return { ...event, project };
      default:
        return event;
    }
  }

  close(): void {
    this.started?.close();
  }
}
