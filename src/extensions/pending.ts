import { isText } from '../core/values.js';
import { type Interceptor, addInterceptor } from '../lifecycle/interceptor.js';
import { failed, skipped } from '../lifecycle/outcomes.js';
import type { Test } from '../lifecycle/test.js';
import type { Failure } from '../model/report.js';
import type { Directive } from '../model/extension.js';
import { withOneArgument } from '../spec/directive.js';

function nowPasses({ row, rowLine, place }: Test, reason: string, isOnRow: boolean): Failure {
  if (isOnRow) {
    const message = `This row is marked as pending (${reason}), but it passes. Remove its pending().`;
    return { kind: 'misuse', message, ...place, ...(rowLine && { line: rowLine, column: 1 }) };
  }
  const news = row
    ? "this row passes. Remove @pending or, if other rows still fail, mark only those: `${pending('why')}` after their last cell"
    : 'it passes. Remove @pending';
  return { kind: 'misuse', message: `This feature is marked @pending (${reason}), but ${news}.`, ...place };
}

const expectingFailure = (reason: string, isOnRow: boolean): Interceptor => ({
  phase: 'expecting failure',
  key: 'pending',
  *aroundTest(active, proceed) {
    const outcome = yield* proceed(active);
    if (outcome.status === 'skipped' || outcome.stop !== undefined) return outcome;
    const misuses = outcome.failures.filter(({ kind }) => kind === 'misuse');
    if (misuses.length > 0) return failed(misuses);
    return outcome.status === 'failed'
      ? skipped(`pending: ${reason}`)
      : failed([nowPasses(active.test, reason, isOnRow)]);
  },
});

/** Skipped while it fails, and a misuse once it passes. */
export const pending: (reason: string) => Directive = withOneArgument(
  'pending',
  'a reason',
  isText,
  (reason: string) => ({
    fitsRow: true,
    onFeature(test) {
      test.isExpectedToFail = true;
      addInterceptor(test, expectingFailure(reason, test.row !== undefined));
    },
  }),
);
