import type { HelperKind } from '../events/class-outline.js';
import { shared } from '../core/shared.js';

/** By prototype, what the compiler saw of a class's helpers. */
export const knownHelpers = shared('helpers', () => new WeakMap<object, Record<string, HelperKind>>());

/** By wrapper, the function that was given to `hideFrames`. */
export const wrappedHelpers = shared('wrapped helpers', () => new WeakMap<Function, Function>());

/** For a function that the compiler did not see. In doubt it is `value`, whose `undefined` fails. */
export function kindFromSource(helper: unknown): HelperKind {
  if (typeof helper !== 'function') return 'value';
  const source = Function.prototype.toString.call(wrappedHelpers.get(helper) ?? helper);
  const hasBlockBody = source.endsWith('}') && !/^[^{]*=>\s*[^\s{]/.test(source) && !source.includes('[native code]');
  return hasBlockBody && !/\breturn\b[ \t]*[^\s;}]/.test(source) ? 'guard' : 'value';
}

export function helperKind(instance: object, name: string): HelperKind {
  for (let holder: object | null = instance; holder; holder = Object.getPrototypeOf(holder)) {
    const known = knownHelpers.get(holder);
    if (known && Object.hasOwn(known, name)) return known[name];
    if (holder !== instance && Object.hasOwn(holder, name)) break;
  }
  return name.startsWith('#') ? 'value' : kindFromSource(Reflect.get(instance, name));
}
