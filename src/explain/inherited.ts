import { prototypesOf } from './family.js';

/** Reads a property through the getter of the library's own class, and not one that a user's subclass puts before it. */
export function readInherited(object: object, key: string): unknown {
  const getter = prototypesOf(object)
    .map((prototype) => Object.getOwnPropertyDescriptor(prototype, key)?.get)
    .findLast(Boolean);
  try {
    if (getter) return getter.call(object);
  } catch {
    // Hono's server has a `Response` that only poses as a subclass of the platform's.
  }
  return Reflect.get(object, key);
}
