import type { StackStyle } from '../check/stack.js';
import type { Place } from '../core/site.js';
import type { Failure } from '../model/report.js';
import type { Interceptor } from './interceptor.js';

/** A failure in a scope that can still be read, for `--debug`. */
export interface Pause {
  failure: Failure;
  variables: string[];
  evaluate(code: string): unknown;
}

/** What a runner should report of the running test if its process is lost. */
export interface CrashNote {
  note: string;
  seed?: number;
}

/** What the runner, Tuvok's own or another, gives the lifecycle. */
export interface SessionOptions {
  /** In milliseconds. `Infinity` turns every limit off, also a test's own, for a debugger. */
  timeout: number;
  /** How users of this runner raise that limit, if they can. */
  timeoutSetting: string | undefined;
  /** The user's options that matter here, under their names in the configuration. */
  settings: { soft?: boolean; locals?: boolean; stack?: StackStyle };
  /** They apply to every file, spec and test. */
  interceptors: readonly Interceptor[];
  output: {
    /** What the running try has printed so far. */
    peek(): string;
    /** Starts afresh for another try. What was printed so far stays in the test's output. */
    nextTry(): void;
    /** Puts this text in place of what has been printed since `nextTry`. */
    reset(text: string): void;
  };
  /** Whether the runner has reported this error already, as it does one that keeps a file from loading. */
  hasReported?(error: object): boolean;
  /** Whether the run has been ended from outside, as by Ctrl-C. */
  isInterrupted?(): boolean;
  /** `stopRun()` was called where no feature's outcome can say so. */
  onStop?(reason: string): void;
  /** Called before each stretch of user code that gets a fresh time limit: a set-up, a try, a hook, a clean-up. */
  onTimeLimit?(milliseconds: number): void;
  /** Called before each part of such a stretch, such as `setup()` and then the feature. */
  onStage?(): void;
  /** Something that the running feature's author should know, and that fails nothing. */
  onWarning?(message: string, place: Place): void;
  /** Called as each failure is recorded, so that a later crash cannot lose it. */
  onFailure?(failure: Failure): void;
  onCrashNote?(words: CrashNote): void;
  /** A folder that the runner should remove if this process is lost before it does so itself. */
  onTemporaryFolder?(path: string): void;
  /**
   * A failure raised by work that went on after its end. `culprit` is the test or spec that left it, unless a hook or
   * fixture did.
   */
  onLateFailure(failure: Failure, file: string, culprit?: { id: string; name: string }): void;
  /** Awaited after a failure and before clean-up. Needs code compiled with `inspect`. */
  onPause?(pause: Pause): Promise<void>;
}

export const timeLimitOf = ({ timeout }: SessionOptions, own: number | undefined): number =>
  timeout === Infinity ? Infinity : (own ?? timeout);
