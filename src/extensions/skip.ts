import { misuse } from '../core/problems.js';
import { isText, isThenable } from '../core/values.js';
import { addInterceptor, deciding } from '../lifecycle/interceptor.js';
import { failed, failureOfError, skipped } from '../lifecycle/outcomes.js';
import type { Directive } from '../model/extension.js';
import { directive } from '../spec/directive.js';
import type { Effect } from '../spec/effect.js';

const whileRunning = 'call skipNow(reason) here';
const PROMISED_CONDITION =
  'The condition of @skipIf is a promise, which would always skip. In the feature, write `if (await …) skipNow(reason)`.';

function skipping(condition: unknown, reason: string): Omit<Effect, 'name'> {
  const interceptor = deciding('skipping', ({ setup }) => {
    try {
      const holds: unknown = typeof condition === 'function' ? condition() : condition;
      if (isThenable(holds)) misuse(PROMISED_CONDITION, setup.place);
      return holds ? skipped(reason) : undefined;
    } catch (error) {
      // A directive's code is moved by the compiler, so the stack would name the class's line.
      return failed([{ ...failureOfError(error, setup), ...setup.place, context: ['@skipIf'] }]);
    }
  });
  return { fitsRow: true, onFeature: (test) => addInterceptor(test, interceptor) };
}

/** `@skip`, or `@skip('reason')`. */
export const skip: Directive = directive('skip', {
  takes: 'a reason (for a condition, use @skipIf)',
  bare: () => skipping(true, 'marked @skip'),
  read: ([reason, ...rest]) => rest.length === 0 && isText(reason) && skipping(true, reason),
  whileRunning,
});

/** A function is asked just before the feature would run. */
export const skipIf: (condition: boolean | (() => boolean), reason: string) => Directive = directive('skipIf', {
  takes: 'a condition and then a reason',
  read: ([condition, reason, ...rest]) => rest.length === 0 && isText(reason) && skipping(condition, reason),
  whileRunning,
});
