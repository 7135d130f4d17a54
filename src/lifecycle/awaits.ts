import { types } from 'node:util';
import { Scope } from '../check/scope.js';
import { isOpaque } from '../core/opaque.js';
import { shared } from '../core/shared.js';
import { type SiteTable, siteOf } from '../core/site-table.js';
import type { Site } from '../core/site.js';
import type { Line } from '../core/text.js';
import { attempt, isObject } from '../core/values.js';
import { bound } from '../print/bound.js';
import { expanded } from '../print/expanded.js';
import { ownValue } from '../print/object-kind.js';
import { noteAwaited } from './early-rejections.js';
import { ExecutionState, type RunningStage } from './execution-state.js';

interface Await {
  table: SiteTable;
  index: number;
  value: unknown;
  isLoop: boolean;
  variables?: object;
  /** The label of the stage that reached it. */
  label: string | undefined;
}

/** By stage: the latest `await` that its own code has reached. */
const latest = shared('awaits', () => new WeakMap<RunningStage, Await>());

/**
 * Compiled code passes what a feature or a set-up method awaits through this. Before each turn of a `for await`, it
 * passes nothing.
 */
export function awaiting<T>(table: SiteTable, index: number, value?: T, variables?: object): T | undefined {
  const state = ExecutionState.current();
  noteAwaited(value);
  // Code that was given up on goes on in the scope that it had.
  if (state?.stage && Scope.current() === state.scope)
    latest.set(state.stage, { table, index, value, variables, isLoop: arguments.length < 3, label: state.stage.label });
  return value;
}

export interface Hanging {
  site: Site;
  /** The objects that it names, as they are now. */
  state: Line[];
}

/** For `this.queue`, compiled code hands over `this`, so that no getter runs twice. */
function stateOf(variables: object): Line[] {
  return Object.entries(variables)
    .map(([name, value]): [string, unknown] => [
      name,
      name.startsWith('this.') ? ownValue(value, name.slice(5)) : value,
    ])
    .filter(([, value]) => typeof value === 'object' && value !== null && !isOpaque(value))
    .slice(0, 2)
    .flatMap(([name, value]) => bound(expanded(name, value), 16));
}

/** The `await` that has not ended. None, if the last one has, and what hangs is the disposal of an `await using`. */
export async function hangingAwait({ stage }: ExecutionState): Promise<Hanging | undefined> {
  const lastAwait = stage && latest.get(stage);
  if (!lastAwait || lastAwait.label !== stage.label) return undefined;
  const { table, index, value, isLoop, variables = {} } = lastAwait;
  let hasEnded = !isLoop && !isObject(value);
  const end = (): void => void (hasEnded = true);
  // Another thenable, such as a request, may start its work again when it is asked.
  if (types.isPromise(value)) void Promise.prototype.then.call(value, end, end);
  await null;
  return hasEnded ? undefined : { site: siteOf(table, index), state: attempt(() => stateOf(variables)) ?? [] };
}
