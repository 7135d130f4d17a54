import type { Loader } from '../../loader/loader.js';
import type { Job } from '../plan.js';
import { type Finished, loadLimit } from '../protocol.js';
import type { WorkerContext } from './context.js';
import { type Loaded, loadSpecFile } from './load.js';
import { type FileRun, runClass } from './run-class.js';
import { type Candidate, pointedAt, schedule, select } from './select.js';

/** Loads and runs spec files, each at most once. */
export class FileRunner {
  private readonly probed = new Map<string, { loaded: Loaded; resume(): void }>();

  constructor(
    private readonly context: WorkerContext,
    private readonly loader: Loader,
  ) {}

  /** Loads a file ahead of the run. Returns whether each of its locations selects something. */
  async probe(job: Job): Promise<boolean> {
    const { context } = this;
    const loaded = await loadSpecFile(context, this.loader, job);
    this.probed.set(job.file, { loaded, resume: context.globals.suspend() });
    this.choose(job, loaded);
    if (loaded.failed || loaded.skipped !== undefined) return true;
    const unmatched =
      job.selectors?.filter((selector) => pointedAt(loaded.candidates, job.name, selector).length === 0) ?? [];
    for (const selector of unmatched) context.journal.add({ type: 'unmatched', file: job.name, selector });
    return unmatched.length === 0;
  }

  async run(job: Job, finished: Finished = []): Promise<void> {
    const { context, loader } = this;
    const { journal, execution } = context;
    context.file = job.name;
    const probed = this.probed.get(job.file);
    if (probed) journal.begin({ type: 'load', file: job.name }, loadLimit(execution));
    probed?.resume();
    const loaded = probed?.loaded ?? (await loadSpecFile(context, loader, job));
    this.probed.delete(job.file);

    this.tellDependencies(job);
    if (loaded.failure) context.error(loaded.failure);
    if (loaded.skipped !== undefined && !context.focused) this.skip(job, loaded.skipped, loaded.output);

    const classes = schedule(loaded.candidates, this.choose(job, loaded), execution.seed);
    const file: FileRun = { name: job.name, finished: new Map(finished), left: 0, loadOutput: loaded.output };
    const isDue = ({ order }: Candidate): boolean => !file.finished.has(order);
    for (const tests of classes) file.left += tests.filter(isDue).length;
    for (const tests of classes) if (!context.stopped && tests.some(isDue)) await runClass(context, file, tests);
    // Features may have imported more.
    this.tellDependencies(job);
    context.restoreGlobals();
    journal.add({ type: 'between' });
    journal.write({ type: 'fileDone', file: job.name });
  }

  private tellDependencies({ name, file }: Job): void {
    const { journal, execution } = this.context;
    if (execution.trackDependencies)
      journal.add({ type: 'dependencies', file: name, dependencies: this.loader.dependenciesOf(file) });
  }

  /** In CI `@only` fails instead of narrowing. */
  private choose(job: Job, { candidates }: Loaded): Candidate[] {
    const { context } = this;
    const chosen = select(candidates, job, context.execution);
    if (context.execution.ci) return chosen;
    const focused = chosen.filter(({ test }) => test.only);
    if (focused.length > 0) context.focus();
    return context.focused ? focused : chosen;
  }

  private skip({ name }: Job, reason: string, output: string): void {
    const test = { id: name, line: 1, spec: '', name, order: 0, blocks: [] };
    this.context.journal.add({ type: 'test', test, left: 0 });
    this.context.journal.add({ type: 'verdict', verdict: { status: 'skipped', reason, durationMs: 0, output } });
  }
}
