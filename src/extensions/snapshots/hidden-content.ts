// pretty-format prints most objects by their own enumerable properties. This finds those whose content is elsewhere.
import { types } from 'node:util';
import { fixToRead } from '../../match/doubts.js';
import { isAwaitable, isObservable } from '../../match/library-values.js';
import { gettersOf, hiddenStateOf } from '../../match/private-state.js';
import { isDomNode } from '../../print/dom.js';
import { BOXES, enumerableSymbols, isIndex, objectKindOf } from '../../print/object-kind.js';

/** The tags by which the library knows that it must look elsewhere. */
const PRINTED_BY_CONTENT = /^\[object (?:Array|Arguments|Map|Set|Date|RegExp|Error)]$/;

const ITEMS = 'Take its items first: `[...value]`.';
const PROPERTIES = 'Compare what its properties or methods give, or give its class a toJSON().';

const has = (object: object, key: PropertyKey): boolean => typeof Reflect.get(object, key) === 'function';

/** The keys of properties that are no methods. */
const dataKeys = (object: object, keys: PropertyKey[]): PropertyKey[] =>
  keys.filter((key) => typeof Object.getOwnPropertyDescriptor(object, key)?.value !== 'function');

/** The keys in which Node's emitters keep their listeners. They say nothing of a subclass's state. */
const listenerKeys = (): PropertyKey[] =>
  [new (process.getBuiltinModule('node:events').EventEmitter)(), new EventTarget()].flatMap(Reflect.ownKeys);

function showsData(object: object): boolean {
  const keys = dataKeys(object, [...Object.keys(object), ...enumerableSymbols(object)]);
  const ignored = has(object, 'emit') || has(object, 'dispatchEvent') ? listenerKeys() : [];
  return keys.some((key) => !ignored.includes(key));
}

/** Its content is yet to come. */
const isStream = (object: object): boolean =>
  isObservable(object) || (has(object, 'pipe') && has(object, Symbol.asyncIterator));

function adviceFor(object: object, kind: string): string {
  if (BOXES.test(kind)) return 'Take the primitive out of its box: `value.valueOf()`.';
  if (kind === 'WeakRef') return 'Take what it refers to: `value.deref()`.';
  if (/^Weak(?:Map|Set)$/.test(kind)) return 'Ask it for the keys that you know.';
  return fixToRead(object) ?? (has(object, Symbol.iterator) ? ITEMS : PROPERTIES);
}

/** A built-in's symbol keys hold internals, which differ between versions of Node. */
function hasContentInSlots(object: object, kind: string, isSubclass: boolean): boolean {
  const keys = dataKeys(object, Object.keys(object));
  if (BOXES.test(kind) || /^(?:Weak)?(?:Map|Set|Ref)$/.test(kind)) return true;
  return isSubclass ? keys.length === 0 : !keys.some(isIndex) && Reflect.get(object, 'length') !== 0;
}

/** For an object that shows no data: whether it has any, or is honestly empty. */
function hasUnlistedData(object: object): boolean {
  // Its traps may give what no key lists.
  if (types.isProxy(object)) return true;
  const objectKind = objectKindOf(object);
  const hidden = hiddenStateOf(object, objectKind);
  if (hidden && !hidden.isBlank) return true;
  if (has(object, Symbol.iterator) || has(object, Symbol.asyncIterator)) return true;
  const inherited = objectKind.own.flatMap((prototype) => dataKeys(prototype, Object.keys(prototype)));
  const unlisted = dataKeys(object, Object.getOwnPropertyNames(object)).filter((key) => key !== '__esModule');
  return inherited.length + unlisted.length + gettersOf(objectKind.own).length > 0;
}

/** The library prints `…` for a `Seq` of Immutable's, unless one of these fields holds its items. */
export function adviceIfLazy(object: object): string | undefined {
  if (Reflect.get(object, '@@__IMMUTABLE_SEQ__@@') !== true) return undefined;
  const isListed = ['_iter', '_array', '_object', '_collection', '_iterable'].some((key) => Reflect.get(object, key));
  return isListed ? undefined : ITEMS;
}

/** If the object would be printed without its content, advice on what to compare instead. */
export function adviceIfHidden(object: object): string | undefined {
  if (isAwaitable(object)) return 'Put `await` before it.';
  if (isStream(object)) return fixToRead(object);
  if (PRINTED_BY_CONTENT.test(Object.prototype.toString.call(object)) || object instanceof Error) return undefined;
  if (ArrayBuffer.isView(object) || has(object, 'toJSON')) return undefined;
  // The plugins have taken elements, text and fragments.
  if (isDomNode(object)) return 'Compare one of its elements, such as `document.body`.';
  const { kind, own } = objectKindOf(object);
  const isHidden =
    kind === 'Object' ? !showsData(object) && hasUnlistedData(object) : hasContentInSlots(object, kind, own.length > 0);
  return isHidden ? adviceFor(object, kind) : undefined;
}
