import { toFailure } from '../check/failure.js';
import type { Raised } from '../check/scope.js';
import { use } from '../core/plugins.js';
import type { Place } from '../core/site.js';
import { real } from '../core/timers.js';
import type { Failure, Status, Subtest } from '../model/report.js';
import { MockController, mockControllers } from '../mock/controller.js';
import { missingAnswerNote } from '../mock/messages.js';
import { Attempt } from './attempt.js';
import type { Outcome, PlannedTest, SessionOptions, SpecSession } from './contract.js';
import { type Cleanup, SetupMethods, cleanUp } from './setup-methods.js';
import { ExecutionState, stoppedBy } from './execution-state.js';
import { Prerequisites } from './prerequisites.js';
import { TimeLimit } from './time-limit.js';
import { type Steps, drive, wait } from './maybe-async.js';
import type { Test } from './test.js';
import { applyPending, failed, skipped } from './verdicts.js';

const MAX_LOGGED_CHECKS = 1000;

export class Session implements SpecSession {
  private readonly fixtures: SetupMethods;
  private readonly prerequisites: Prerequisites;
  private readonly controller = new MockController(false, mockControllers.outermost);
  /** The run of `setupSpec` and `cleanupSpec`, once the first is due. */
  private classRun: ExecutionState | undefined;
  /** What every test comes to if `setupSpec` did not finish. */
  private blocked: Outcome | undefined;

  constructor(
    private readonly spec: { type: Function; place: Place; stepwise: boolean; timeout?: number },
    private readonly options: SessionOptions,
  ) {
    this.fixtures = new SetupMethods(spec.type);
    this.prerequisites = new Prerequisites(spec.stepwise);
  }

  remember(test: PlannedTest, status: Status): void {
    this.prerequisites.remember(test, status);
  }

  run(test: PlannedTest): Outcome | Promise<Outcome> {
    return drive(this.outcomeOf(test as Test));
  }

  private *outcomeOf(test: Test): Steps<Outcome> {
    const start = real.now();
    const outcome =
      this.settledEarly(test) ??
      (this.classRun ? this.blocked : yield* this.setUpClass()) ??
      (yield* this.tryUntilPassed(test));
    this.remember(test, outcome.status);
    // A class that is blocked gives every test the same outcome.
    return Object.assign(outcome === this.blocked ? { ...outcome } : outcome, { durationMs: real.now() - start });
  }

  async close(): Promise<Failure[]> {
    const run = this.classRun;
    if (!run) return [];
    const earlier = run.scope.raised.length;
    const cleanups = this.fixtures.cleanupSpec.map((method): Cleanup => [
      'cleanupSpec()',
      () => method.call(this.spec.type),
    ]);
    run.ended = false;
    run.isClosing = true;
    await drive(cleanUp(run, cleanups, this.limit(this.spec.timeout), this.spec.place));
    run.ended = true;
    return run.scope.raised.slice(earlier).map((raised) => this.failureOf(raised, this.spec.place));
  }

  /** `Infinity` in the options turns every limit off, for a debugger. */
  private limit(own: number | undefined): number {
    return this.options.timeout === Infinity ? Infinity : (own ?? this.options.timeout);
  }

  private failureOf(raised: Pick<Raised, 'error'> | Raised, fallback: Place): Failure {
    return toFailure(raised.error, {
      raised: 'context' in raised ? raised : undefined,
      stack: this.options.stack,
      fallback,
    });
  }

  /** A misuse is reported even in a skipped feature. Data that cannot be read is often the reason for the skip. */
  private settledEarly(test: Test): Outcome | undefined {
    const { of: feature, broken } = test;
    if (feature.broken) return failed([this.failureOf(feature.broken, feature.place)]);
    try {
      const reason = this.prerequisites.reasonToSkip(test, feature);
      if (reason !== undefined) return skipped(reason);
    } catch (error) {
      // A directive's code is moved by the compiler, so the stack would name the class's line.
      return failed([{ ...this.failureOf({ error }, feature.place), ...feature.place, context: ['@skipIf'] }]);
    }
    return broken && this.prerequisites.withoutData(broken.error, (error) => this.failureOf({ error }, feature.place));
  }

