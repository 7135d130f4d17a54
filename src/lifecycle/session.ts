import { real } from '../core/timers.js';
import type { TestOutcome } from '../model/planned.js';
import type { Failure, Status } from '../model/report.js';
import { Attempt } from './attempt.js';
import { EarlierResults } from './earlier-results.js';
import type { StateSetup } from './execution-state.js';
import { type ActiveTest, type Interceptor, aroundTest, inOrder } from './interceptor.js';
import { Lifetime } from './lifetime.js';
import { type Steps, drive, wait } from './maybe-async.js';
import { OpenSpec } from './open-spec.js';
import { type SessionOptions, timeLimitOf } from './session-options.js';
import type { Spec, Test } from './test.js';

/** Runs the tests of one spec, as a runner asks for them. Its promises never reject. */
export class Session {
  private readonly options: SessionOptions;
  private readonly file: string;
  private readonly lifetime: Lifetime;
  private readonly earlier = new EarlierResults();
  /** Those that every test of the spec has. */
  private readonly interceptors: readonly Interceptor[];
  private open: OpenSpec | undefined;
  private attempt: Attempt | undefined;

  constructor(
    private readonly spec: Spec,
    ofFile: StateSetup,
  ) {
    const { options } = ofFile;
    this.options = options;
    this.file = ofFile.subject.file;
    this.lifetime = new Lifetime('spec', ofFile.lifetime);
    const settingUp: Interceptor = {
      phase: 'setting up',
      aroundTest: (active, proceed) => this.inSpec(active, proceed),
    };
    this.interceptors = inOrder([settingUp, ...options.interceptors, ...spec.interceptors]);
  }

  /** Sets the spec up first, if that has not happened and this test is not skipped. */
  run(test: Test, id: string, seed?: number): TestOutcome | Promise<TestOutcome> {
    const start = real.now();
    const { name, line, tags, variables } = test;
    const row = test.row && { index: test.row.index, variables: variables! };
    const setup = this.setupFor({ id, name, file: this.file, line, tags, row }, test);
    const all =
      test.interceptors.length > 0 ? inOrder([...this.interceptors, ...test.interceptors]) : this.interceptors;
    this.attempt = undefined;
    const active: ActiveTest = { test, earlier: this.earlier, setup, variables, seed };
    const outcome = drive(aroundTest(all, active, (innermost) => this.tryOnce(innermost, all)));
    return 'then' in outcome
      ? outcome.then((late) => this.conclude(test, late, start))
      : this.conclude(test, outcome, start);
  }

  get isSequence(): boolean {
    return this.spec.isSequence;
  }

  /** Tells of a test that ran elsewhere, on which later ones may depend. */
  remember(test: Test, status: Status): void {
    this.earlier.add(test, status);
  }

  /** Stops waiting for the set-up or the feature that is running. Every clean-up still runs. */
  interrupt(): void {
    this.open?.interrupt();
    this.attempt?.interrupt();
  }

  /** Cleans the spec up, if it was set up, and gives the failures of that. */
  close(): Failure[] | Promise<Failure[]> {
    return this.open ? drive(this.open.close()) : [];
  }

  private conclude(test: Test, outcome: TestOutcome, start: number): TestOutcome {
    this.remember(test, outcome.status);
    outcome.durationMs = real.now() - start;
    return outcome;
  }

  private setupFor(subject: StateSetup['subject'], { place, timeout }: Test | Spec): StateSetup {
    const { lifetime, options, spec } = this;
    const { timeoutAdvice } = spec;
    return { subject, place, lifetime, options, timeout: timeLimitOf(options, timeout), timeoutAdvice };
  }

  private inSpec(active: ActiveTest, proceed: (active: ActiveTest) => Steps<TestOutcome>): Steps<TestOutcome> {
    const { open } = this;
    return open && !open.blocked && !open.inContext ? proceed(active) : this.enterSpec(active, proceed);
  }

  private *enterSpec(active: ActiveTest, proceed: (active: ActiveTest) => Steps<TestOutcome>): Steps<TestOutcome> {
    if (!this.open) {
      const { spec, file } = this;
      const { name, line, tags } = spec;
      const setup = this.setupFor({ id: `${file}::${name}`, name, file, line, tags }, spec);
      this.open = new OpenSpec(spec, this.interceptors, setup);
      yield* this.open.open();
    }
    const { blocked, inContext } = this.open;
    if (blocked) return { ...blocked };
    return yield* inContext ? wait(inContext(() => drive(proceed(active)))) : proceed(active);
  }

  private tryOnce(active: ActiveTest, interceptors: readonly Interceptor[]): Steps<TestOutcome> {
    if (this.attempt) this.options.output.nextTry();
    this.attempt = new Attempt(active, interceptors);
    return this.attempt.perform();
  }
}
