import { prototypesOf } from './object-kind.js';

/** Reads a property through the base class's getter, so that an override in a user's subclass does not run. */
export function readInherited(object: object, key: string): unknown {
  const getter = prototypesOf(object)
    .map((prototype) => Object.getOwnPropertyDescriptor(prototype, key)?.get)
    .findLast(Boolean);
  try {
    if (getter) return getter.call(object);
  } catch {
    // An object may inherit the library's prototype without having run its constructor. Then only its own getters work.
  }
  return Reflect.get(object, key);
}
