import type { HelperKind } from '../model/class-outline.js';
import { shared } from '../core/shared.js';
import { returnsValue } from '../print/source-code.js';

/** By prototype, what the compiler saw of a class's helpers. */
export const knownHelpers = shared('helpers', () => new WeakMap<object, Record<string, HelperKind>>());

/** By wrapper, the function that was given to `hideFrames`. */
export const wrappedHelpers = shared('wrapped helpers', () => new WeakMap<Function, Function>());

/**
 * Guesses the kind of a function that the compiler did not see. In doubt it is `value`, so that returning `undefined`
 * fails.
 */
export const kindFromSource = (helper: unknown): HelperKind =>
  typeof helper === 'function' && returnsValue(wrappedHelpers.get(helper) ?? helper) === false ? 'guard' : 'value';

export function helperKind(instance: object, name: string): HelperKind {
  for (let holder: object | null = instance; holder; holder = Object.getPrototypeOf(holder)) {
    const known = knownHelpers.get(holder);
    if (known && Object.hasOwn(known, name)) return known[name];
    if (holder !== instance && Object.hasOwn(holder, name)) break;
  }
  return name.startsWith('#') ? 'value' : kindFromSource(Reflect.get(instance, name));
}
