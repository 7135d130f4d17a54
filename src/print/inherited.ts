import { prototypesOf } from './object-kind.js';

/** Reads a property through the getter of the library's own class, and not one that a user's subclass puts before it. */
export function readInherited(object: object, key: string): unknown {
  const getter = prototypesOf(object)
    .map((prototype) => Object.getOwnPropertyDescriptor(prototype, key)?.get)
    .findLast(Boolean);
  try {
    if (getter) return getter.call(object);
  } catch {
    // A class may take the library's prototype without its constructor, and then only its own getters work.
  }
  return Reflect.get(object, key);
}
