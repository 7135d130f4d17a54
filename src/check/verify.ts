import { misuse } from '../core/problems.js';
import { isThenable } from '../core/values.js';
import { printShort } from '../print/print.js';
import { type Ending, after, demandCompiled, mustFinish } from './callbacks.js';
import { combineFailures } from './combined-error.js';
import { toFailure } from './failure.js';
import { Scope, isMisuse } from './scope.js';
import { signalOf } from './signals.js';

/** Ends a group of soft checks. Its failures are recorded already, so what it throws only stops the code after it. */
export function concludeGroup(scope: Scope, ending: Ending<unknown>): unknown {
  if (!ending.threw && scope.raised.length === 0) return ending.value;
  // An exception skipped the later conditions, so no `catch` may make that a pass.
  if (scope.parent && ending.threw && !signalOf(ending.error)) scope.record(ending.error);
  if (scope.parent || scope.raised.length === 0) throw ending.threw ? ending.error : scope.raised[0].error;
  // In another runner's test there is no feature to hold the failures: one error carries them all.
  if (ending.threw) scope.record(ending.error);
  throw combineFailures(scope.raised.map((raised) => toFailure(raised.error, { raised })));
}

/** Checks every statement of the callback, then fails with each one that did not hold. */
export function verifyAll<R>(conditions: () => R): R {
  demandCompiled('verifyAll', conditions);
  const scope = Scope.nested({ soft: true });
  return mustFinish(
    'verifyAll',
    after(
      () => scope.run(conditions),
      (ending) => concludeGroup(scope, ending),
    ),
  ) as R;
}

function verifyItem<T>(item: T, index: number, conditions: (item: T, index: number) => unknown): unknown {
  const scope = Scope.nested({ soft: true, context: () => `item ${index}: ${printShort(item, 80)}`, inMessage: true });
  return after(
    () => scope.run(() => conditions(item, index)),
    (ending) => {
      if (!ending.threw) return ending.value;
      if (signalOf(ending.error) || isMisuse(ending.error)) throw ending.error;
      scope.record(ending.error);
    },
  );
}

/** Like `verifyAll`, for each item in turn. A failure names the item and its index. */
export function verifyEach<T, R>(items: Iterable<T>, conditions: (item: T, index: number) => R): R {
  demandCompiled('verifyEach', conditions);
  if (typeof items?.[Symbol.iterator] !== 'function')
    misuse(
      `verifyEach() takes an iterable first, but got ${printShort(items)}.${isThenable(items) ? ' Put `await` before it.' : ''}`,
    );
  const all = [...items];
  const scope = Scope.nested({ soft: true });
  const from = (start: number, last?: unknown): unknown => {
    for (let index = start; index < all.length; index++) {
      last = verifyItem(all[index], index, conditions);
      if (isThenable(last)) return last.then((value) => from(index + 1, value));
    }
    return last;
  };
  return mustFinish(
    'verifyEach',
    after(
      () => scope.run(() => from(0)),
      (ending) => concludeGroup(scope, ending),
    ),
  ) as R;
}
