import { addInterceptor, deciding } from '../lifecycle/interceptor.js';
import { skipped } from '../lifecycle/outcomes.js';
import type { Directive } from '../model/extension.js';
import { withoutArguments } from '../spec/directive.js';

// The other rows of the feature that failed still run.
const afterFailure = deciding('prerequisites', ({ test, earlier: { firstFailure } }) =>
  firstFailure && firstFailure.feature !== test.feature
    ? skipped(`@stepwise: '${firstFailure.name}' failed`)
    : undefined,
);

/** After a failure, the class's remaining features are skipped. */
export const stepwise: Directive = withoutArguments('stepwise', {
  onClass(spec) {
    spec.isSequence = true;
    addInterceptor(spec, afterFailure);
  },
});
