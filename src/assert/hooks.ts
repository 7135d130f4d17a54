import { type Check, plugins } from '../core/plugins.js';
import { observer } from '../core/problems.js';
import type { Evaluation } from '../core/site.js';
import { comparisonOf, explainCheck } from './explanation.js';

function toCheck(evaluation: Evaluation, message: string | undefined, explanation: () => string): Check {
  const { source, file, line } = evaluation.site;
  const comparison = comparisonOf(evaluation);
  const sides = comparison && { operator: comparison.operator, left: comparison.left, right: comparison.right };
  return { source, file, line, message, feature: observer.feature?.(), ...sides, explanation };
}

// Guards against endless recursion, when a plugin's hook makes a check of its own.
let notifying = false;

function notify<T>(tell: () => T): T | undefined {
  if (notifying) return undefined;
  notifying = true;
  try {
    return tell();
  } finally {
    notifying = false;
  }
}

export function announcePass(evaluation: Evaluation, message?: unknown): void {
  const text = typeof message === 'string' ? message : undefined;
  const check = toCheck(evaluation, text, () => explainCheck(evaluation, { passed: true }).text);
  notify(() => plugins.list.forEach((plugin) => plugin.onPass?.(check)));
}

/**
 * Calls the `onFail` hooks, and returns whether one wants the program to go on. A hook's error is added to the
 * explanation, so that it does not hide the failure.
 */
export function announceFailure(
  evaluation: Evaluation,
  message: string | undefined,
  explanation: { text: string },
): boolean {
  const listeners = plugins.list.filter((plugin) => plugin.onFail);
  if (listeners.length === 0) return false;
  const { text } = explanation;
  const check = toCheck(evaluation, message, () => text);
  const answers = notify(() =>
    listeners.map((plugin) => {
      try {
        return plugin.onFail!(check);
      } catch (error) {
        explanation.text += `\n\nA plugin's onFail threw: ${(error as Error | undefined)?.message}`;
      }
    }),
  );
  return answers?.includes('continue') ?? false;
}
