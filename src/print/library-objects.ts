import { isOpaque } from '../core/opaque.js';
import { isObject } from '../core/values.js';
import { isDomList, isDomNode, markupOf } from './dom.js';
import { objectKindOf, ownValue } from './object-kind.js';
import { type Outline, outlineOf } from './outline.js';
import { INSPECT, ownString } from './own-text.js';
import { responseFields } from './responses.js';

const LISTENER_FIELDS = new Set(['_events', '_eventsCount', '_maxListeners']);

const titled = (title: string, content: object): Outline => ({ ...(outlineOf(content) as Outline), title });

function listenerCounts(events: object): [string, number][] {
  return Object.entries(events).flatMap(([name, listeners]) => (listeners ? [[name, [listeners].flat().length]] : []));
}

/** An `EventEmitter`'s public fields, then those that start with `_`, then how many listeners it has. */
function emitterOutline(emitter: object, events: object): Outline {
  const keys = Object.keys(emitter).filter((key) => !LISTENER_FIELDS.has(key));
  keys.sort((left, right) => Number(left.startsWith('_')) - Number(right.startsWith('_')));
  const own = outlineOf(emitter, keys) as Outline;
  const counts = listenerCounts(events);
  if (counts.length === 0) return own;
  return {
    ...own,
    size: own.size + 1,
    *entries() {
      yield* own.entries();
      yield [['[listeners]: ', [Object.fromEntries(counts)]]];
    },
  };
}

/** Recognises a failed result of zod's `safeParse`. Its `error` is a getter, and would print as `[Getter]`. */
function isFailedParse(object: object): object is { error: { issues: unknown[] } } {
  const isLazy = ownValue(object, 'success') === false && Object.getOwnPropertyDescriptor(object, 'error')?.get;
  return !!isLazy && Object.keys(object).length < 4 && Array.isArray(Reflect.get(object, 'error')?.issues);
}

/** See `Printers.libraryObject`. */
export function libraryObject(object: object): Outline | string | undefined {
  // To read a property of `mock(Response)` would use up one of its answers.
  if (isOpaque(object) || typeof object === 'function' || Object.hasOwn(object, 'isEqualNode')) return undefined;
  const { name, kind } = objectKindOf(object);
  if (isDomNode(object)) return markupOf(object);
  if (isDomList(object)) return titled(name, [...object]);
  const response = responseFields(object);
  if (response) return titled('Response', response);
  if (isFailedParse(object)) return titled('', { success: false, error: { issues: object.error.issues } });
  if (name !== 'Object' && (ownValue(object, 'window') === object || ownValue(object, '_globalProxy') === object))
    return '[Window]';
  const events = '_eventsCount' in object && ownValue(object, '_events');
  const printsItself = (): boolean => INSPECT in object || ownString(object) !== undefined;
  return isObject(events) && kind === 'Object' && !printsItself() ? emitterOutline(object, events) : undefined;
}
