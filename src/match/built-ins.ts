import { BOXES, bytesOf, prototypesOf, unbox } from '../print/object-kind.js';
import type { Mode, Parts } from './comparison.js';
import { gettersOf, outcomeOf } from './private-state.js';

const sameValue = (actual: unknown, expected: unknown): boolean => actual === expected || Object.is(actual, expected);

/** The one primitive that a built-in holds, or `undefined` for those that hold more. */
export function primitiveIn(object: object, kind: string): unknown {
  if (kind === 'Date') return Date.prototype.getTime.call(object);
  if (kind === 'RegExp') return RegExp.prototype.toString.call(object);
  if (/^(URL|Intl\.Locale|Temporal\..*)$/.test(kind)) return String(object);
  if (BOXES.test(kind)) return unbox(object, kind);
}

/** Built-ins that are compared by their getters. The `body` of a `Response` is a stream, which equals only itself. */
const TOLD_BY_GETTERS = /^(Request|Response|Abort\w+|\w*Event|Text(En|De)coder|URLPattern|\w+QueuingStrategy)$/;

export const compareGetters = (actual: object, expected: object, keys: string[], parts: Parts, mode?: Mode): boolean =>
  keys.every((key) => parts.field(key, outcomeOf(actual, key), outcomeOf(expected, key), mode));

type Content = (object: never) => unknown;
type Comparer = (parts: Parts, mode?: Mode) => boolean;

/**
 * Reads the content of two built-ins of one kind, and returns a function that compares it. Returns `undefined` for a
 * kind that is not listed here. Throws for an object that has a built-in's prototype but is not one.
 */
export function contentsOf(actual: object, expected: object, kind: string): Comparer | undefined {
  const both = <T>(read: Content): [T, T] => [read(actual as never) as T, read(expected as never) as T];
  const asItems = (read: Content): Comparer => {
    const lists = both<unknown[]>(read);
    return (parts, mode) => parts.items(...lists, mode);
  };
  const asResultOf = (method: string): Comparer => {
    const results = both((object: Record<string, () => unknown>) => object[method]());
    return (parts, mode) => parts.field([`.${method}()`], ...results, mode);
  };
  if (kind === 'Map' || kind === 'Set') {
    const collections = both<Set<unknown>>((collection: Set<unknown>) => collection.size >= 0 && collection);
    return (parts, mode) => parts.members(...collections, kind === 'Map', mode);
  }
  if (kind === 'TypedArray') return asItems((list: Uint8Array) => list.length >= 0 && list);
  if (/ArrayBuffer$|^DataView$/.test(kind)) return asItems((data: DataView) => data.byteLength >= 0 && bytesOf(data));
  if (/^(Headers|FormData|URLSearchParams)$/.test(kind)) return asItems((entries: Iterable<unknown>) => [...entries]);
  if (kind === 'Error') return (parts, mode) => compareGetters(actual, expected, ['name', 'message'], parts, mode);
  if (kind === 'WeakRef') return asResultOf('deref');
  if (kind === 'KeyObject') return () => (actual as { equals(other: object): boolean }).equals(expected);
  if (TOLD_BY_GETTERS.test(kind)) {
    const keys = gettersOf(prototypesOf(actual)).filter((key) => key !== 'timeStamp');
    return (parts, mode) => compareGetters(actual, expected, keys, parts, mode);
  }
  const [got, wanted] = both((object: object) => primitiveIn(object, kind));
  if (got !== undefined)
    return (parts) =>
      sameValue(got, wanted) && (kind !== 'RegExp' || compareGetters(actual, expected, ['lastIndex'], parts));
  if (kind.startsWith('Intl.')) return asResultOf('resolvedOptions');
}
