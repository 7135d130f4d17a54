import { toFailure } from '../check/failure.js';
import { type Discarded, type Inspector, type Raised, Scope, type SubtestRecord } from '../check/scope.js';
import { type Signal, signalOf } from '../check/signals.js';
import { misuse, misuseError, problemError } from '../core/problems.js';
import type { Place } from '../core/site.js';
import type { MockController, MockOwner } from '../mock/controller.js';
import type { Failure, Variable } from '../model/report.js';
import { printShort } from '../print/print.js';
import type { Subject } from './interceptor.js';
import type { Lifetime } from './lifetime.js';
import type { SessionOptions } from './session-options.js';
import type { Test, TestBody } from './test.js';

export interface StateSetup {
  subject: Subject;
  /** Where a failure points if it names no place itself. */
  place: Place;
  lifetime: Lifetime;
  options: SessionOptions;
  /** In milliseconds, for each stretch of its code. */
  timeout: number;
  /** How to raise this one limit, as in "give it …". */
  timeoutAdvice: string | undefined;
  isSoft?: boolean;
  /** For a try: the test that it is a try of. */
  test?: Test;
  /** Whose code this is, if not a test's or a spec's own: a hook's, or a fixture's. */
  label?: string;
  /** The state that gets the failures which come after this one's end. Without it they go to the runner. */
  parent?: ExecutionState;
}

/** The stretch of user code that is running. `TimeLimit` is the one kind. */
export interface RunningStage {
  /** Such as `setup()`. None for the test itself. */
  readonly label: string | undefined;
  /** Stops waiting for it. */
  abandon(): void;
  /** Stops its clock until the returned function is called. */
  pause(): () => void;
  /** During a pause: the time so far no longer counts. */
  restart(): void;
}

export const stoppedBy = (reason: string): string => `stopRun() ended the run: ${reason}`;

function readLocals({ names, evaluate }: Inspector): Variable[] {
  return names.flatMap((name) => {
    try {
      return [{ name, value: printShort(evaluate(name), 200) }];
    } catch {
      return []; // Not reached yet.
    }
  });
}

/**
 * What has happened so far in one try of a test, in a spec's set-up and clean-up, in a hook, or in the making of a
 * fixture. User code finds it through its `Scope`, which follows that code across `await`.
 */
export class ExecutionState implements MockOwner {
  readonly subtests: SubtestRecord[] = [];
  readonly discarded: Discarded[] = [];
  readonly controller: MockController;
  /** Only a try has one. */
  readonly body: TestBody | undefined;
  /** For a try: what to call once its code has ended and its counts are judged. They may still fail it. */
  lastChecks: (() => void)[] | undefined;
  private currentScope: Scope;
  private unfinishedChecks: Set<{ name: string; origin: Error }> | undefined;
  private currentStage: RunningStage | undefined;
  /** `closing` is a spec's clean-up, after every test's outcome has been given. */
  private phase: 'running' | 'ended' | 'closing' = 'running';
  private wasAbandoned = false;
  private skipReason: string | undefined;
  private stopReason: string | undefined;
  private foreignSignal: ((error: unknown) => Signal | undefined) | undefined;
  private warnings: [message: string, place: Place][] | undefined;

  constructor(
    readonly setup: StateSetup,
    createBody?: (state: ExecutionState) => TestBody,
  ) {
    this.controller = setup.lifetime.controller;
    this.currentScope = new Scope(this, undefined, { soft: setup.isSoft });
    this.body = createBody?.(this);
  }

  static current(): ExecutionState | undefined {
    return Scope.current()?.owner as ExecutionState | undefined;
  }

  static demand(name: string): ExecutionState {
    return ExecutionState.current() ?? misuse(`${name} works only while a feature, a set-up method or a fixture runs.`);
  }

  get name(): string {
    return this.setup.subject.name;
  }

  get soft(): boolean {
    return this.setup.isSoft ?? false;
  }

  get unfinished(): Set<{ name: string; origin: Error }> {
    return (this.unfinishedChecks ??= new Set());
  }

  get hasUnfinished(): boolean {
    return Boolean(this.unfinishedChecks?.size);
  }

  get scope(): Scope {
    return this.currentScope;
  }

  get stage(): RunningStage | undefined {
    return this.currentStage;
  }

