import { availableParallelism } from 'node:os';
import { real } from '../../core/timers.js';
import type { Emit, Executor, Job, Plan, RunEvent } from '../plan.js';
import { type Command, type Start, stoppedAfter } from '../protocol.js';
import { Lane } from './lane.js';
import { Pace, certainWorkers } from './pace.js';
import { Supervised } from './supervised.js';

const TICK = 40;

/** Keeps workers on the jobs until all are done, and replaces those that are lost. */
class Pool {
  private readonly workers = new Map<Supervised, Lane>();
  private readonly lanes: Lane[];
  private readonly paces: Map<Lane, Pace>;
  private readonly most: number;
  private readonly errors = new Set<string>();
  private failures = 0;
  private focused = false;
  private stopped = false;
  private interrupted = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private settle!: { resolve(): void; reject(error: unknown): void };

  constructor(
    private readonly plan: Plan,
    private readonly emit: Emit,
  ) {
    const { jobs, execution } = plan;
    this.lanes = Lane.allOf(plan);
    this.paces = new Map(this.lanes.map((lane) => [lane, new Pace(lane)]));
    this.most = execution.debug ? 1 : Math.min(execution.workers ?? availableParallelism(), jobs.length);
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
        this.proceed();
        this.watch(real.now());
      });
    } finally {
      signal?.removeEventListener('abort', interrupt);
      real.clearTimeout(this.timer);
      process.off('exit', killAll);
      this.killAll();
      for (const lane of this.lanes) lane.close();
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

  private workersOf(lane: Lane): Supervised[] {
    return [...this.workers].flatMap(([worker, its]) => (its === lane ? worker : []));
  }

  private get isProbing(): boolean {
    return this.lanes.some(({ probes }) => probes.length > 0);
  }

  private launch(lane: Lane, first?: Start['first'], probes: Job[] = []): void {
    const { execution, broken } = lane;
    const { focused, failures } = this;
    // No file runs until those of every lane have been probed.
    const onlyProbes = this.lanes.some((other) => other !== lane && other.probes.length > 0);
    const jobs = lane.isOneFileEach || onlyProbes ? [] : lane.jobs;
    const start = { execution, probes, first, jobs, broken, focused, failures };
    const onProbed = (): void => {
      lane.probes = [];
      if (jobs.length > 0) this.fill();
    };
    const worker = new Supervised(lane.spawner.take(), start, (event) => this.take(event, lane), onProbed);
    this.workers.set(worker, lane);
    worker.process.onPing(() => this.workers.has(worker) && this.safely(() => worker.read()));
    void worker.process.exited.then((ending) => this.safely(() => this.onExit(worker, lane, ending)));
    if (lane.isOneFileEach && lane.jobs.length > lane.done.size + this.workersOf(lane).length)
      lane.spawner.startAhead();
  }

  /** Probes one lane after another, and then runs the files. */
  private proceed(): void {
    const unprobed = this.lanes.find(({ probes }) => probes.length > 0);
    if (!unprobed) this.fill();
    else if (!this.stopped && this.workers.size === 0) this.launch(unprobed, undefined, unprobed.probes);
    if (this.workers.size === 0) this.settle.resolve();
  }

  /**
   * Starts the workers that the run has for certain, each on a job of its own. Each lane gets one before any gets two.
   */
  private fill(): void {
    for (let share = 1; share <= this.most; share++)
      for (const lane of this.lanes) {
        if (this.stopped || this.workers.size >= this.most) return;
        const job = this.workersOf(lane).length < Math.min(share, certainWorkers(lane)) && lane.nextJob();
        if (job) this.launch(lane, { job, finished: [] });
      }
  }

  /** Adds workers when the pace so far says that they pay. */
  private grow(elapsed: number): void {
    for (const lane of new Set(this.workers.values())) {
      const workers = this.workersOf(lane);
      const wanted = this.paces.get(lane)!.workersWorthHaving(workers, elapsed);
      if (this.stopped || this.isProbing) continue;
      for (let count = workers.length; count < wanted && this.workers.size < this.most; count++) this.launch(lane);
    }
  }

  private watch(last: number): void {
    const tick = (): void => {
      const now = real.now();
      // A machine that slept, or a run that was suspended, has not made a feature slow.
      const elapsed = Math.min(now - last, TICK * 10);
      for (const worker of this.workers.keys()) worker.tick(elapsed);
      this.grow(elapsed);
      this.watch(now);
    };
    this.timer = real.setTimeout(() => this.safely(tick), TICK);
  }

  private tellAll(command: Command): void {
    for (const worker of this.workers.keys()) worker.process.send(command);
  }

  /** Each worker may fail in the same set-up, and a timer may throw again and again. */
  private isRepeat(event: RunEvent, lane: Lane): boolean {
    if (event.type !== 'error') return false;
    const { file, line, message } = event.failure;
    const key = JSON.stringify([event.file && lane.idIn(event.file, event.file), file, line, message]);
    return this.errors.size === this.errors.add(key).size;
  }

  private take(event: RunEvent, lane: Lane): void {
    if (this.isRepeat(event, lane)) return;
    this.emit(lane.label(event));
    if (event.type === 'fileDone') {
      if (lane.done.add(event.file).size === lane.jobs.length)
        for (const worker of this.workersOf(lane)) worker.dismissIfStarting();
    } else if (event.type === 'focused' && !this.focused) {
      this.focused = true;
      this.tellAll({ type: 'focus' });
    } else if (event.type === 'stopped' || event.type === 'unmatched' || event.type === 'refused') {
      this.stopped = true;
      this.tellAll({ type: 'stop' });
    } else if (event.type === 'error' || (event.type === 'result' && event.result.status === 'failed')) {
      const { maxfail } = this.plan.execution;
      if (++this.failures === maxfail) this.take({ type: 'stopped', reason: stoppedAfter(maxfail) }, lane);
    }
  }

  private interrupt(): void {
    this.stopped = this.interrupted = true;
    for (const worker of this.workers.keys()) worker.interrupt();
  }

  private killAll(): void {
    this.stopped = this.interrupted = true;
    for (const worker of this.workers.keys()) {
      worker.process.kill();
      worker.removeTemporaryFolders();
    }
  }

  private onExit(worker: Supervised, lane: Lane, ending: string): void {
    worker.read();
    this.workers.delete(worker);
    if (!worker.journal.ended) worker.removeTemporaryFolders();
    if (this.interrupted) worker.journal.interrupt(worker.loss(ending));
    else if (!worker.journal.ended && !worker.isDismissed) this.recover(worker, lane, ending);
    worker.process.close();
    this.proceed();
  }

  private recover(worker: Supervised, lane: Lane, ending: string): void {
    const { journal } = worker;
    const { activity, file, finished, left } = journal;
    journal.blame(worker.loss(ending));
    if (worker.isStarting || activity?.type === 'setup')
      return this.take({ type: 'stopped', reason: 'the set-up failed' }, lane);
    const job = lane.jobs.find(({ name }) => name === file);
    if (job && left > 0 && !this.stopped) return this.launch(lane, { job, finished });
    if (job) {
      lane.broken.push(job.name);
      this.take({ type: 'fileDone', file: job.name }, lane);
    }
    lane.probes = job ? lane.probes.filter((probe) => probe !== job) : [];
  }
}

/** The default executor: supervised child processes. */
export const executeInWorkers: Executor = (plan, emit, signal) => new Pool(plan, emit).run(signal);
