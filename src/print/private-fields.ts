import { shared } from '../core/shared.js';

export type Field = [name: string, value: unknown];

interface Reader {
  read?(object: object): Field[] | undefined;
  /** Runs a comparison of these values, during which no field changes, so that many can be read at once. */
  readingAhead?<T>(values: unknown[], compare: () => T): T;
}

/** JavaScript has no way to read an object's private fields. The entry that runs on Node puts one here. */
export const privateFieldReader = shared('private fields', (): Reader => ({}));

/**
 * A copy of an instance cannot have private fields. This maps each such copy to its original and the fields' values.
 */
export const standIns = shared('stand-ins', () => new WeakMap<object, { original: object; fields: Field[] }>());

/**
 * All of an object's private fields, those that a compiler moved into `WeakMap`s too. `undefined` if they cannot be
 * read.
 */
export const privateFieldsOf = (object: object): Field[] | undefined =>
  standIns.get(object)?.fields ?? privateFieldReader.read?.(object);
