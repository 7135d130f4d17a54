import { type Interceptor, addInterceptor } from '../lifecycle/interceptor.js';
import { isFinal, withOtherTries } from '../lifecycle/outcomes.js';
import type { TestOutcome } from '../model/planned.js';
import type { Directive } from '../model/extension.js';
import { withOneArgument } from '../spec/directive.js';

const retrying = (extraTries: number): Interceptor => ({
  phase: 'trying again',
  key: 'retry',
  *aroundTest(active, proceed) {
    const earlier: TestOutcome[] = [];
    const most = active.test.isExpectedToFail ? 0 : extraTries;
    let outcome = yield* proceed(active);
    while (outcome.status === 'failed' && !isFinal(outcome) && earlier.length < most) {
      earlier.push(outcome);
      outcome = yield* proceed(active);
    }
    // A skip does not undo the failure of the try before it.
    if (outcome.status === 'skipped') outcome = earlier.pop() ?? outcome;
    return withOtherTries(outcome, earlier);
  },
});

/** Tries again after a failure. A later pass is reported as flaky. */
export const retry: (extraTries: number) => Directive = withOneArgument(
  'retry',
  'a whole number from 0',
  (tries) => Number.isInteger(tries) && (tries as number) >= 0,
  (extraTries: number) => ({
    fitsRow: true,
    onFeature: (test) => addInterceptor(test, retrying(extraTries)),
  }),
);
