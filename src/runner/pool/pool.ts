import { availableParallelism } from 'node:os';
import { real } from '../../core/timers.js';
import type { Emit, Executor, Job, Plan, RunEvent } from '../plan.js';
import { type Command, type Start, stoppedAfter } from '../protocol.js';
import { fillQueue, takeJobNumber } from '../job-queue.js';
import { type WorkerSpawner, spawnerFor } from './worker-spawner.js';
import { Supervised } from './supervised.js';

const TICK = 40;
/** Each worker must have about this many milliseconds of work ahead of it to repay its start. */
const WORTH_A_WORKER = 300;
/** This many files are that much work, however small their features. */
const FILES_FOR_A_WORKER = 100;
/** The milliseconds of work from which the pace is judged. */
const SAMPLE = 120;

/** The files to load before any runs, since they may narrow the run or make the call a wrong one. */
export const probesOf = (jobs: Job[]): Job[] =>
  jobs.length > 1 ? jobs.filter((job) => job.mayFocus || job.selectors) : [];

/** Keeps workers on the jobs until all are done, and replaces those that are lost. */
class Pool {
  private readonly workers = new Set<Supervised>();
  private readonly spawner: WorkerSpawner;
  private readonly most: number;
  private readonly done = new Set<string>();
  private readonly errors = new Set<string>();
  private readonly broken: string[] = [];
  private probes: Job[];
  private failures = 0;
  private focused = false;
  private stopped = false;
  private interrupted = false;
  private busyTime = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private settle!: { resolve(): void; reject(error: unknown): void };

  constructor(
    private readonly plan: Plan,
    private readonly emit: Emit,
  ) {
    const { jobs, execution } = plan;
    this.spawner = spawnerFor(execution);
    this.most = execution.debug ? 1 : Math.min(execution.workers ?? availableParallelism(), jobs.length);
    this.probes = probesOf(jobs);
    fillQueue(this.spawner.queue, jobs.length);
  }

  async run(signal?: AbortSignal): Promise<void> {
    const interrupt = (): void => this.interrupt();
    const killAll = (): void => this.killAll();
    signal?.addEventListener('abort', interrupt);
    // A second Ctrl-C ends this process at once.
    process.on('exit', killAll);
    try {
      await new Promise<void>((resolve, reject) => {
        this.settle = { resolve, reject };
        if (this.probes.length > 0) this.launchProbe();
        else this.fill();
        this.watch(real.now());
      });
    } finally {
      signal?.removeEventListener('abort', interrupt);
      real.clearTimeout(this.timer);
      process.off('exit', killAll);
      this.killAll();
      this.spawner.close();
    }
  }

