import type { PlannedTest } from '../model/planned.js';
import type { Status } from '../model/report.js';

const WORST_FIRST: Status[] = ['failed', 'passed', 'skipped'];

/** What came of a spec's tests so far. */
export class EarlierResults {
  firstFailure: PlannedTest | undefined;
  private readonly statuses = new Map<string, Status>();

  add(test: PlannedTest, status: Status): void {
    const known = this.statuses.get(test.feature);
    if (!known || WORST_FIRST.indexOf(status) < WORST_FIRST.indexOf(known)) this.statuses.set(test.feature, status);
    if (status === 'failed') this.firstFailure ??= test;
  }

  /** `failed` if any row of the feature did, else `passed` if any did. */
  statusOf(feature: string): Status | undefined {
    return this.statuses.get(feature);
  }
}
