// What a front end hands the lifecycle, which itself knows nothing of classes or blocks.
import type { Inspector } from '../check/scope.js';
import type { Place } from '../core/site.js';
import type { PlannedSpec, PlannedTest } from '../model/planned.js';
import type { ExecutionState } from './execution-state.js';
import type { Interceptor } from './interceptor.js';
import type { Steps } from './maybe-async.js';
import type { TimeLimit } from './time-limit.js';

export type Variables = Record<string, unknown>;

/** A piece of the user's code. Its label, such as `setup()`, is shown with a failure in it. */
export type Stage = [label: string | undefined, work: () => unknown];

/** One try of a test's own code. */
export interface TestBody {
  /** Runs the test's set-up and the test. Gives whether they ran to their end. */
  run(limit: TimeLimit): Steps<boolean>;
  /** The test has ended, or is no longer waited for. */
  end(isComplete: boolean): void;
  /** What must run now, whatever came of the test. */
  cleanups(): Stage[];
  /** Whether an assertion made now is about the test's outcome, and so counts as a check. */
  readonly inConditions: boolean;
  /** The index of the block that is running. */
  block: number | undefined;
  inspector(): Inspector | undefined;
}

/** The rows of a feature whose data has not been read. */
export interface UnreadRows {
  /** Reads the data, once. Gives a promise only if the data is asynchronous, and never fails. */
  read(): Test[] | Promise<Test[]>;
  /** `false` if no row can have this name, whatever the data. */
  mayBeNamed(name: string): boolean;
}

export interface Test extends PlannedTest {
  place: Place;
  /** A failed condition lets it go on. */
  isSoft: boolean;
  /** Its failures are not going to be shown, so there is no use in explaining or repeating them. */
  isExpectedToFail: boolean;
  /** The values of its row. */
  variables: Variables | undefined;
  /** Its own, which come after those of the run and of its spec. */
  interceptors: readonly Interceptor[];
  /** If it only stands for its rows. A runner reads them, and runs those in its place. */
  unread: UnreadRows | undefined;
  createBody(state: ExecutionState, variables: Variables | undefined): TestBody;
}

export interface Spec extends PlannedSpec {
  place: Place;
  tags: string[];
  /** The time limit of its own set-up and clean-up. */
  timeout: number | undefined;
  /** How its author raises one time limit, as in "give it …". */
  timeoutAdvice: string;
  /** In source order. A feature that cannot run is one test, which fails. */
  tests: Test[];
  interceptors: readonly Interceptor[];
  setups: Stage[];
  cleanups: Stage[];
}
