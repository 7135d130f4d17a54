import { type Discarded, type Inspector, type Raised, Scope, type SubtestRecord } from '../check/scope.js';
import { misuse, problemError } from '../core/problems.js';
import type { SiteTable } from '../core/site-table.js';
import type { Place } from '../core/site.js';
import type { Failure, LoggedCheck, Variable } from '../model/report.js';
import { printShort } from '../print/print.js';
import { MockController, type MockOwner } from '../mock/controller.js';
import type { SessionOptions } from './contract.js';
import type { Variables } from './data/sources.js';
import type { FeatureCall } from './feature-call.js';

export interface RunSetup {
  name: string;
  soft: boolean;
  options: SessionOptions;
  controller: MockController;
  variables?: Variables;
  late(raised: Raised): void;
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

/** The state of one try of a feature, or of a class's own fixtures. */
export class ExecutionState implements MockOwner {
  scope: Scope;
  readonly subtests: SubtestRecord[] = [];
  readonly unfinished = new Set<{ name: string; origin: Error }>();
  readonly discarded: Discarded[] = [];
  /** The feature methods that were entered: one, unless it calls another. */
  readonly frames: FeatureCall[] = [];
  /** Released in reverse, after `cleanup`. */
  readonly resources: (() => unknown)[] = [];
  readonly name: string;
  readonly soft: boolean;
  readonly controller: MockController;
  checks: LoggedCheck[] | undefined;
  private warnings: [message: string, place: Place][] | undefined;
  inConditions = false;
  ended = false;
  /** A class's run that has resumed for its clean-up, after every feature's outcome. */
  isClosing = false;
  hasWaited = false;
  /** It ran out of time, so whatever its code still does is no news. */
  abandoned = false;
  /** The fixture that is running, such as `setup()`. */
  stage: string | undefined;
  /** The latest `await` that this stage's own code has reached. */
  lastAwait: { table: SiteTable; index: number; value: unknown; isLoop: boolean; variables?: object } | undefined;
  skipped: string | undefined;
  stopped: string | undefined;
  /** Stops waiting for the stage that is running. */
  interrupt: (() => void) | undefined;

  constructor(readonly setup: RunSetup) {
    ({ name: this.name, soft: this.soft, controller: this.controller } = setup);
    this.scope = new Scope(this, undefined, { soft: setup.soft });
  }

  static current(): ExecutionState | undefined {
    return Scope.current()?.owner as ExecutionState | undefined;
  }

  static demand(name: string): ExecutionState {
    return ExecutionState.current() ?? misuse(`${name} works only while a feature or one of its fixtures runs.`);
  }

  get failed(): boolean {
    return this.scope.raised.length > 0;
  }

  /** Stops waiting for the code that is running. After a failure, what that code still does is only its effect. */
  abandon(): void {
    this.abandoned = true;
    if (this.failed) this.scope = this.scope.successor();
  }

  stop(reason: string): void {
    this.stopped ??= reason;
    if (!this.ended && !this.isClosing) return;
    // No feature's outcome is left to tell of it.
    this.scope.record(problemError({ kind: 'exception', explanation: { text: stoppedBy(reason), spans: [] } }));
    this.setup.options.onStop?.(reason);
  }

  annotate(raised: Raised): void {
    const frame = this.stage ? undefined : this.frames[0];
    if (this.stage) raised.context.unshift(this.stage);
    if (this.ended) return;
    raised.block = frame?.block;
    raised.inspector ??= frame?.inspector();
    if (this.setup.options.locals && raised.inspector) raised.locals = readLocals(raised.inspector);
  }

  warn(message: string, place: Place): void {
    if (this.controller.isFeature && !this.ended) (this.warnings ??= []).push([message, place]);
    else this.setup.options.onWarning?.(message, place);
  }

  /** A warning about a line is no news beside a misuse on that line. */
  releaseWarnings(failures: readonly Failure[]): void {
    for (const [message, place] of this.warnings ?? [])
      if (!failures.some(({ kind, file, line }) => kind === 'misuse' && file === place.file && line === place.line))
        this.setup.options.onWarning?.(message, place);
  }

  late(raised: Raised): void {
    if (!this.abandoned) this.setup.late(raised);
  }
}
