import type { Message } from '../assert/assert.js';
import { AssertionError, startStackAt } from '../assert/assertion-error.js';
import { type NodeAssert, failedCheck } from '../assert/failed-check.js';
import { announcePass } from '../assert/hooks.js';
import { plugins } from '../core/plugins.js';
import { misuse, problems, recordProblem } from '../core/problems.js';
import { type SiteTable, evaluationOf, placeOf } from '../core/site-table.js';
import { isError, isThenable } from '../core/values.js';
import { isMatcher } from '../match/matcher.js';
import { MATCHER, PROMISE, truthFault } from '../match/truth-fault.js';
import { withSubject } from './failure-values.js';
import { Scope, countAssertion } from './scope.js';

/** A promise is refused only as a call's result. `assert(pending)` on a variable may be there to narrow its type. */
function assertFault(value: unknown, isCall: boolean): string | undefined {
  if (isMatcher(value)) return MATCHER;
  return isCall && isThenable(value) ? PROMISE : undefined;
}

function concluder(fault: (value: unknown) => string | undefined, goesOn = false) {
  return function conclude(
    table: SiteTable,
    index: number,
    values: unknown[],
    value: unknown,
    rest?: unknown[],
    nodeAssert?: NodeAssert,
  ): void {
    countAssertion();
    const message = rest?.[0];
    const refusal = fault(value) ?? messageFault(message, nodeAssert);
    if (refusal) misuse(refusal, placeOf(table, index));
    if (value && !plugins.watchesPasses) return;
    const evaluation = evaluationOf(table, index, values);
    if (value) return announcePass(evaluation, message);
    const { error, goOn } = failedCheck(evaluation, { message, nodeAssert, boundary: conclude });
    const scope = Scope.current();
    scope?.record(error);
    if (!goOn && !(goesOn && scope)) throw error;
  };
}

/** Refuses `assert(actual, expected)`, which would pass for every truthy `actual`. */
function messageFault(message: unknown, nodeAssert: NodeAssert | undefined): string | undefined {
  const isMessage = message == null || typeof message === 'string' || typeof message === 'function' || isError(message);
  // Under another runner, existing uses of Node's assert must stay as they are.
  if (isMessage || (nodeAssert && !Scope.current())) return undefined;
  return 'The second argument is a message, and is not compared with the first. Write `actual === expected`.';
}

/** What a compiled `assert()` or `check()` in spec code calls with its result. */
export const concludeValue = concluder((value) => assertFault(value, false));
export const concludeCall = concluder((value) => assertFault(value, true));
export const concludeCheck = concluder(truthFault, true);

/** One check that lets the feature, or `verifyAll`, go on, and fails it at its end. */
export function check(condition: unknown, message?: Message): void {
  countAssertion();
  const fault = truthFault(condition);
  if (fault) misuse(fault);
  if (condition) return;
  const text = String((typeof message === 'function' ? message() : message) ?? 'The check did not hold');
  const error = new AssertionError(text);
  startStackAt(error, check);
  problems.set(error, { kind: 'condition', explanation: { text, spans: [] } });
  const scope = Scope.current();
  if (!scope) throw error;
  scope.record(error);
}

/** Fails at once. */
export function fail(message: string): never {
  const explanation = { text: String(message ?? 'fail() was called'), spans: [] };
  throw withSubject(recordProblem({ kind: 'condition', explanation }), message ?? '');
}

/** Raises a misuse that the compiler found in a helper, in the feature that reaches it. */
export function refuse(table: SiteTable, index: number, message: string): never {
  misuse(message, placeOf(table, index));
}

/** Counts another library's assertion that has returned, and passes its result on. */
export function asserted<T>(result: T): T {
  countAssertion();
  return result;
}