  get inConditions(): boolean {
    return this.body?.inConditions ?? false;
  }

  get ended(): boolean {
    return this.phase === 'ended';
  }

  get failed(): boolean {
    return this.currentScope.raised.length > 0;
  }

  /** Its code is no longer waited for, so whatever that code still does is no news. */
  get abandoned(): boolean {
    return this.wasAbandoned;
  }

  get skipped(): string | undefined {
    return this.skipReason;
  }

  get stopped(): string | undefined {
    return this.stopReason;
  }

  enter(stage: RunningStage | undefined): void {
    this.currentStage = stage;
  }

  skip(reason: string): void {
    if (this.ended) this.setup.parent?.skip(reason);
    this.skipReason ??= reason;
  }

  stop(reason: string): void {
    this.stopReason ??= reason;
    if (this.phase === 'running') return;
    if (this.setup.parent) return this.setup.parent.stop(reason);
    // No test's outcome is left to tell of it.
    this.scope.record(problemError({ kind: 'exception', explanation: { text: stoppedBy(reason), spans: [] } }));
    this.setup.options.onStop?.(reason);
  }

  /**
   * For another library's way to leave a test early, which is then no failure, and nothing that `thrown()` can claim.
   */
  recogniseSignals(signalOfError: (error: unknown) => Signal | undefined): void {
    this.foreignSignal = signalOfError;
  }

  signalOf(error: unknown): Signal | undefined {
    return signalOf(error) ?? this.foreignSignal?.(error);
  }

  /** What the user's code threw. `skipNow()` and `stopRun()` throw too, and are no failures. */
  recordThrown(error: unknown, details?: Partial<Raised>): void {
    const signal = this.signalOf(error);
    if (!signal) this.scope.record(error, details);
    else if (signal.kind === 'skip') this.skip(signal.reason);
    else if (this.stopped === undefined) this.stop(signal.reason);
  }

  refuse(text: string, place: Place = this.setup.place): void {
    this.scope.record(misuseError(text, place));
  }

  /** Ignores failures that come after the end. */
  ignoreLateFailures(): void {
    this.wasAbandoned = true;
  }

  /**
   * Gives up on the code that is running. After a failure or Ctrl-C, what that code still raises is only their effect.
   */
  abandon(): void {
    this.ignoreLateFailures();
    if (this.failed || this.setup.options.isInterrupted?.()) this.currentScope = this.scope.successor();
  }

  /** From now on a failure is a late one. */
  end(): void {
    this.phase = 'ended';
  }

  reopenToClose(): void {
    this.phase = 'closing';
  }

  /** Takes over the failures, the skip and the stop of code that ran on this state's behalf. */
  absorb(other: ExecutionState): void {
    for (const raised of other.scope.raised) this.scope.add(raised);
    if (other.skipped !== undefined) this.skip(other.skipped);
    if (other.stopped !== undefined) this.stop(other.stopped);
  }

  failureOf(raised: Raised): Failure {
    return toFailure(raised.error, { raised, stack: this.setup.options.settings.stack, fallback: this.setup.place });
  }

  annotate(raised: Raised): void {
    const label = this.stage?.label;
    if (label) raised.context.unshift(label);
    if (this.ended) return;
    const body = label ? undefined : this.body;
    raised.block = body?.block;
    raised.inspector ??= body?.inspector();
    if (this.setup.options.settings.locals && raised.inspector) raised.locals = readLocals(raised.inspector);
  }

  warn(message: string, place: Place): void {
    if (this.body && !this.ended) (this.warnings ??= []).push([message, place]);
    else this.setup.options.onWarning?.(message, place);
  }

  /** A warning about a line is no news beside a misuse on that line. */
  releaseWarnings(failures: readonly Failure[]): void {
    if (!this.warnings) return;
    for (const [message, place] of this.warnings)
      if (!failures.some(({ kind, file, line }) => kind === 'misuse' && file === place.file && line === place.line))
        this.setup.options.onWarning?.(message, place);
  }

  late(raised: Raised): void {
    const { parent, label, subject, options } = this.setup;
    if (this.abandoned) return;
    if (parent) parent.scope.add(raised);
    else options.onLateFailure(this.failureOf(raised), subject.file, label ? undefined : subject);
  }
}
