import { Scope } from '../check/scope.js';
import { signalOf } from '../check/signals.js';
import { isObject } from '../core/values.js';
import type { ExecutionState } from './execution-state.js';

/**
 * Gives an error that no code caught to the feature whose work raised it, which stops waiting: what it waits for may
 * never come. Returns `false` if there is no such feature.
 */
export function recordUncaught(error: unknown): boolean {
  const run = Scope.current()?.owner as ExecutionState | undefined;
  if (!run) return false;
  const context =
    isObject(error) && signalOf(error)
      ? undefined
      : run.ended
        ? 'work that went on after the feature had ended'
        : 'work that nothing awaited';
  if (context) run.scope.record(error, { context: [context] });
  run.interrupt?.();
  return true;
}
