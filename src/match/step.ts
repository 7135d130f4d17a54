import { attempt } from '../core/values.js';
import { enumerableSymbols, objectKindOf, isEnumerable, isIndex, type ObjectKind } from '../print/object-kind.js';
import { ABSENT } from '../print/wording.js';
import { compareGetters, contentsOf } from './built-ins.js';
import type { Mode, Parts } from './comparison.js';
import { fixToRead } from './doubts.js';
import { compareInstances } from './instances.js';
import { itemsOf } from './items.js';
import { asBuiltIn } from './library-values.js';
import { behindSpy, isOpaque } from '../core/opaque.js';
import { originalOf } from './private-state.js';
import { cannotTell } from './verdict.js';

/**
 * Beyond this length, a typed array or boxed string is not searched for extra string keys. Listing its keys takes
 * seconds.
 */
export const LONGEST_WITH_KEYS = 100_000;

const tagOf = (object: object): string => Object.prototype.toString.call(object);

export function isSameType(actual: object, expected: object): boolean {
  if (Object.getPrototypeOf(actual) !== Object.getPrototypeOf(expected)) {
    // Each realm has its own prototype for a built-in.
    const [left, right] = [objectKindOf(actual), objectKindOf(expected)];
    if (left.own.length || right.own.length || left.name !== right.name) return false;
  }
  return Array.isArray(actual) === Array.isArray(expected) && tagOf(actual) === tagOf(expected);
}

export const read = (object: object, key: PropertyKey): unknown => (object as Record<PropertyKey, unknown>)[key];

/**
 * Whether an error's own key is compared. The name and message are compared elsewhere. The stack is not, nor are the
 * hidden properties in which some browsers keep parts of it.
 */
const isErrorField = (error: object, key: string): boolean =>
  !/^(name|message|stack)$/.test(key) &&
  // A copy of an error with private fields has its class's methods as own properties. Those are not compared.
  (isEnumerable(error, key) || originalOf(error) === error || Object.hasOwn(originalOf(error) as object, key)) &&
  (isEnumerable(error, key) || !/^(fileName|sourceURL|(line|column)(Number)?)$/.test(key));

function keysOf(object: object, { kind, platform }: ObjectKind): PropertyKey[] {
  const isList = kind === 'TypedArray' || kind === 'String';
  let keys: PropertyKey[];
  if (kind === 'Error') keys = Object.getOwnPropertyNames(object).filter((key) => isErrorField(object, key));
  else if (!isList) keys = Object.keys(object);
  else keys = (object as []).length > LONGEST_WITH_KEYS ? [] : Object.keys(object).slice((object as []).length);
  const symbols = platform ? [] : enumerableSymbols(object);
  return symbols.length ? [...keys, ...symbols] : keys;
}

function compareKeys(actual: object, expected: object, keys: PropertyKey[][], parts: Parts, mode?: Mode): boolean {
  const [actualKeys, expectedKeys] = keys;
  const has = (object: object, key: PropertyKey): boolean =>
    isEnumerable(object, key) || (Object.hasOwn(object, key) && objectKindOf(object).kind === 'Error');
  let shared = 0;
  for (let at = 0; at < expectedKeys.length; at++) {
    const key = expectedKeys[at];
    const present = key === actualKeys[at] || has(actual, key);
    if (present) shared++;
    if (!parts.field(key, present ? read(actual, key) : ABSENT, read(expected, key), mode)) return false;
  }
  return (
    shared === actualKeys.length ||
    actualKeys.every((key) => has(expected, key) || parts.field(key, read(actual, key), ABSENT))
  );
}

export const hasHoles = (array: unknown[]): boolean =>
  Array.prototype.includes.call(array, undefined) && !isIndex(Object.keys(array)[array.length - 1] ?? '');

function compareArrays(
  actual: unknown[],
  expected: unknown[],
  objectKind: ObjectKind,
  parts: Parts,
  mode?: Mode,
): boolean {
  // With holes, only the keys tell an item that is `undefined` from one that is not there.
  const isSparse = hasHoles(actual) || hasHoles(expected);
  if (!(isSparse ? parts.field('length', actual.length, expected.length) : parts.items(actual, expected, mode)))
    return false;
  const keys = [actual, expected].map((array) => keysOf(array, objectKind).slice(isSparse ? 0 : array.length));
  return compareKeys(actual, expected, keys, parts, mode);
}

function compareContents(actual: object, expected: object, kind: string, parts: Parts, mode?: Mode): boolean {
  const compare = attempt(() => contentsOf(actual, expected, kind));
  if (compare) return compare(parts, mode);
  const { context } = parts;
  // A DOM list such as `classList` gets here where its class is a global, and so counts as a built-in.
  const [got, wanted] = [actual, expected].map((list) => 'length' in list && itemsOf(list, context)?.items);
  if (got && wanted) return parts.items(got, wanted, mode);
  // As a mock's argument or an item, a stream or a promise is meant by identity. A Blob is always meant by its content.
  const isAboutContent = context.isExact || actual === context.subject || /^(Blob|File)$/.test(kind);
  if (!isAboutContent) return false;
  if (!compareGetters(actual, expected, /^(Blob|File)$/.test(kind) ? ['size', 'type', 'name'] : [], parts))
    return false;
  const fix =
    fixToRead(actual) ??
    'Compare what their properties or methods give. To ask whether they are one object, leave out the matcher.';
  return cannotTell(context, `What a ${kind} holds cannot be read, so two of them cannot be compared.\n${fix}`);
}

/**
 * Compares one level of two values that are not identical, and hands their parts on. False means that they differ
 * as a whole, or that `parts` said to stop.
 */
export function step(actual: unknown, expected: unknown, parts: Parts, depth: number, mode?: Mode): boolean {
  if (isOpaque(expected)) return false;
  actual = behindSpy(actual);
  if (actual === expected) return true;
  actual = parts.context.earlier?.get(actual as object) ?? actual;
  [actual, expected] = [asBuiltIn(actual), asBuiltIn(expected)];
  const verdict = mode?.compare(actual, expected, parts);
  if (verdict !== undefined) return verdict;
  if (!mode?.inherited) mode = undefined;
  if (typeof actual !== 'object' || typeof expected !== 'object' || !actual || !expected) return false;
  if (isOpaque(actual) || !isSameType(actual, expected)) return false;

  const objectKind = objectKindOf(expected);
  const whole = compareInstances(actual, expected, objectKind, parts, depth, mode);
  if (whole !== undefined) return whole;
  if (Array.isArray(expected)) return compareArrays(actual as unknown[], expected, objectKind, parts, mode);
  if (objectKind.kind !== 'Object' && !compareContents(actual, expected, objectKind.kind, parts, mode)) return false;
  return compareKeys(actual, expected, [keysOf(actual, objectKind), keysOf(expected, objectKind)], parts, mode);
}
