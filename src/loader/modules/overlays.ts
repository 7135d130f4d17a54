// A package's namespace cannot be changed, nor can the getters that compilers put on `exports`. Once such a module is
// patched, the project imports an overlay in its place, which can.
import { types } from 'node:util';
import type { Exports } from './module-record.js';

const overlays = new WeakMap<object, Exports>();

/** The overlay of these exports if they have one, and otherwise they themselves. */
export const overlaid = <T>(exports: T): T => (overlays.get(exports as object) as T | undefined) ?? exports;

export function isLocked(exports: object): boolean {
  if (typeof exports === 'function') return false;
  const isFixedGetter = ({ configurable, get }: PropertyDescriptor): boolean => !configurable && get !== undefined;
  return (
    types.isModuleNamespaceObject(exports) ||
    Object.values(Object.getOwnPropertyDescriptors(exports)).some(isFixedGetter)
  );
}

export function createOverlay(exports: object): void {
  const overlay: Exports = Object.create(Object.getPrototypeOf(exports));
  for (const key of Reflect.ownKeys(exports))
    Object.defineProperty(overlay, key, {
      get: () => Reflect.get(exports, key),
      set(value) {
        Reflect.set(exports, key, value);
      },
      enumerable: Object.prototype.propertyIsEnumerable.call(exports, key),
      configurable: true,
    });
  overlays.set(exports, overlay);
}
