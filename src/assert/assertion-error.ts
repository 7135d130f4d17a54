import { shared } from '../core/shared.js';

export interface AssertionError extends Error {
  /** For a comparison, so that other runners and editors can show their own diff. */
  actual?: unknown;
  expected?: unknown;
  operator?: string;
}

/** What a failed `assert()` throws. */
export const AssertionError: new (message?: string) => AssertionError = shared('AssertionError', () => {
  const type = class extends Error {};
  // Named by hand, since a minifier would rename the class.
  for (const named of [type, type.prototype])
    Object.defineProperty(named, 'name', { value: 'AssertionError', configurable: true, writable: true });
  return type;
});

/** @internal Changes an error's message, in its stack too. A frozen error stays as it is. */
export function rewriteMessage(error: Error, message: string): void {
  const { stack, message: previous } = error;
  Reflect.defineProperty(error, 'message', { value: message, configurable: true, writable: true });
  if (typeof stack !== 'string') return;
  const head = previous ? stack.indexOf(`: ${previous}`) : stack.indexOf('\n');
  const rest = head + (previous ? previous.length + 2 : 0);
  if (head >= 0) Reflect.set(error, 'stack', `${stack.slice(0, head)}: ${message}${stack.slice(rest)}`);
}

/** @internal Starts the error's stack at the caller of `boundary`, where the engine can. */
export function startStackAt(error: Error, boundary: Function): void {
  (Error as { captureStackTrace?(error: Error, boundary: Function): void }).captureStackTrace?.(error, boundary);
}
