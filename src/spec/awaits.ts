import { types } from 'node:util';
import { Scope } from '../check/scope.js';
import { type SiteTable, siteOf } from '../core/site-table.js';
import type { Site } from '../core/site.js';
import { isObject } from '../core/values.js';
import { Run } from './run.js';

/** Compiled code passes what a feature or a fixture awaits through this. Before each turn of a `for await`, it passes nothing. */
export function awaiting<T>(table: SiteTable, index: number, value?: T): T | undefined {
  const run = Run.current();
  // Code that was given up on goes on in the scope that it had.
  if (run && Scope.current() === run.scope) run.lastAwait = { table, index, value, isLoop: arguments.length < 3 };
  return value;
}

/** The `await` that has not ended. None, if the last one has, and what hangs is the disposal of an `await using`. */
export async function hangingAwait({ lastAwait }: Run): Promise<Site | undefined> {
  if (!lastAwait) return undefined;
  const { table, index, value, isLoop } = lastAwait;
  let hasEnded = !isLoop && !isObject(value);
  const end = (): void => void (hasEnded = true);
  // Another thenable, such as a request, may start its work again when it is asked.
  if (types.isPromise(value)) void Promise.prototype.then.call(value, end, end);
  await null;
  return hasEnded ? undefined : siteOf(table, index);
}
