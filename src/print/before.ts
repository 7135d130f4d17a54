import type { Before } from '../core/site.js';
import { objectKindOf } from './object-kind.js';

/** The key under which a partial copy keeps the size of its original. */
export const FULL_SIZE = Symbol.for('tuvok.size');

/** How many items are copied. This is more than fit on a line of the diagram. */
const KEPT_ITEMS = 20;

function copyArray(array: unknown[]): [copy: object, size: number] {
  const { length } = array;
  const copy: unknown[] = [];
  copy.length = Math.min(length, KEPT_ITEMS);
  for (let index = 0; index < copy.length; index++) {
    const item = Object.getOwnPropertyDescriptor(array, index);
    if (item && 'value' in item) copy[index] = item.value;
    else if (item) Object.defineProperty(copy, index, item);
  }
  return [copy, length];
}

function copyCollection(collection: object, type: MapConstructor | SetConstructor): [copy: object, size: number] {
  const entries: [unknown, unknown][] = [];
  for (const entry of type.prototype.entries.call(collection)) if (entries.push(entry) === KEPT_ITEMS) break;
  const copy = type === Map ? new Map(entries) : new Set(entries.map(([item]) => item));
  return [copy, Reflect.get(type.prototype, 'size', collection)];
}

function firstItems(value: object): object {
  const { kind, own } = objectKindOf(value);
  const type = kind === 'Map' ? Map : kind === 'Set' ? Set : undefined;
  if (!type && !Array.isArray(value)) return value;
  const [copy, size] = type ? copyCollection(value, type) : copyArray(value as unknown[]);
  if (size > KEPT_ITEMS) Object.defineProperty(copy, FULL_SIZE, { value: size });
  return own.length ? Object.setPrototypeOf(copy, own[0]) : copy;
}

/** Notes how a collection looks before one of its mutators runs. */
export function before(value: unknown): Before {
  try {
    return { value, shown: typeof value === 'object' && value ? firstItems(value) : value };
  } catch {
    // A revoked proxy, or something that only poses as a collection.
    return { value, shown: value };
  }
}
