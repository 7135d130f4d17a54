import { toFailure } from '../check/failure.js';
import { addResponseBodies } from '../check/response-bodies.js';
import type { Raised } from '../check/scope.js';
import { originOf } from '../check/stack.js';
import { type Problem, problemError } from '../core/problems.js';
import type { Place } from '../core/site.js';
import { withoutRepeatedErrors } from '../model/repeats.js';
import type { Failure } from '../model/report.js';
import { mockControllers } from '../mock/controller.js';
import { real } from '../core/timers.js';
import { takeStartedWork } from './async-work-detector.js';
import { type Cleanup, type SetupMethods, cleanUp } from './setup-methods.js';
import type { ExecutionState } from './execution-state.js';
import { TimeLimit } from './time-limit.js';
import { type Steps, wait } from './maybe-async.js';
import type { Test } from './test.js';

// Saved before a spec can replace it. Node reports unhandled rejections between macrotasks.
const { setImmediate } = process.getBuiltinModule('node:timers');
// Features that start no such work run on without a turn of the event loop, but for this many milliseconds at most.
const LONGEST_TURN = 5;
let lastTurn = 0;

async function nextMacrotask(): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve));
  lastTurn = real.now();
}

const NO_CHECK =
  'No check ran in this feature, so it could not have failed.\n' +
  'Look for a loop over nothing, a branch that was not taken, or a helper that asserts nothing.\n' +
  'Conditions, counts, thrown() and other assertions are checks; descriptions, `console` and `void` are not.\n' +
  'Nor is an `if` before fail(). Write the condition itself.';

/** One try of one test: a fresh instance, its fixtures, the feature, and the clean-up. */
export class Attempt {
  private instance: Record<string, Function> | undefined;
  private failures: Map<Raised, Failure> | undefined;
  private readonly place: Place;

  constructor(
    readonly run: ExecutionState,
    private readonly test: Test,
    private readonly spec: { type: Function; fixtures: SetupMethods; timeout: number },
  ) {
    this.place = test.of.place;
  }

  *perform(): Steps<Failure[]> {
    const { run } = this;
    mockControllers.running = run.controller;
    const completed = yield* this.runFeature();
    if (!completed) for (const frame of run.frames) frame.abort();
    if (!run.abandoned) this.refuseUnfinished();
    run.inConditions = false;
    if (completed && !run.failed && run.controller.unfinished) yield this.refuseLateCalls();
    if (run.failed) yield this.pause();

    const cleanups = this.cleanups();
    if (cleanups.length > 0 || run.resources.length > 0) yield* cleanUp(run, cleanups, this.spec.timeout, this.place);
    run.stage = undefined;
    // After the clean-up, which may want the stream as it was. A pending feature's failures are not shown.
    if (run.failed && this.test.of.directions.pending === undefined)
      yield addResponseBodies(run.scope.raised, (raised) => this.report([raised])[0]);
    if (completed && run.skipped === undefined && run.stopped === undefined) this.judgeWhole();
    if (run.skipped === undefined && !run.controller.crossFeatureCalls.isEmpty)
      this.judge(() => run.controller.crossFeatureCalls.judge());
    run.controller.isJudged = true;
    run.controller.hasFailed = run.failed;
    if (takeStartedWork() || run.hasWaited || real.now() - lastTurn > LONGEST_TURN) yield nextMacrotask();
    run.ended = run.controller.closed = true;
    if (mockControllers.running === run.controller) mockControllers.running = undefined;
    const failures = withoutRepeatedErrors(this.report(run.scope.raised));
    run.releaseWarnings(failures);
    return failures;
  }

  /** Each failure is rendered once, as soon as the stage that raised it ends: clean-up may change its values. */
  report(all: readonly Raised[]): Failure[] {
    const { options } = this.run.setup;
    return all.map((raised) => {
      let failure: Failure | undefined = (this.failures ??= new Map()).get(raised);
      if (failure) return failure;
      this.failures.set(
        raised,
        (failure = toFailure(raised.error, { raised, stack: options.stack, fallback: this.place })),
      );
      options.onFailure?.(failure);
      return failure;
    });
  }

  private *runFeature(): Steps<boolean> {
    const { run, test } = this;
    const limit = new TimeLimit(run, this.spec.timeout, this.place);
    if (!limit.perform('a field of the class', () => void (this.instance = Reflect.construct(this.spec.type, []))))
      return false;
    const instance = this.instance!;
    for (const setup of this.spec.fixtures.setup(instance))
      if (!(yield* wait(limit.perform('setup()', () => setup.call(instance))))) return false;

    const args = test.of.outline.params.map((name) => test.variables?.[name]);
    const ran = limit.perform(undefined, () => instance[test.feature](...args));
    if (!(typeof ran === 'boolean' ? ran : yield ran)) return false;
    const isOpen = run.frames.some(({ label }) => label === 'when' || label === 'then');
    return !isOpen || (yield* wait(limit.perform(undefined, () => run.frames.forEach((frame) => frame.leave()))));
  }

  private cleanups(): Cleanup[] {
    const { instance, run } = this;
    if (
      run.frames.length === 1 &&
      run.frames[0].cleanups.length === 0 &&
      this.spec.fixtures.cleanup(instance!).length === 0
    )
      return [];
    const blocks = run.frames.toReversed().flatMap((frame) => frame.cleanups.map((work): Cleanup => [undefined, work]));
    const methods = instance ? this.spec.fixtures.cleanup(instance) : [];
    return [...blocks, ...methods.map((method): Cleanup => ['cleanup()', () => method.call(instance)])];
  }

  private refuseUnfinished(): void {
    const { run } = this;
    if (run.unfinished.size === 0) return;
    // After a failure the feature could not have waited for them.
    const forgotten = run.failed || run.skipped !== undefined ? [] : [...run.unfinished];
    for (const { name, origin } of forgotten)
      this.refuse(
        `The feature ended before this ${name}() did, so its checks came too late. Put \`await\` before it.`,
        originOf(origin),
      );
    run.abandoned = true;
  }

  private async refuseLateCalls(): Promise<void> {
    await nextMacrotask();
    this.judge(() => this.run.controller.unfinished?.judgeLate() ?? []);
  }

  private judge(problems: () => Problem | Problem[]): void {
    const { scope } = this.run;
    try {
      for (const problem of [scope.run(problems)].flat()) scope.record(problemError(problem));
    } catch (error) {
      scope.record(error); // From a matcher of the user's.
    }
  }

  private judgeWhole(): void {
    const { run } = this;
    if (run.failed && !run.soft) return;
    if (run.frames[0]) run.frames[0].block = undefined;
    if (run.controller.hasCounts) this.judge(() => run.controller.settle());
    else if (run.scope.checks === 0 && !run.failed) {
      const skipped = run.subtests.find((subtest) => subtest.skipped !== undefined)?.skipped;
      if (skipped === undefined) this.refuse(NO_CHECK);
      else run.skipped = skipped;
    }
  }

  private refuse(text: string, place: Place = this.place): void {
    this.run.scope.record(problemError({ kind: 'misuse', explanation: { text, spans: [] }, place }));
  }

  private async pause(): Promise<void> {
    const { raised } = this.run.scope;
    const [failure] = this.report(raised);
    const { inspector } = raised[0];
    if (inspector)
      await this.run.setup.options.onPause?.({ failure, variables: inspector.names, evaluate: inspector.evaluate });
  }
}
