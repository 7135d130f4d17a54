import { misuse } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { isThenable } from '../core/values.js';
import { Scope } from './scope.js';

const compiled = shared('checking callbacks', () => new WeakSet<Function>());

/** Compiled code marks each callback whose statements it made conditions. */
export function conditions<F extends Function>(callback: F): F {
  compiled.add(callback);
  return callback;
}

export function demandCompiled(name: string, callback: unknown): void {
  if (compiled.has(callback as Function)) return;
  misuse(
    `The callback of ${name}() was not compiled, so its statements would check nothing.\n` +
      `Write it in place, as in \`${name}(${name === 'verifyEach' ? 'items, (item)' : name === 'subtest' ? "'name', ()" : '()'} => { … })\`, with ${name} imported from 'tuvok', and run it with \`npx tuvok\`.`,
  );
}

export type Ending<T> = { value: T; threw?: false } | { error: unknown; threw: true };

/** Calls `next` with how `work` ended: at once if it was synchronous, else when it settles. */
export function after<T>(work: () => unknown, next: (ending: Ending<unknown>) => T): T | Promise<T> {
  let value: unknown;
  try {
    value = work();
  } catch (error) {
    return next({ error, threw: true });
  }
  if (!isThenable(value)) return next({ value });
  return Promise.resolve(value).then(
    (settled) => next({ value: settled }),
    (error: unknown) => next({ error, threw: true }),
  );
}

/** Tracks an asynchronous check until it settles. If its feature ends first, the missing `await` is reported. */
export function mustFinish<T>(name: string, result: T): T {
  const unfinished = Scope.current()?.owner?.unfinished;
  if (!unfinished || !isThenable(result)) return result;
  const entry = { name, origin: new Error(name) };
  unfinished.add(entry);
  return Promise.resolve(result).finally(() => unfinished.delete(entry)) as T;
}
