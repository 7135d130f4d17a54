import { inspect, types } from 'node:util';
import { recordUncaught } from '../../lifecycle/uncaught.js';

/**
 * Catches what would end the process. What no feature claims goes to `unclaimed`.
 * Returns the function that puts the listeners back, should a spec have removed them.
 */
export function handleUncaught(unclaimed: (error: unknown, origin: string) => void): () => void {
  const exits = new WeakSet<object>();
  const handler = (origin: string) => (error: unknown, source?: unknown) => {
    const rejected = types.isPromise(source) ? source : undefined;
    if (!exits.has(error as object) && !recordUncaught(error, rejected)) unclaimed(error, origin);
  };

  function exit(code?: unknown): never {
    const error = new Error(
      `process.exit(${code === undefined ? '' : inspect(code)}) was called. A spec may not end the run.`,
    );
    Error.captureStackTrace(error, exit);
    // Recorded before it is thrown, so that no `catch` hides it.
    handler('A call of process.exit')(error);
    exits.add(error);
    throw error;
  }

  const listeners = Object.entries({
    uncaughtException: handler('An uncaught exception'),
    unhandledRejection: handler('An unhandled rejection'),
  });
  function listen(): void {
    for (const [event, listener] of listeners)
      if (process.listenerCount(event, listener) === 0) process.on(event, listener);
  }
  process.exit = exit;
  listen();
  return listen;
}
