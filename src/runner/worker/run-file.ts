import { isThenable } from '../../core/values.js';
import { type Steps, drive, wait } from '../../lifecycle/maybe-async.js';
import type { SessionOptions } from '../../lifecycle/session-options.js';
import type { Loader } from '../../loader/loader.js';
import type { Job, Selector } from '../plan.js';
import { type Finished, loadLimit } from '../protocol.js';
import { type Choice, chooseTests } from './choose.js';
import type { WorkerContext } from './context.js';
import { FileScope, hasFileHooks } from './file-scope.js';
import { FreshFiles } from './fresh-files.js';
import { type Loaded, loadSpecFile } from './load.js';
import { type FileRun, runClass } from './run-class.js';
import type { Candidate } from './select.js';

interface Probed {
  scope: FileScope;
  loaded: Loaded;
  /** Makes the file's changes to globals again. */
  resume(): void;
}

/** Loads and runs spec files, each at most once. */
export class FileRunner {
  private readonly probed = new Map<string, Probed>();
  /** A file that it loaded ahead has been ended, and cannot be loaded again. So another worker must run the files. */
  cannotRunFiles = false;
  private readonly fresh: FreshFiles;

  constructor(
    private readonly context: WorkerContext,
    private readonly loader: Loader,
    private readonly options: SessionOptions,
  ) {
    this.fresh = new FreshFiles(context, loader);
  }

  /** Loads a file ahead of the run. Returns whether each of its locations selects something. */
  *probe(job: Job): Steps<boolean> {
    const scope = new FileScope(this.context, job, this.options);
    const unmatched: Selector[] = [];
    yield* scope.during(() => this.loadAhead(job, scope, unmatched));
    if (!this.probed.has(job.file)) {
      this.cannotRunFiles ||= !this.fresh.isInUse;
      yield* scope.end();
      this.context.restoreGlobals();
      this.fresh.end();
      this.cannotRunFiles ||= this.context.isSpent && !this.context.inspected;
    }
    return unmatched.length === 0;
  }

  *run(job: Job, finished: Finished = []): Steps<void> {
    const { context } = this;
    const { journal } = context;
    const probed = this.probed.get(job.file);
    this.probed.delete(job.file);
    const scope = probed?.scope ?? new FileScope(context, job, this.options);
    const hasRun = yield* scope.during(() => this.loadAndRun(job, scope, probed, finished));
    const { skipped, failed } = scope.state;
    if (!hasRun && !failed && skipped !== undefined) this.skip(job, skipped, context.capture.take());
    yield* scope.end();
    // Features may have imported more.
    this.tellDependencies(job);
    context.restoreGlobals();
    this.fresh.end();
    journal.add({ type: 'between' });
    journal.write({ type: 'fileDone', file: job.name });
  }

  /** Ends the files that were loaded ahead, and then left to another worker. */
  *endProbed(): Steps<void> {
    for (const { scope } of this.probed.values()) yield* scope.end();
  }

  private *loadAhead(job: Job, scope: FileScope, unmatched: Selector[]): Steps<void> {
    const { context } = this;
    const loaded = yield* wait(this.load(job));
    unmatched.push(...(yield* this.choose(job, loaded, true)).unmatched);
    // Two files' hooks or fixtures must not be in force at once. Under a debugger there is no other worker, so they
    // are.
    const { lifetime } = scope.state.setup;
    if (this.fresh.isInUse || hasFileHooks(context) || (lifetime.isUsed && !context.inspected)) return;
    lifetime.suspend();
    const resumeGlobals = context.globals.suspend();
    this.probed.set(job.file, { scope, loaded, resume: () => (resumeGlobals(), lifetime.resume()) });
  }

  private load(job: Job): Promise<Loaded> {
    return loadSpecFile(this.context, job, () => this.fresh.load(job));
  }

  private *loadAndRun(job: Job, scope: FileScope, probed: Probed | undefined, finished: Finished): Steps<void> {
    const { context } = this;
    if (probed) context.journal.begin({ type: 'load', file: job.name }, loadLimit(context.execution));
    probed?.resume();
    const loaded = probed?.loaded ?? (yield* wait(this.load(job)));
    this.tellDependencies(job);
    if (loaded.failure) context.error(loaded.failure);
    if (loaded.skipped !== undefined) this.skip(job, loaded.skipped, loaded.output);
    const { classes, unmatched } = yield* this.choose(job, loaded, false);
    if (unmatched.length > 0) return;

    const { setup } = scope.state;
    const file: FileRun = {
      name: job.name,
      setup,
      seeds: job.seeds,
      finished: new Map(finished),
      left: 0,
      loadOutput: loaded.output,
    };
    const isDue = ({ order }: Candidate): boolean => !file.finished.has(order);
    for (const tests of classes) file.left += tests.filter(isDue).length;
    for (const tests of classes) if (!context.stopped && tests.some(isDue)) yield* runClass(context, file, tests);
  }

  /** Reading the data of `where` blocks counts as a part of loading. */
  private *choose(job: Job, loaded: Loaded, isProbe: boolean): Steps<Choice> {
    const { context } = this;
    const isLoaded = !loaded.failed && loaded.skipped === undefined;
    const choosing = isLoaded && drive(chooseTests(context, job, loaded.specs, isProbe));
    const choice = isThenable(choosing) ? yield* wait(context.unlessInterrupted(choosing)) : choosing;
    context.noteAfter(job.name);
    if (!choice) return { classes: [], unmatched: [] };
    loaded.output += context.capture.take();
    for (const selector of choice.unmatched) context.journal.urge({ type: 'unmatched', file: job.name, selector });
    return choice;
  }

  private tellDependencies({ name, file }: Job): void {
    const { journal, execution } = this.context;
    if (execution.trackDependencies)
      journal.add({
        type: 'dependencies',
        file: name,
        dependencies: this.loader.dependenciesOf(file),
        globs: this.loader.globsOf(file),
      });
  }

  private skip({ name }: Job, reason: string, output: string): void {
    const { journal, focused } = this.context;
    if (focused) return;
    journal.add({ type: 'test', test: { id: name, line: 1, spec: '', name, order: 0, blocks: [] }, left: 0 });
    journal.add({ type: 'verdict', verdict: { status: 'skipped', reason, durationMs: 0, output } });
  }
}
