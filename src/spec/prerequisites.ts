import { signalOf } from '../check/signals.js';
import { misuse } from '../core/problems.js';
import { isThenable } from '../core/values.js';
import type { Failure, Status } from '../model/report.js';
import type { Outcome, PlannedTest } from './contract.js';
import type { Feature } from './test.js';
import { failed, skipped } from './verdicts.js';

const WORST_FIRST: Status[] = ['failed', 'passed', 'skipped'];

/** Decides from the directives, and from the features so far, whether a test is to be skipped. */
export class Prerequisites {
  /** By feature: `failed` if any row did, else `passed` if any did. */
  private readonly statuses = new Map<string, Status>();
  private firstFailure: PlannedTest | undefined;

  constructor(private readonly stepwise: boolean) {}

  remember(test: PlannedTest, status: Status): void {
    const known = this.statuses.get(test.feature) ?? status;
    this.statuses.set(test.feature, WORST_FIRST.indexOf(status) < WORST_FIRST.indexOf(known) ? status : known);
    if (status === 'failed') this.firstFailure ??= test;
  }

  reasonToSkip(test: PlannedTest, { directions, place }: Feature): string | undefined {
    for (const { when, reason } of directions.skips ?? []) {
      const holds: unknown = typeof when === 'function' ? when() : when;
      if (isThenable(holds))
        misuse(
          'The condition of @skipIf is a promise, which would always skip. In the feature, write `if (await …) skipNow(reason)`.',
          place,
        );
      if (holds) return reason;
    }
    const { firstFailure } = this;
    if (this.stepwise && firstFailure && firstFailure.feature !== test.feature)
      return `@stepwise: '${firstFailure.name}' failed`;
    const unmet = test.dependsOn.find((name) => this.statuses.get(name) !== 'passed');
    if (unmet === undefined) return undefined;
    const status = this.statuses.get(unmet);
    return `depends on '${unmet}', which ${status === 'failed' ? 'failed' : status ? 'was skipped' : 'did not run'}`;
  }

  /** The outcome of a feature whose `where` block threw, perhaps by `skipNow()`. */
  withoutData(error: unknown, toFailure: (error: unknown) => Failure): Outcome {
    const signal = signalOf(error);
    return signal?.kind === 'skip'
      ? skipped(signal.reason)
      : failed([{ ...toFailure(error), context: ['reading the data of `where`'] }]);
  }
}
