import type { Result, SpecInfo } from './report.js';
import type { SnapshotClaim } from './snapshots.js';

/** One feature or data row before it runs, with what a runner needs to choose and order it. */
export interface PlannedTest extends Pick<Result, 'feature' | 'name' | 'blocks' | 'row'> {
  /** The lines of the feature. An inherited one that is written in another file has its class's first line. */
  line: number;
  endLine: number;
  /** The line of its row, in a table. */
  rowLine: number | undefined;
  tags: string[];
  /** It narrows the run to itself and others like it. */
  isFocused: boolean;
  /** Its own time limit, in milliseconds. */
  timeout: number | undefined;
  /** Earlier features of its spec. A runner that chooses this test chooses those too, and keeps their order. */
  needs: string[];
}

/** A group of tests that share their set-up. Its `file` is absolute. */
export interface PlannedSpec extends SpecInfo {
  endLine: number;
  /** Each test needs all those before it. */
  isSequence: boolean;
}

/** Plain data that extensions add to the outcome of a try. */
export interface Attachment extends Pick<Result, 'checks'> {
  snapshots?: SnapshotClaim[];
}

/** What came of a test, or of one try of it. The paths in its failures are absolute. */
export interface TestOutcome
  extends
    Attachment,
    Pick<Result, 'status' | 'reason' | 'durationMs' | 'failures' | 'subtests'>,
    Pick<Result, 'retries' | 'flaky' | 'seed'> {
  /** The reason given to `stopRun()`. */
  stop?: string;
  /** The run was ended from outside while the test ran. */
  isInterrupted?: true;
  /** Its only failure is that no check ran. */
  checkedNothing?: true;
}
