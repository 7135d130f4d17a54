import { shared } from '../core/shared.js';
import { isObject } from '../core/values.js';

/** `skipNow()` and `stopRun()` leave a feature by throwing, but are no failures. */
export interface Signal {
  kind: 'skip' | 'stop';
  reason: string;
}

const signals = shared('signals', () => new WeakMap<object, Signal>());

export function signalError(signal: Signal): Error {
  const error = new Error(`${signal.kind === 'skip' ? 'Skipped' : 'Stopped'}: ${signal.reason}`);
  signals.set(error, signal);
  return error;
}

export const signalOf = (error: unknown): Signal | undefined => (isObject(error) ? signals.get(error) : undefined);
