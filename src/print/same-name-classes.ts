import { attempt, isObject } from '../core/values.js';
import { ownValue, prototypesOf } from './object-kind.js';

/** Explains a failed `instanceof` where the value's class, or one of its bases, has the same name as `type`. */
export function sameNameNote(value: unknown, type: unknown): string | undefined {
  const name = typeof type === 'function' && ownValue(type, 'name');
  if (!name || !isObject(value)) return undefined;
  const isNamesake = (prototype: object): boolean => {
    const other = ownValue(prototype, 'constructor');
    return other !== type && typeof other === 'function' && ownValue(other, 'name') === name;
  };
  if (!attempt(() => prototypesOf(value).some(isNamesake))) return undefined;
  const cause =
    Reflect.get(globalThis, name as string) === type
      ? 'from another realm, such as a `vm` context or a DOM library'
      : 'as when a package is installed twice, or a module is loaded twice';
  return `it is an instance of another class with the same name, ${name}: ${cause}`;
}
