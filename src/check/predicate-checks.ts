import { evaluationIn, takeDecision } from '../assert/callback-verdict.js';
import { explainCheck } from '../assert/explanation.js';
import { type Tried, observer } from '../core/problems.js';
import type { Decision } from '../core/site-table.js';
import { isAssertionFailure } from './condition.js';
import { toFailure } from './failure.js';
import { Scope, isMisuse } from './scope.js';

export const diagramOf = (decision: Decision): string => explainCheck(evaluationIn(decision), { isNested: true }).text;

/** See `Observer.tryChecks`. */
export const tryChecks: NonNullable<typeof observer.tryChecks> = (predicate, { holds, isExplaining }): Tried => {
  const options = { holds, countsApart: true };
  // While a failure is explained, not even a misuse may reach the feature.
  const scope = isExplaining ? new Scope(undefined, undefined, options) : Scope.nested(options);
  let value: unknown;
  takeDecision();
  try {
    value = scope.run(predicate);
  } catch (error) {
    if (!holds || !isAssertionFailure(error)) throw error;
    scope.record(error);
  }
  const raised = holds ? scope.raised.find(({ error }) => !isMisuse(error)) : undefined;
  return {
    value,
    checks: scope.checks,
    failure: raised && (() => toFailure(raised.error, { stack: 'none' }).message),
    decision: takeDecision(),
  };
};
