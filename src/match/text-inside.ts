import { attempt, isObject } from '../core/values.js';
import { isDomNode } from '../print/dom.js';
import { bytesOf, objectKindOf, ownValue } from '../print/object-kind.js';
import { privateFieldsOf } from '../print/private-fields.js';
import { isIterable, isIterator, itemsOf } from './items.js';
import { isOpaque } from '../core/opaque.js';

const MOST_SEARCHED = 100_000;

function partsOf(object: object): unknown[] {
  const { kind } = objectKindOf(object);
  if (ArrayBuffer.isView(object) || kind === 'ArrayBuffer') return [new TextDecoder().decode(bytesOf(object))];
  const read = (...keys: string[]): unknown[] => keys.map((key) => Reflect.get(object, key));
  if (isDomNode(object)) return read('textContent', 'outerHTML', 'value');
  if (Array.isArray(object)) return [...object];
  return [
    ...(kind.endsWith('Event') ? read('detail', 'data') : []),
    ...(kind === 'Error' ? read('message', 'cause', 'errors') : []),
    ...(isIterable(object) && !isIterator(object) ? (itemsOf(object)?.items ?? []) : []),
    ...Object.keys(object).flatMap((key) => [key, ownValue(object, key)]),
    ...(privateFieldsOf(object) ?? []).map(([, value]) => value),
    object.toString !== Object.prototype.toString && attempt(() => String(object)),
  ];
}

/**
 * Whether a text is in an object's strings, keys, bytes or printed forms. An object too large to search may hold it.
 */
export function mayHoldText(root: object, isFoundIn: (text: string) => boolean): boolean {
  const found = new Set<unknown>([root]);
  for (const value of found) {
    if (typeof value === 'string' && isFoundIn(value)) return true;
    if (typeof value !== 'object' || !value || isOpaque(value)) continue;
    for (const part of attempt(() => partsOf(value)) ?? [])
      if ((typeof part === 'string' || isObject(part)) && found.add(part).size > MOST_SEARCHED) return true;
  }
  // A pattern such as /"id":7/ spans several parts.
  const json = attempt(() => JSON.stringify(root));
  return json !== undefined && isFoundIn(json);
}
