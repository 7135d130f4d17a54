import { signalOf } from '../check/signals.js';
import { misuseError } from '../core/problems.js';
import type { Place } from '../core/site.js';
import { addInterceptor, deciding } from '../lifecycle/interceptor.js';
import { failed, failureOfError, skipped } from '../lifecycle/outcomes.js';
import type { Test } from '../lifecycle/test.js';

/** Makes a test that is written wrongly fail without running. */
export function refuseTest(test: Test, text: string, place: Place = test.place): void {
  const error = misuseError(text, place);
  addInterceptor(
    test,
    deciding('refusing', ({ setup }) => failed([failureOfError(error, setup)])),
  );
}

export const READING_DATA = 'reading the data of `where`';

/** The one test of a feature whose `where` block threw. A skip comes first: missing data is often its reason. */
export function withoutData(whole: Test, error: unknown): Test {
  const signal = signalOf(error);
  const verdict = deciding('prerequisites', ({ setup }) =>
    signal?.kind === 'skip'
      ? skipped(signal.reason)
      : failed([{ ...failureOfError(error, setup), context: [READING_DATA] }]),
  );
  return { ...whole, unread: undefined, interceptors: [...whole.interceptors, verdict] };
}
