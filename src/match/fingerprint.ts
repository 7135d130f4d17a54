import { attempt, isObject, isThenable } from '../core/values.js';
import { objectKindOf } from '../print/object-kind.js';
import { primitiveIn } from './built-ins.js';
import type { Collection } from './comparison.js';
import { isMatcher } from './matcher.js';
import { asBuiltIn, hasOwnEquality } from './library-values.js';
import { behindSpy, isOpaque } from '../core/opaque.js';
import { hasEquals, hiddenStateOf } from './private-state.js';

const MOST_VALUES = 100;

/**
 * Members have no order, so only the size and the sorted primitives are used. Matchers are passed on, so that
 * `fingerprint` gives up.
 */
function membersOf(collection: Collection, keyed: boolean): unknown[] {
  const members = collection.size > MOST_VALUES ? [] : keyed ? [...collection].flat() : [...collection];
  const primitives = members.filter((member) => !isObject(member)).map(String);
  return [collection.size, ...primitives.sort(), ...members.filter(isMatcher)];
}

/** The parts of an object that equality is sure to look at, in an order that equal objects share. */
function partsOf(object: object): unknown[] {
  const objectKind = objectKindOf(object);
  const { kind } = objectKind;
  if (hasOwnEquality(object, objectKind)) return [];
  const hidden = hiddenStateOf(object, objectKind);
  if (hidden) return hasEquals(object) ? [] : (hidden.fields ?? []).map(([, value]) => value);
  if (Array.isArray(object) || kind === 'TypedArray') {
    const list = object as unknown[];
    return [list.length, ...Array.from({ length: Math.min(list.length, MOST_VALUES) }, (_item, at) => list[at])];
  }
  if (kind === 'Map' || kind === 'Set') return membersOf(object as Collection, kind === 'Map');
  if (kind === 'Error') return [(object as Error).message];
  if (kind !== 'Object') return [primitiveIn(object, kind)];
  const keys = Object.keys(object).sort();
  return keys.slice(0, MOST_VALUES).map((key) => (object as Record<string, unknown>)[key]);
}

/**
 * A short text that is the same for equal values. `undefined` if the value holds a matcher, a spy or a promise, which
 * may match values with other texts.
 */
export function fingerprint(value: unknown): string | undefined {
  const queue = [value];
  let text = '';
  for (const next of queue) {
    if (isMatcher(next) || behindSpy(next) !== next || (!isOpaque(next) && isThenable(next))) return undefined;
    if (!isObject(next)) text += String(next).slice(-200) + ',';
    else if (queue.length < MOST_VALUES && typeof next === 'object' && !isOpaque(next))
      queue.push(...(attempt(() => partsOf(asBuiltIn(next))) ?? []));
  }
  return text;
}
