import { attempt } from '../core/values.js';
import { FULL_SIZE } from './before.js';
import { BOXES, bytesOf, enumerableSymbols, objectKindOf, isIndex, ownValue, sourceOf, unbox } from './object-kind.js';
import { printers } from './printers.js';
import { privateFieldsOf } from './private-fields.js';
import { counted, isIdentifier, quote, showInvisible } from './quote.js';

/** Text to print as it is, and values (each in an array of one) to print in their turn. */
export type Entry = (string | [value: unknown])[];

/** One level of an object, before it is laid out. */
export interface Outline {
  /** What comes before the opening bracket. */
  title: string;
  brackets: string;
  size: number;
  /** The entries. A run of holes is one entry, and comes with the number of items that it stands for. */
  entries(): Iterable<[Entry, number?]>;
}

/** Listing the keys of a longer array takes too long for the rare property that it would find. */
const LONGEST_WITH_KEYS = 1000;

export function printKey(key: PropertyKey): string {
  if (typeof key !== 'string') return `[${showInvisible(String(key))}]`;
  return isIdentifier(key) ? key : quote(key);
}

function property(object: object, key: PropertyKey): Entry[number] {
  const { get, set, value } = Object.getOwnPropertyDescriptor(object, key) ?? {};
  return get || set ? `[${[get && 'Getter', set && 'Setter'].filter(Boolean).join('/')}]` : [value];
}

function* itemsOf(list: ArrayLike<unknown>): Iterable<[Entry, number?]> {
  for (let index = 0; index < list.length; index++) {
    if (index in list) yield [[property(list, index)]];
    else {
      const next = Object.keys(list).find((key) => isIndex(key) && +key > index);
      const holes = Number(next ?? list.length) - index;
      yield [[`<${counted(holes, 'empty item')}>`], holes];
      index += holes - 1;
    }
  }
}

function* membersOf(entries: Iterable<[unknown, unknown]>, keyed: boolean): Iterable<[Entry]> {
  for (const [key, value] of entries) yield [keyed ? [[key], ' => ', [value]] : [[value]]];
}

const keysOf = (object: object): PropertyKey[] => [...Object.keys(object), ...enumerableSymbols(object)];

function withKeys(object: object, title: string, keys: PropertyKey[], inner?: Partial<Outline>): Outline {
  return {
    title,
    brackets: inner?.brackets ?? '{}',
    size: (inner?.size ?? 0) + keys.length,
    *entries() {
      yield* inner?.entries?.() ?? [];
      for (const key of keys) yield [[printKey(key) + ': ', property(object, key)]];
    },
  };
}

function listOutline(object: object, list: ArrayLike<unknown>, name: string): Outline {
  const size = (ownValue(object, FULL_SIZE) as number) ?? list.length;
  const keys = size > LONGEST_WITH_KEYS ? [] : keysOf(object).filter((key) => !isIndex(key));
  const title = name === 'Array' ? '' : `${name}(${size})`;
  return withKeys(object, title, keys, { brackets: '[]', size, entries: () => itemsOf(list) });
}

function collectionOutline(object: object, type: MapConstructor | SetConstructor, name: string): Outline {
  const size = (ownValue(object, FULL_SIZE) as number) ?? Reflect.get(type.prototype, 'size', object);
  const entries = (): Iterable<[Entry]> => membersOf(type.prototype.entries.call(object), type === Map);
  return withKeys(object, `${name}(${size})`, keysOf(object), { size, entries });
}

function errorTitle(error: Error, name: string): string {
  const { platform } = objectKindOf(error);
  const read = (key: 'name' | 'message'): unknown => (platform ? error[key] : ownValue(error, key));
  return `[${String(read('name') ?? name)}${read('message') ? `: ${read('message')}` : ''}]`;
}

