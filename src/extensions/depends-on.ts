import { isText } from '../core/values.js';
import { type Interceptor, addInterceptor, deciding } from '../lifecycle/interceptor.js';
import { skipped } from '../lifecycle/outcomes.js';
import type { Directive } from '../model/extension.js';
import { withOneArgument } from '../spec/directive.js';

const unlessPassed = (feature: string): Interceptor =>
  deciding('prerequisites', ({ earlier }) => {
    const status = earlier.statusOf(feature);
    const fate = status === 'failed' ? 'failed' : status ? 'was skipped' : 'did not run';
    return status === 'passed' ? undefined : skipped(`depends on '${feature}', which ${fate}`);
  });

function notEarlier(needed: string, feature: string, earlier: readonly string[]): string {
  const candidates =
    earlier.length > 0
      ? `The earlier ones are:\n${earlier.map((name) => `  ${name}`).join('\n')}`
      : `'${feature}' is the first.`;
  return `@dependsOn names an earlier feature of the class, as written, and '${needed}' is none. ${candidates}`;
}

/** Skipped unless that earlier feature of the class passed. On a class, it holds for the features after that one. */
export const dependsOn: (feature: string) => Directive = withOneArgument(
  'dependsOn',
  "one feature's name (repeat it for more)",
  isText,
  (needed: string) => ({
    onFeature(test, { isOnClass, features, index }) {
      const at = features.indexOf(needed);
      if (at >= 0 && at < index) {
        test.needs = [...test.needs, needed];
        addInterceptor(test, unlessPassed(needed));
        return undefined;
      }
      if (!isOnClass) return notEarlier(needed, test.feature, features.slice(0, index));
      return at < 0 ? `@dependsOn names a feature of the class, as written, and '${needed}' is none.` : undefined;
    },
  }),
);