  private newRun(name: string, controller: MockController, test?: Test): ExecutionState {
    const { options } = this;
    const soft = Boolean(test && (test.of.directions.soft || options.soft));
    const late = (raised: Raised): void =>
      options.onLateFailure(test, this.failureOf(raised, test?.of.place ?? this.spec.place));
    return new ExecutionState({ name, soft, options, controller, variables: test?.variables, late });
  }

  private *setUpClass(): Steps<Outcome | undefined> {
    const { type, place, timeout } = this.spec;
    const run = (this.classRun = this.newRun(type.name, this.controller));
    for (const method of this.fixtures.setupSpec)
      if (
        !(yield* wait(new TimeLimit(run, this.limit(timeout), place).perform('setupSpec()', () => method.call(type))))
      )
        break;
    run.ended = true;
    const failures = run.scope.raised.map((raised) => this.failureOf(raised, place));
    return (this.blocked = this.unusualEnd(run, failures, place));
  }

  private unusualEnd(
    { stopped, skipped: reason }: ExecutionState,
    failures: Failure[],
    place: Place,
  ): Outcome | undefined {
    if (stopped === undefined && reason === undefined && failures.length === 0) return undefined;
    const { file, line, column } = place;
    if (stopped !== undefined) {
      const stop: Failure = { kind: 'exception', message: stoppedBy(stopped), file, line, column };
      return { ...failed([...failures, stop]), stop: stopped };
    }
    if (failures.length > 0) return failed(failures);
    return skipped(reason!);
  }

  private *tryUntilPassed(test: Test): Steps<Outcome> {
    const { pending } = test.of.directions;
    const retries: Failure[][] = [];
    for (;;) {
      let outcome = yield* this.tryOnce(test);
      const isFinal =
        outcome.status !== 'failed' ||
        outcome.stop !== undefined ||
        outcome.failures.some(({ kind }) => kind === 'misuse');
      if (pending !== undefined) return applyPending(outcome, pending, test);
      // A skip does not undo the failure of the try before it.
      if (outcome.status === 'skipped' && retries.length > 0) outcome = failed(retries.pop()!);
      if (isFinal || retries.length >= test.retries) {
        if (retries.length > 0) outcome.retries = retries;
        if (retries.length > 0 && outcome.status === 'passed') outcome.flaky = true;
        return outcome;
      }
      retries.push(outcome.failures);
    }
  }

  private *tryOnce(test: Test): Steps<Outcome> {
    const run = this.newRun(test.name, new MockController(true, this.controller), test);
    const attempt = new Attempt(run, test, {
      type: this.spec.type,
      fixtures: this.fixtures,
      timeout: this.limit(test.timeout),
    });
    const stopLogging = this.options.logChecks ? logChecks(run) : undefined;
    const failures = yield* attempt.perform();
    stopLogging?.();
    if (failures[0]) failures[0].message += missingAnswerNote(run.scope.raised[0], run.controller.calls);
    const outcome = this.unusualEnd(run, failures, test.of.place) ?? {
      status: 'passed',
      reason: null,
      durationMs: 0,
      failures,
      subtests: [],
    };
    outcome.subtests = run.subtests.map(({ name, params, raised, skipped: reason }): Subtest => {
      const status = raised.length > 0 ? 'failed' : reason === undefined ? 'passed' : 'skipped';
      return { name, params, status, reason: status === 'skipped' ? reason! : null, failures: attempt.report(raised) };
    });
    if (run.checks) outcome.checks = run.checks;
    return outcome;
  }
}

function logChecks(run: ExecutionState): () => void {
  const checks: NonNullable<ExecutionState['checks']> = (run.checks = []);
  return use({
    onPass({ source, file, line, explanation }) {
      if (ExecutionState.current() !== run || checks.length > MAX_LOGGED_CHECKS) return;
      const cut = `… further checks are left out: a feature logs at most ${MAX_LOGGED_CHECKS}`;
      checks.push(
        checks.length < MAX_LOGGED_CHECKS
          ? { source, file, line, explanation: explanation() }
          : { source: cut, file, line, explanation: cut },
      );
    },
  });
}