/** The text of a built-in that prints without brackets of its own, such as a date, an error or a URL. */
function builtInTitle(object: object, kind: string, name: string): string | undefined {
  if (kind === 'Error') return errorTitle(object as Error, name);
  if (kind === 'Date')
    return Date.prototype.toJSON.call(new Date(Date.prototype.getTime.call(object))) ?? 'Invalid Date';
  if (kind === 'RegExp') return String(new RegExp(object as RegExp));
  if (/^(URL|Intl\.Locale|Temporal\..*)$/.test(kind)) return `${name}(${object})`;
  if (BOXES.test(kind)) return `[${name}: ${printPrimitive(unbox(object, kind))}]`;
}

export function printPrimitive(value: unknown, width?: number): string {
  if (typeof value === 'string') return quote(value, width);
  return Object.is(value, -0) ? '-0' : showInvisible(String(value)) + (typeof value === 'bigint' ? 'n' : '');
}

function functionTitle(value: object): string {
  const name = ownValue(value, 'name');
  const known = typeof name === 'string' && name;
  if (/^class\b/.test(sourceOf(value))) return `[class ${known || '(anonymous)'}]`;
  return `[${objectKindOf(value).name}${known ? `: ${known}` : ' (anonymous)'}]`;
}

/** A short name for a module or a global object, whose content would be far too long to print. */
export function globalTitle(object: object): string | undefined {
  const tag = ownValue(object, Symbol.toStringTag);
  if (object === globalThis) return '[globalThis]';
  if (object === (globalThis as { process?: { env?: object } }).process?.env) return '[process.env]';
  if (tag === 'Module' || ownValue(object, '__esModule') === true || printers.isBuiltInModule?.(object))
    return '[Module]';
  if (typeof tag === 'string' && Reflect.get(globalThis, tag) === object) return `[${tag}]`;
}

/**
 * Puts methods last. A store has a field or two among many methods, and the fields must survive when the line is cut.
 */
function dataFirst(object: object, keys: PropertyKey[]): PropertyKey[] {
  if (keys.length > LONGEST_WITH_KEYS) return keys;
  const methods = keys.filter((key) => typeof ownValue(object, key) === 'function');
  return methods.length < 3 ? keys : [...keys.filter((key) => !methods.includes(key)), ...methods];
}

export function builtInOutline(object: object): Outline | string | undefined {
  const { kind, name, platform } = objectKindOf(object);
  if (typeof object === 'function') return functionTitle(object);
  if (Array.isArray(object) || kind === 'TypedArray') return listOutline(object, object as unknown[], name);
  if (kind === 'Map' || kind === 'Set') return collectionOutline(object, kind === 'Map' ? Map : Set, name);
  if (/ArrayBuffer$|^DataView$/.test(kind)) return listOutline(object, bytesOf(object), name);
  if (/^(Headers|FormData|URLSearchParams)$/.test(kind)) {
    const entries = [...(object as Iterable<[string, unknown]>)];
    return withKeys(object, name, [], { size: entries.length, entries: () => membersOf(entries, true) });
  }
  const title = builtInTitle(object, kind, name);
  if (title === undefined) return undefined;
  const hidden = kind === 'Error' ? ['cause', 'errors'].filter((key) => Object.hasOwn(object, key)) : [];
  const keys = platform || kind === 'String' ? [] : [...new Set([...keysOf(object), ...hidden])];
  const shown = keys.filter((key) => !['name', 'message', 'stack'].includes(key as string));
  return shown.length ? withKeys(object, title, shown) : title;
}

function withPrivateFields(object: object, outline: Outline): Outline {
  const fields = privateFieldsOf(object) ?? [];
  return {
    ...outline,
    size: outline.size + fields.length,
    *entries() {
      yield* outline.entries();
      for (const [name, value] of fields) yield [[`${name}: `, [value]]];
    },
  };
}

export function outlineOf(object: object, chosenKeys?: PropertyKey[]): Outline | string {
  const builtIn = attempt(() => builtInOutline(object));
  if (builtIn !== undefined) return builtIn;
  const { kind, name } = objectKindOf(object);
  const keys = chosenKeys ?? dataFirst(object, kind === 'Object' ? keysOf(object) : Object.keys(object));
  if (kind !== 'Object' && !keys.length) return `${name} { … }`;
  return withPrivateFields(object, withKeys(object, name === 'Object' ? '' : name, keys));
}