  /** An error of a listener ends the run, instead of escaping from a callback. */
  private safely(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.settle.reject(error);
    }
  }

  private launch(first?: Start['first'], probes: Job[] = []): void {
    const { execution } = this.plan;
    const { broken, focused, failures } = this;
    const jobs = this.isOneFileEach ? [] : this.plan.jobs;
    const start = { execution, probes, first, jobs, broken, focused, failures };
    const onProbed = (): void => {
      this.probes = [];
      if (!this.isOneFileEach) this.fill();
    };
    const worker = new Supervised(this.spawner.take(), start, (event) => this.take(event), onProbed);
    this.workers.add(worker);
    worker.process.onPing(() => this.workers.has(worker) && this.safely(() => worker.read()));
    void worker.process.exited.then((ending) => this.safely(() => this.onExit(worker, ending)));
    if (this.isOneFileEach && this.waiting > 0) this.spawner.startAhead();
  }

  private launchProbe(): void {
    this.launch(undefined, this.probes);
  }

  private nextJob(): Job | undefined {
    const jobNumber = takeJobNumber(this.spawner.queue);
    const job = jobNumber === undefined ? undefined : this.plan.jobs[jobNumber];
    return job && this.broken.includes(job.name) ? this.nextJob() : job;
  }

  /** Starts the workers that the run has for certain, each on a job of its own. */
  private fill(): void {
    const { workers } = this.plan.execution;
    const certain = Math.min(this.most, Math.ceil(this.plan.jobs.length / FILES_FOR_A_WORKER));
    const wanted = workers || this.isOneFileEach ? this.most : certain;
    for (let job; !this.stopped && this.workers.size < wanted && (job = this.nextJob());)
      this.launch({ job, finished: [] });
  }

  private get isOneFileEach(): boolean {
    return this.plan.execution.isolate === true;
  }

  private get waiting(): number {
    return this.plan.jobs.length - this.done.size - this.workers.size;
  }

  /** Adds workers when the pace so far says that they pay. */
  private grow(elapsed: number): void {
    const workers = [...this.workers];
    if (workers.some(({ journal }) => !journal.activity)) return;
    this.busyTime += elapsed * workers.length;
    if (this.stopped || this.probes.length > 0 || this.isOneFileEach || this.busyTime < SAMPLE) return;
    const ahead = (this.busyTime / (this.done.size + workers.length)) * (this.waiting + workers.length);
    const wanted = Math.min(this.most, workers.length + this.waiting, Math.floor(ahead / WORTH_A_WORKER));
    while (this.workers.size < wanted) this.launch();
  }

  private watch(last: number): void {
    const tick = (): void => {
      const now = real.now();
      // A machine that slept, or a run that was suspended, has not made a feature slow.
      const elapsed = Math.min(now - last, TICK * 10);
      for (const worker of this.workers) worker.tick(elapsed);
      this.grow(elapsed);
      this.watch(now);
    };
    this.timer = real.setTimeout(() => this.safely(tick), TICK);
  }

  private tellAll(command: Command): void {
    for (const worker of this.workers) worker.process.send(command);
  }

  /** Each worker may fail in the same set-up, and a timer may throw again and again. */
  private isRepeat(event: RunEvent): boolean {
    if (event.type !== 'error') return false;
    const { file, line, message } = event.failure;
    const key = JSON.stringify([event.file, file, line, message]);
    return this.errors.size === this.errors.add(key).size;
  }

  private take(event: RunEvent): void {
    if (this.isRepeat(event)) return;
    this.emit(event);
    if (event.type === 'fileDone') this.done.add(event.file);
    else if (event.type === 'focused' && !this.focused) {
      this.focused = true;
      this.tellAll({ type: 'focus' });
    } else if (event.type === 'stopped' || event.type === 'unmatched' || event.type === 'refused') {
      this.stopped = true;
      this.tellAll({ type: 'stop' });
    } else if (event.type === 'error' || (event.type === 'result' && event.result.status === 'failed')) {
      const { maxfail } = this.plan.execution;
      if (++this.failures === maxfail) this.take({ type: 'stopped', reason: stoppedAfter(maxfail) });
    }
  }

  private interrupt(): void {
    this.stopped = this.interrupted = true;
    for (const worker of this.workers) worker.interrupt();
  }

  private killAll(): void {
    this.stopped = this.interrupted = true;
    for (const worker of this.workers) {
      worker.process.kill();
      worker.removeTemporaryFolders();
    }
  }

  private onExit(worker: Supervised, ending: string): void {
    worker.read();
    this.workers.delete(worker);
    if (!worker.journal.ended) worker.removeTemporaryFolders();
    if (this.interrupted) worker.journal.interrupt(worker.loss(ending));
    else if (!worker.journal.ended) this.recover(worker, ending);
    worker.process.close();
    if (this.probes.length === 0) this.fill();
    if (this.workers.size === 0) this.settle.resolve();
  }

  private recover(worker: Supervised, ending: string): void {
    const { journal } = worker;
    const { activity, file, finished, left } = journal;
    journal.blame(worker.loss(ending));
    if (!activity || activity.type === 'setup') return this.take({ type: 'stopped', reason: 'the set-up failed' });
    const job = this.plan.jobs.find(({ name }) => name === file);
    if (job && left > 0 && !this.stopped) return this.launch({ job, finished });
    if (job) {
      this.broken.push(job.name);
      this.take({ type: 'fileDone', file: job.name });
    }
    if (this.probes.length === 0) return;
    this.probes = job ? this.probes.filter((probe) => probe !== job) : [];
    if (this.probes.length > 0 && !this.stopped) this.launchProbe();
  }
}

/** The default executor: supervised child processes. */
export const executeInWorkers: Executor = (plan, emit, signal) => new Pool(plan, emit).run(signal);
