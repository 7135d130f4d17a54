// `const result = retry(); await clock.advance(500); await result;` is how a spec waits for a failure on a fake clock.
// The promise is rejected during `advance()`, before the feature can await it.
import { shared } from '../core/shared.js';
import { fakeTimes } from '../core/timers.js';
import type { ExecutionState } from './execution-state.js';

const held = shared('early rejections', () => new WeakSet<object>());

/** Node warns of a rejection that is handled late, unless something listens. */
const onHandledLate = (): void => {};

/**
 * Gives whether the rejection is put off. It then fails the feature at its end, unless the feature has awaited the
 * promise.
 */
export function putOff(state: ExecutionState, promise: Promise<unknown>, record: () => void): boolean {
  if (!state.body || state.ended || !fakeTimes().at(-1)?.isMoving) return false;
  if (process.listenerCount('rejectionHandled', onHandledLate) === 0) process.on('rejectionHandled', onHandledLate);
  held.add(promise);
  (state.lastChecks ??= []).unshift(() => held.has(promise) && record());
  return true;
}

export const noteAwaited = (value: unknown): void => void held.delete(value as object);
