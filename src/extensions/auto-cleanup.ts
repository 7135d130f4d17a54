import { misuse } from '../core/problems.js';
import { isObject, isThenable } from '../core/values.js';
import { releaseAtEnd } from '../lifecycle/release.js';
import { printShort } from '../print/print.js';
import { runningSetup } from './changing.js';

const SAY_HOW = 'Say how: `autoCleanup(resource, (it) => it.stop())`.';
const RELEASES = [Symbol.asyncDispose, Symbol.dispose, 'dispose', 'close'];

/**
 * Disposes of the resource, or closes it, after `cleanup` or when its fixture's scope or its file ends. The latest goes
 * first.
 */
export function autoCleanup<T>(resource: T, dispose?: (resource: T) => unknown): T {
  const setup = runningSetup('autoCleanup()');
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
  releaseAtEnd({ setup }, 'autoCleanup()', () =>
    key ? (resource as Record<PropertyKey, () => unknown>)[key]() : dispose!(resource),
  );
  return resource;
}
