import { addResponseBodies } from '../check/response-bodies.js';
import { type Raised, Scope } from '../check/scope.js';
import { originOf } from '../check/stack.js';
import { type Problem, problemError } from '../core/problems.js';
import { real } from '../core/timers.js';
import { mockControllers } from '../mock/controller.js';
import { missingAnswerNote } from '../mock/messages.js';
import type { TestOutcome } from '../model/planned.js';
import { withoutRepeatedErrors } from '../model/repeats.js';
import type { Failure, Subtest } from '../model/report.js';
import { takeStartedWork } from './async-work-detector.js';
import { ExecutionState } from './execution-state.js';
import { type ActiveTest, type Interceptor, around } from './interceptor.js';
import { Lifetime } from './lifetime.js';
import { type Steps, nextMacrotask } from './maybe-async.js';
import { interrupted, passed, unusualOutcome } from './outcomes.js';
import { cleanUp, endLifetime } from './release.js';
import type { TestBody } from './test.js';
import { TimeLimit } from './time-limit.js';

// Features that start no asynchronous work run on without a turn of the event loop, but for this many milliseconds at
// most.
const LONGEST_TURN = 5;
let lastTurn = 0;

async function takeTurn(): Promise<void> {
  await nextMacrotask();
  lastTurn = real.now();
}

const NO_CHECK =
  'No check ran in this feature, so it could not have failed.\n' +
  'Look for a loop over nothing, a branch that was not taken, or a helper that asserts nothing.\n' +
  'Conditions, counts, thrown() and other assertions are checks; descriptions, `console` and `void` are not.\n' +
  'Nor is an `if` before fail(). Write the condition itself.';

/** One try of one test. */
export class Attempt {
  private readonly state: ExecutionState;
  private readonly body: TestBody;
  private phase: 'hooks' | 'body' | 'cut short' | 'complete' = 'hooks';
  private checkedNothing = false;
  private failures: Map<Raised, Failure> | undefined;

  constructor(
    private readonly active: ActiveTest,
    private readonly interceptors: readonly Interceptor[],
  ) {
    const { setup, test, variables } = active;
    const { subject, place, options, timeout, timeoutAdvice } = setup;
    const lifetime = new Lifetime('feature', setup.lifetime);
    const isSoft = test.isSoft || options.settings.soft;
    const own = { subject, place, lifetime, options, timeout, timeoutAdvice, isSoft, test };
    this.state = new ExecutionState(own, (state) => test.createBody(state, variables));
    this.body = this.state.body!;
  }

  /** Stops waiting for the test's own code. Hooks and clean-ups run on. */
  interrupt(): void {
    if (this.phase === 'body') this.state.stage?.abandon();
  }

  *perform(): Steps<TestOutcome> {
    const { state } = this;
    const { controller, setup } = state;
    // 1. The user's code, from the outside in. Calls of shared mocks belong to this try from now on.
    mockControllers.running = controller;
    yield* around(this.interceptors, 'aroundAttempt', state, () => this.runBody());
    // 2. Its resources, which a hook may have used until now.
    if (setup.lifetime.hasWork) yield* endLifetime(state);
    else setup.lifetime.end();
    state.enter(undefined);
    // 3. The bodies of responses. A clean-up may have wanted such a stream as it was.
    if (state.failed && !this.active.test.isExpectedToFail)
      yield addResponseBodies(state.scope.raised, (raised) => this.report([raised])[0]);
    // 4. The counts that cover the whole try, and so the calls that its clean-up made too. Then what extensions
    // have left for the end.
    this.judgeCalls();
    state.lastChecks?.forEach((check) => check());
    // 5. A turn of the event loop, so that a rejection which nothing handles still fails this try.
    if (takeStartedWork() || real.now() - lastTurn > LONGEST_TURN) yield takeTurn();
    // 6. The end. What comes later is reported outside the test.
    state.end();
    controller.closed = true;
    if (mockControllers.running === controller) mockControllers.running = undefined;
    return this.outcome();
  }

