import { putOff } from './early-rejections.js';
import { ExecutionState } from './execution-state.js';

/**
 * Gives an error that no code caught to the feature whose work raised it, which stops waiting: what it waits for may
 * never come. Returns `false` if there is no such feature.
 */
export function recordUncaught(error: unknown, rejected?: Promise<unknown>): boolean {
  const state = ExecutionState.current();
  if (!state) return false;
  const isLate = state.ended && !state.setup.label;
  const context = isLate ? 'work that went on after the feature had ended' : 'work that nothing awaited';
  const record = (): void => state.recordThrown(error, { context: [context] });
  if (rejected && putOff(state, rejected, record)) return true;
  record();
  let waiting: ExecutionState | undefined = state;
  while (waiting?.ended) waiting = waiting.setup.parent;
  waiting?.stage?.abandon();
  return true;
}
