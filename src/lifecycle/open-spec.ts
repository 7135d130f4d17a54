import { AsyncLocalStorage } from 'node:async_hooks';
import type { TestOutcome } from '../model/planned.js';
import type { Failure } from '../model/report.js';
import { ExecutionState, type StateSetup } from './execution-state.js';
import { type Interceptor, around } from './interceptor.js';
import { type Steps, drive, wait } from './maybe-async.js';
import { interrupted, unusualOutcome } from './outcomes.js';
import { cleanUp, endLifetime } from './release.js';
import type { Spec, Stage } from './test.js';
import { TimeLimit } from './time-limit.js';

/**
 * A spec from its set-up to its clean-up. A runner asks for one test at a time, while an `aroundSpec` hook wants to be
 * around them all. So the hooks run as one long task, which waits in its middle until the spec is closed.
 */
export class OpenSpec {
  /** What every test comes to, if the set-up did not finish. */
  blocked: TestOutcome | undefined;
  /** Runs work in the asynchronous context in which the hooks called `proceed()`, such as that of a transaction. */
  inContext: (<T>(work: () => T) => T) | undefined;
  private readonly state: ExecutionState;
  private phase: 'hooks' | 'setting up' | 'open' = 'hooks';
  /** None until the set-up has begun. */
  private cleanups: Stage[] = [];
  private task: Promise<void> | undefined;
  private onOpen: (() => void) | undefined;
  private resume: (() => void) | undefined;

  constructor(
    private readonly spec: Spec,
    private readonly interceptors: readonly Interceptor[],
    setup: StateSetup,
  ) {
    this.state = new ExecutionState(setup);
  }

  *open(): Steps<void> {
    if (!this.interceptors.some(({ aroundSpec }) => aroundSpec)) return this.becomeOpen(yield* this.setUp());
    this.task = Promise.resolve(drive(this.runHooks()));
    if (this.phase !== 'open') yield Promise.race([this.task, new Promise<void>((resolve) => (this.onOpen = resolve))]);
  }

  /** Stops waiting for the spec's own set-up. */
  interrupt(): void {
    if (this.phase === 'setting up') this.state.stage?.abandon();
  }

  /** Gives the failures of the clean-up. */
  *close(): Steps<Failure[]> {
    const { state } = this;
    // Those so far are in `blocked`, or were reported as late ones.
    const reported = state.scope.raised.length;
    state.reopenToClose();
    this.resume?.();
    if (this.task) yield this.task;
    else yield* cleanUp(state, this.cleanups);
    yield* endLifetime(state);
    state.end();
    return state.scope.raised.slice(reported).map((raised) => state.failureOf(raised));
  }

  /** Gives whether it ran to its end. */
  private *setUp(): Steps<boolean> {
    const { state } = this;
    this.phase = 'setting up';
    if (state.setup.options.isInterrupted?.()) return false;
    this.cleanups = this.spec.cleanups;
    let isComplete = true;
    for (const [label, work] of this.spec.setups) isComplete &&= yield* wait(new TimeLimit(state).perform(label, work));
    return isComplete;
  }

  private *runHooks(): Steps<void> {
    yield* around(this.interceptors, 'aroundSpec', this.state, () => this.runInsideHooks());
    // A hook has failed or skipped before `proceed()`.
    if (this.phase !== 'open') this.becomeOpen(false);
  }

  private *runInsideHooks(): Steps<void> {
    const isComplete = yield* this.setUp();
    this.inContext = AsyncLocalStorage.snapshot();
    const closed = new Promise<void>((resolve) => (this.resume = resolve));
    this.becomeOpen(isComplete);
    yield closed;
    yield* cleanUp(this.state, this.cleanups);
  }

  private becomeOpen(isComplete: boolean): void {
    this.phase = 'open';
    this.state.end();
    this.blocked = unusualOutcome(this.state) ?? (isComplete ? undefined : interrupted());
    this.onOpen?.();
  }
}