  private *runBody(): Steps<void> {
    const { state, body } = this;
    if (state.setup.options.isInterrupted?.()) return;
    this.phase = 'body';
    const isComplete = yield* body.run(new TimeLimit(state));
    this.phase = isComplete ? 'complete' : 'cut short';
    body.end(isComplete);
    if (state.hasUnfinished && !state.abandoned) this.refuseUnfinished();
    // Work that `when` did not await gets a turn, before a clean-up can stop it.
    if (isComplete && !state.failed && state.controller.unfinished) yield this.refuseLateCalls();
    if (state.failed) yield this.pause();
    const cleanups = body.cleanups();
    if (cleanups.length > 0) yield* cleanUp(state, cleanups);
  }

  private refuseUnfinished(): void {
    const { state } = this;
    // After a failure the feature could not have waited for them.
    const forgotten = state.failed || state.skipped !== undefined ? [] : [...state.unfinished];
    for (const { name, origin } of forgotten)
      state.refuse(
        `The feature ended before this ${name}() did, so its checks came too late. Put \`await\` before it.`,
        originOf(origin),
      );
    state.ignoreLateFailures();
  }

  private async refuseLateCalls(): Promise<void> {
    await takeTurn();
    this.judge(() => this.state.controller.unfinished?.judgeLate() ?? []);
  }

  /** Renders the failures before a clean-up can change their values, and lets a debugger look at the first. */
  private async pause(): Promise<void> {
    const { raised } = this.state.scope;
    const [failure] = this.report(raised);
    const { inspector } = raised[0];
    if (!inspector || this.active.isProvisional) return;
    // What is typed there may call the feature's fixtures. Its failures stay in this scope.
    const evaluate = (code: string): unknown => new Scope(this.state, undefined).run(() => inspector.evaluate(code));
    await this.state.setup.options.onPause?.({ failure, variables: inspector.names, evaluate });
  }

  private judgeCalls(): void {
    const { state } = this;
    const { controller } = state;
    if (this.phase === 'complete' && state.skipped === undefined && state.stopped === undefined) this.judgeWhole();
    if (state.skipped === undefined && controller.hasCrossFeatureCalls)
      this.judge(() => controller.crossFeatureCalls.judge());
    controller.isJudged = true;
    controller.hasFailed = state.failed;
  }

  private judgeWhole(): void {
    const { state } = this;
    if (state.failed && !state.soft) return;
    this.body.block = undefined;
    if (state.controller.hasCounts) return this.judge(() => state.controller.settle());
    if (state.scope.checks > 0 || state.failed) return;
    const skipped = state.subtests.find((subtest) => subtest.skipped !== undefined)?.skipped;
    if (skipped !== undefined) return state.skip(skipped);
    this.checkedNothing = true;
    state.refuse(NO_CHECK);
  }

  private judge(problems: () => Problem | Problem[]): void {
    const { scope } = this.state;
    try {
      for (const problem of [scope.run(problems)].flat()) scope.record(problemError(problem));
    } catch (error) {
      scope.record(error); // From a matcher of the user's.
    }
  }

  /** Each failure is rendered once. */
  private report(all: readonly Raised[]): Failure[] {
    return all.map((raised) => {
      let failure: Failure | undefined = (this.failures ??= new Map()).get(raised);
      if (failure) return failure;
      this.failures.set(raised, (failure = this.state.failureOf(raised)));
      if (!this.active.isProvisional) this.state.setup.options.onFailure?.(failure);
      return failure;
    });
  }

  private outcome(): TestOutcome {
    const { state } = this;
    const failures = state.failed ? withoutRepeatedErrors(this.report(state.scope.raised)) : [];
    state.releaseWarnings(failures);
    if (failures[0]) failures[0].message += missingAnswerNote(state.scope.raised[0], state.controller.calls);
    // Only Ctrl-C cuts a try short without a failure, a skip or a stop.
    const outcome = unusualOutcome(state, failures) ?? (this.phase === 'complete' ? passed() : interrupted());
    if (state.setup.options.isInterrupted?.()) outcome.isInterrupted = true;
    if (this.checkedNothing && failures.length === 1) outcome.checkedNothing = true;
    if (state.subtests.length > 0)
      outcome.subtests = state.subtests.map(({ name, params, raised, skipped: reason }): Subtest => {
        const status = raised.length > 0 ? 'failed' : reason === undefined ? 'passed' : 'skipped';
        return { name, params, status, reason: status === 'skipped' ? reason! : null, failures: this.report(raised) };
      });
    const { attached } = state.setup.lifetime;
    return attached ? Object.assign(outcome, attached) : outcome;
  }
}
