import { isOpaque } from '../core/opaque.js';
import { isObject } from '../core/values.js';

/** What the objects that share a prototype have in common. */
export interface ObjectKind {
  /** The class's name. */
  name: string;
  /** The built-in that holds the state, from whichever realm: `Map`, `Error`, `Intl.Locale`. `Object` for none. */
  kind: string;
  /** The built-in is written in JavaScript, as Node's `URL` is. Its symbol keys hold internals, not content. */
  platform?: boolean;
  /** The prototypes of the user's classes, nearest first: all those before the first built-in. */
  own: object[];
  /** The names of the built-ins in the chain, nearest first. */
  builtIns: string[];
}

/** Reads an own property without running a getter. */
export const ownValue = (object: object, key: PropertyKey): unknown =>
  Object.getOwnPropertyDescriptor(object, key)?.value;

export const sourceOf = (value: unknown): string =>
  typeof value === 'function' ? Function.prototype.toString.call(value) : '';

const isNative = (value: unknown): boolean => /^function \w+\(\) \{\s*\[native code]/.test(sourceOf(value));

export function prototypesOf(object: object): object[] {
  const chain: object[] = [];
  // A proxy can make the chain endless.
  while (chain.length < 200 && (object = Object.getPrototypeOf(object))) chain.push(object);
  return chain;
}

function className(prototype: object): string {
  const type = ownValue(prototype, 'constructor');
  const name = typeof type === 'function' && ownValue(type, 'name');
  return typeof name === 'string' ? name : '';
}

function builtInName(prototype: object): string | undefined {
  const name = className(prototype);
  const tag = ownValue(prototype, Symbol.toStringTag);
  const isBuiltInTag = /^(Intl|Temporal)\.|.Iterator|Generator$|^(KeyObject|Iterator Helper)$/;
  if (typeof tag === 'string' && (isBuiltInTag.test(tag) || (tag === name && tag in globalThis))) return tag;
  if (isNative(ownValue(prototype, 'constructor'))) return name;
  // The built-ins without a class: segments and some iterators.
  if (!name && ['next', 'containing'].some((key) => isNative(ownValue(prototype, key)))) return 'Iterator';
}

function classify(object: object): ObjectKind {
  const chain = prototypesOf(object);
  const names = chain.map(builtInName);
  const builtIns = names.filter((name) => name !== undefined);
  const first = names.findIndex(Boolean);
  const kind = ['Error', 'TypedArray'].find((base) => builtIns.includes(base)) ?? builtIns[0] ?? 'Object';
  // A subclass of `EventTarget` is treated as a plain object, since its fields matter and its listeners do not.
  const ordinary = kind === 'Object' || (kind === 'EventTarget' && first > 0);
  return {
    name: chain.map((prototype, at) => names[at] ?? className(prototype)).find(Boolean) ?? '',
    kind: ordinary ? 'Object' : kind,
    platform: !ordinary && !isNative(ownValue(chain[first], 'constructor')),
    own: first < 0 ? chain : chain.slice(0, first),
    builtIns,
  };
}

const objectKinds = new WeakMap<object, ObjectKind>();
const BARE: ObjectKind = { name: '[Object: null prototype]', kind: 'Object', own: [], builtIns: [] };

export function objectKindOf(object: object): ObjectKind {
  const prototype = Object.getPrototypeOf(object);
  if (!prototype) return BARE;
  let objectKind = objectKinds.get(prototype);
  if (!objectKind) objectKinds.set(prototype, (objectKind = classify(object)));
  return objectKind;
}

/** Recognises a RegExp from any realm, but not `mock(RegExp)`. */
export const isRegExp = (value: unknown): value is RegExp =>
  isObject(value) && !isOpaque(value) && objectKindOf(value).kind === 'RegExp';

export const isEnumerable = (object: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(object, key);

export const enumerableSymbols = (object: object): symbol[] =>
  Object.getOwnPropertySymbols(object).filter((key) => isEnumerable(object, key));

export const isIndex = (key: PropertyKey): boolean =>
  typeof key === 'string' && String(+key >>> 0) === key && +key < 2 ** 32 - 1;

export const BOXES = /^(Number|String|Boolean|BigInt|Symbol)$/;

/** The primitive in a box, whichever realm made it. */
export const unbox = (box: object, kind: string): unknown =>
  (globalThis as unknown as Record<string, ObjectConstructor>)[kind].prototype.valueOf.call(box);

export const bytesOf = (value: object): Uint8Array =>
  ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);
