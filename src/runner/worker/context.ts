import { toFailure } from '../../check/failure.js';
import type { Place } from '../../core/site.js';
import type { Page } from '../../dom/page.js';
import type { Interceptor } from '../../lifecycle/interceptor.js';
import { Lifetime } from '../../lifecycle/lifetime.js';
import type { Session } from '../../lifecycle/session.js';
import type { Failure } from '../../model/report.js';
import { nameOf } from '../../loader/paths.js';
import { withNote, withOutput } from '../output.js';
import type { Execution } from '../plan.js';
import { type Start, stoppedAfter } from '../protocol.js';
import { type Capture, captureFile, passThrough } from './capture.js';
import { Globals } from './globals.js';
import { Handles, type Leak } from './handles.js';
import { Journal, type Link } from './journal.js';
import { TestOutput } from './test-output.js';

/** What the parts of a worker share. */
export class WorkerContext {
  readonly execution: Execution;
  readonly journal: Journal;
  readonly capture: Capture;
  readonly testOutput: TestOutput;
  readonly handles: Handles;
  globals: Globals;
  /** What the worker's fixtures hang on. */
  readonly lifetime = new Lifetime('worker');
  /** Those of the options and the configuration. */
  readonly interceptors: Interceptor[] = [];
  /** That of the class which is running. */
  session: Session | undefined;
  page: Page | undefined;
  /** A file has changed something for good, so the next must have another worker. */
  isSpent = false;
  restoreListeners = (): void => {};
  /** The file that is being loaded or run, or was last. */
  file = '.';
  private failures: number;
  private readonly waits = new Set<(value: undefined) => void>();
  /** Where each possible culprit of a leak stands. Kept only if leaks are errors. */
  private readonly places = new Map<string, Place>();
  private readonly warned = new Set<string>();
  private readonly reported = new WeakMap<object, string>();

  constructor(
    start: Start,
    private readonly link: Link,
  ) {
    this.execution = start.execution;
    this.journal = new Journal(link);
    this.capture = start.execution.output === 'capture' ? captureFile(this.journal) : passThrough();
    this.testOutput = new TestOutput(this.capture, start.execution.output === 'capture');
    this.globals = new Globals();
    this.handles = new Handles();
    this.failures = start.failures;
    link.orders.focus ||= start.focused;
    link.onInterrupt = () => {
      link.orders.stop = link.orders.interrupt = true;
      this.journal.urge({ type: 'interrupted' });
      this.session?.interrupt();
      for (const giveUp of this.waits) giveUp(undefined);
    };
  }

  get inspected(): boolean {
    return this.link.inspected ?? false;
  }

  get stopped(): boolean {
    return this.link.orders.stop;
  }

  get interrupted(): boolean {
    return this.link.orders.interrupt;
  }

  get focused(): boolean {
    return this.link.orders.focus;
  }

  /**
   * Gives `undefined` if the run is ended from outside first. A race with one lasting promise would keep every result
   * alive.
   */
  unlessInterrupted<T>(work: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      if (this.interrupted) resolve(undefined);
      this.waits.add(resolve);
      work.then(
        (value) => (this.waits.delete(resolve), resolve(value)),
        (error: unknown) => (this.waits.delete(resolve), reject(error)),
      );
    });
  }

  focus(): void {
    if (!this.focused) this.journal.urge({ type: 'focused' });
    this.link.orders.focus = true;
  }

  stop(reason: string): void {
    this.link.orders.stop = true;
    this.journal.urge({ type: 'stopped', reason });
  }

  refuseRun(message: string): void {
    this.link.orders.stop = true;
    const { cwd, root = cwd } = this.execution;
    this.journal.urge({ type: 'refused', message: root === cwd ? message : `In ${nameOf(cwd, root)}: ${message}` });
  }

  countFailure(): void {
    const { maxfail } = this.execution;
    if (++this.failures === maxfail) this.stop(stoppedAfter(maxfail));
  }

  /** A failure outside any feature. `file` is the spec file to run again for it. */
  error(failure: Failure, file: string = this.file): void {
    this.journal.write({ type: 'error', failure, file });
    this.countFailure();
  }

  /** For an error that no feature's work raised. `origin` begins a sentence. */
  reportUnclaimed(error: unknown, origin: string): void {
    const failure = this.describe(error);
    const note = `${origin} outside any feature, during or after ${this.file}.`;
    if (failure) this.error(withOutput(withNote(failure, note), this.capture.peek()));
  }

  /** The failures of a clean-up outside any feature. The first shows what that printed. */
  errorsWithOutput(failures: Failure[]): void {
    const output = this.capture.take();
    failures.forEach((failure, at) => this.error(at === 0 ? withOutput(failure, output) : failure));
  }

  /** Once for each place, however many rows reach it. */
  warn(message: string, { file, line }: Place): void {
    const culprit = `${nameOf(this.execution.cwd, file)}:${line}`;
    if (this.warned.has(culprit)) return;
    this.warned.add(culprit);
    this.journal.add({ type: 'warning', warning: { message, culprit } });
  }

  /** `undefined` for an error that has been described before. A module's error counts for each file that imports it. */
  describe(error: unknown): Failure | undefined {
    if (this.reported.get(error as object) === this.file) return undefined;
    if (typeof error === 'object' && error !== null) this.reported.set(error, this.file);
    const fallback: Place = { file: this.file, line: 1, column: 1 };
    return toFailure(error, { stack: this.execution.stack, fallback });
  }

  hasDescribed(error: object): boolean {
    return this.reported.has(error);
  }

  /** Notes what the code that has just run left behind. */
  noteAfter(culprit: string, line = 1): void {
    if (this.execution.failOnLeaks) this.places.set(culprit, { file: this.file, line, column: 1 });
    this.globals.noteAfter(culprit);
    const ids = this.handles.noteAfter(culprit);
    if (ids) this.journal.add({ type: 'suspects', ids });
  }

  restoreGlobals(): void {
    this.restoreListeners();
    for (const leak of this.globals.restore()) this.leak(leak);
  }

  leak({ message, culprit }: Leak): void {
    if (!this.execution.failOnLeaks) return this.journal.add({ type: 'warning', warning: { message, culprit } });
    const place = this.places.get(culprit) ?? { file: culprit, line: 1, column: 1 };
    this.error({ kind: 'misuse', message: `${culprit}: ${message}`, ...place }, place.file);
  }
}
