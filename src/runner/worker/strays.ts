import { inspect } from 'node:util';
import { recordStray } from '../../spec/stray.js';

/** Catches what would end the process. What no feature claims goes to `unclaimed`.  */
export function catchStrays(unclaimed: (error: unknown, origin: string) => void): void {
  const exits = new WeakSet<object>();
  const handler = (origin: string) => (error: unknown) => {
    if (!exits.has(error as object) && !recordStray(error)) unclaimed(error, origin);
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

  process.on('uncaughtException', handler('An uncaught exception'));
  process.on('unhandledRejection', handler('An unhandled rejection'));
  process.exit = exit;
}
