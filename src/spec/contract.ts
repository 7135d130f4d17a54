import type { Place } from '../core/site.js';
import type { Failure, Result, SpecInfo, Status } from '../model/report.js';

/** One feature or data row, before it runs. Paths in this file's types are absolute. */
export interface PlannedTest extends Pick<Result, 'feature' | 'name' | 'blocks' | 'row'> {
  /** The lines of the feature. An inherited one that is written in another file has its class's first line. */
  line: number;
  endLine: number;
  /** The line of its row, in a table. */
  rowLine?: number;
  tags: string[];
  only: boolean;
  /** From `@timeout`. */
  timeout?: number;
  /** From `@retry`. */
  retries: number;
  /** The features named by `@dependsOn`. A runner that selects this test selects those too, and keeps their order. */
  dependsOn: string[];
  /** Where planning could not wait for the feature's data: the tests to run in place of this one. It never rejects. */
  rows?: Promise<PlannedTest[]>;
}

export interface PlannedSpec extends SpecInfo {
  endLine: number;
  /** Its tests must keep their order. */
  stepwise: boolean;
  /** In source order. A feature that cannot run (a misuse, unreadable data) is one test, which fails. */
  tests: PlannedTest[];
  open(options: SessionOptions): SpecSession;
}

export interface Outcome extends Pick<Result, 'status' | 'reason' | 'durationMs' | 'failures' | 'subtests'> {
  retries?: Result['retries'];
  flaky?: true;
  checks?: Result['checks'];
  /** The reason given to `stopRun()`. */
  stop?: string;
}

/** One class, from `setupSpec` to `cleanupSpec`. Its promises never reject. */
export interface SpecSession {
  /** Runs `setupSpec` first, if that has not happened and this test is not skipped. */
  run(test: PlannedTest): Outcome | Promise<Outcome>;
  /** Tells of a test that ran elsewhere, for `@stepwise` and `@dependsOn`. */
  remember(test: PlannedTest, status: Status): void;
  /** Runs `cleanupSpec` if `setupSpec` was due, and gives its failures. */
  close(): Promise<Failure[]>;
}

/** A failure in a scope that can still be read, for `--debug`. */
export interface Pause {
  failure: Failure;
  variables: string[];
  evaluate(code: string): unknown;
}

export interface SessionOptions {
  /** In milliseconds; `Infinity` for none. */
  timeout: number;
  soft?: boolean;
  locals?: boolean;
  logChecks?: boolean;
  /** `stopRun()` was called where no feature's outcome can say so. */
  onStop?(reason: string): void;
  stack?: 'short' | 'full' | 'none';
  /** What the running feature has printed so far. */
  output(): string;
  /** Called before each stretch of user code that gets a fresh time limit: a fixture of the class, a try, a clean-up. */
  onTimeLimit?(milliseconds: number): void;
  /** Something that the running feature's author should know, and that fails nothing. */
  onWarning?(message: string, place: Place): void;
  /** Called as each failure is recorded, so that a later crash cannot lose it. */
  onFailure?(failure: Failure): void;
  /** A failure raised by a feature's leftover work after its outcome was given. */
  onLateFailure(test: PlannedTest | undefined, failure: Failure): void;
  /** Awaited after a failure and before clean-up. Needs code compiled with `inspect`. */
  onPause?(pause: Pause): Promise<void>;
}
