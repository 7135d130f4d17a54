import { misuse } from '../core/problems.js';
import { isObject, isThenable } from '../core/values.js';
import { ExecutionState } from '../lifecycle/execution-state.js';
import { releaseAtEnd } from '../lifecycle/release.js';
import { printShort } from '../print/print.js';

const SAY_HOW = 'Say how: `autoCleanup(resource, (it) => it.stop())`.';
const RELEASES = [Symbol.asyncDispose, Symbol.dispose, 'dispose', 'close'];

/** Disposes of the resource, or closes it, after `cleanup` or when its fixture's scope ends. The latest goes first. */
export function autoCleanup<T>(resource: T, dispose?: (resource: T) => unknown): T {
  const state = ExecutionState.demand('autoCleanup()');
  const key = dispose
    ? undefined
    : RELEASES.find((name) => isObject(resource) && name && typeof Reflect.get(resource, name) === 'function');
  if (typeof dispose !== 'function' && !key) {
    if (dispose)
      misuse(`autoCleanup() takes a function after the resource, but got ${printShort(dispose)}. ${SAY_HOW}`);
    const fix = isThenable(resource) ? 'Put `await` before it.' : SAY_HOW;
    misuse(
      `autoCleanup() cannot release ${printShort(resource)}: it has no Symbol.dispose, Symbol.asyncDispose, dispose() or close(). ${fix}`,
    );
  }
  releaseAtEnd(state, 'autoCleanup()', () =>
    key ? (resource as Record<PropertyKey, () => unknown>)[key]() : dispose!(resource),
  );
  return resource;
}
