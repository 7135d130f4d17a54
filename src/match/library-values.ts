// Comparing objects of libraries, such as DOM nodes, whose own properties are internals and not their content.
import { shared } from '../core/shared.js';
import { descriptorOf, isObject, isThenable } from '../core/values.js';
import { type DomNode, isDomNode } from '../print/dom.js';
import { type ObjectKind, objectKindOf } from '../print/object-kind.js';
import type { Mode, Parts } from './comparison.js';
import { isOpaque } from '../core/opaque.js';
import { cannotTell } from './verdict.js';

const hasMember = ({ own }: ObjectKind, key: string): boolean => own.some((prototype) => Object.hasOwn(prototype, key));

const controlsOf = (node: DomNode): DomNode[] => [node, ...(node.querySelectorAll?.('input, textarea, option') ?? [])];

/** The current values of a node's form controls. They are in no attribute, so `isEqualNode` does not see them. */
function formStateOf(node: DomNode): Record<string, unknown>[] {
  return controlsOf(node).map((control) => {
    const keys = ['value', 'checked', 'selected', 'indeterminate'].filter((key) => key in control);
    return Object.fromEntries(keys.map((key) => [key, Reflect.get(control, key)]));
  });
}

export function copyNode(node: DomNode): DomNode {
  const copy = node.cloneNode(true);
  const states = formStateOf(node);
  controlsOf(copy).forEach((control, at) => {
    for (const [key, value] of Object.entries(states[at]))
      if (Reflect.get(control, key) !== value) Reflect.set(control, key, value);
  });
  return copy;
}

const TWIN =
  'These are two nodes with the same markup, and only one of them is in the page.\n' +
  'For any such node, write `equal(node)`. For that very one, write `satisfying((it) => it === node)`.';

function compareNodes(actual: DomNode, expected: DomNode, parts: Parts): boolean {
  // Outside `equal`, a node that is in the page is meant by identity. The same markup in the next row does not match.
  if (!parts.context.isExact && actual.isConnected && expected.isConnected) return false;
  if (actual.isEqualNode(expected)) {
    if (!parts.context.isExact && actual.isConnected !== expected.isConnected && !cannotTell(parts.context, TWIN))
      return false;
    const [[own, ...controls], [wanted, ...wantedControls]] = [formStateOf(actual), formStateOf(expected)];
    return (
      Object.keys(wanted).every((key) => parts.field(key, own[key], wanted[key])) &&
      parts.field([' (its form controls)'], controls, wantedControls)
    );
  }
  const key = 'outerHTML' in actual ? 'outerHTML' : 'textContent';
  const [got, wanted] = [Reflect.get(actual, key), Reflect.get(expected, key)];
  return got !== wanted && parts.field(key, got, wanted);
}

/** Immutable.js marks its prototypes with keys such as `@@__IMMUTABLE_KEYED__@@`. */
const isMarked = (objectKind: ObjectKind, mark: string): boolean => hasMember(objectKind, `@@__IMMUTABLE_${mark}__@@`);
export const isImmutable = (objectKind: ObjectKind): boolean =>
  isMarked(objectKind, 'ITERABLE') || isMarked(objectKind, 'RECORD');

interface Immutable extends Iterable<never> {
  size?: number;
  equals(other: Immutable): boolean;
}

/** Immutable.js's own `equals` is avoided, since it compares plain objects by identity and ignores matchers. */
function compareImmutables(
  actual: Immutable,
  expected: Immutable,
  objectKind: ObjectKind,
  parts: Parts,
  mode?: Mode,
): boolean {
  if (actual.size === Infinity || expected.size === Infinity) return actual.equals(expected);
  if (isMarked(objectKind, 'ORDERED') || isMarked(objectKind, 'INDEXED'))
    return parts.items([...actual], [...expected], mode);
  return isMarked(objectKind, 'KEYED') || isMarked(objectKind, 'RECORD')
    ? parts.members(new Map(actual), new Map(expected), true, mode)
    : parts.members(new Set(actual), new Set(expected), false, mode);
}

/** An element's `style`. Its own properties are only the names of those that are set. */
const isStyle = (object: object): boolean => 'getPropertyPriority' in object && 'cssText' in object;

export const hasOwnEquality = (object: object, objectKind: ObjectKind): boolean =>
  isDomNode(object, objectKind) || isImmutable(objectKind) || (objectKind.name !== 'Object' && isStyle(object));

/** For two objects of one class that `hasOwnEquality`. */
export function compareLibraryValues(
  actual: object,
  expected: object,
  objectKind: ObjectKind,
  parts: Parts,
  mode?: Mode,
): boolean {
  if (isDomNode(actual, objectKind)) return compareNodes(actual, expected as DomNode, parts);
  if (isImmutable(objectKind))
    return compareImmutables(actual as Immutable, expected as Immutable, objectKind, parts, mode);
  return parts.field('cssText', Reflect.get(actual, 'cssText'), Reflect.get(expected, 'cssText'));
}

/** Converts an imitation of a `Map` or a `Set`, such as MobX's, to a real one. Any other value is returned as it is. */
export function asBuiltIn<T>(value: T): T | Map<unknown, unknown> | Set<unknown> {
  if (typeof value !== 'object' || !value || isOpaque(value)) return value;
  const { kind, own } = objectKindOf(value);
  const tag: unknown =
    kind === 'Object' && own.length > 0 && Symbol.iterator in value && Reflect.get(value, Symbol.toStringTag);
  if (tag === 'Map') return new Map(value as never);
  return tag === 'Set' ? new Set(value as never) : value;
}

/** Whether a value is a native handle of Node's or an addon's: a built-in whose class is not a global. */
export const isHandle = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  !isOpaque(value) &&
  !(objectKindOf(value).kind.split('.')[0] in globalThis);

/** Copies that share a handle with their original, and so would seem equal to it whatever has happened. */
export const partialCopies = shared('partial copies', () => new WeakSet<object>());

/** A promise, a request or a query. A Fastify app has `then` too, but is used without being awaited. */
export const isAwaitable = (value: unknown): value is PromiseLike<unknown> =>
  isThenable(value) && !hasMethods(value, ['listen']);

const hasMethods = (value: unknown, keys: string[]): boolean =>
  isObject(value) && !isOpaque(value) && keys.every((key) => typeof descriptorOf(value, key)?.value === 'function');

/** An RxJS Observable. `subscribe` alone is not enough, since a Redux store has that too. */
export const isObservable = (value: unknown): boolean => hasMethods(value, ['lift', 'pipe', 'subscribe']);
export const isSubscription = (value: unknown): boolean =>
  hasMethods(value, ['unsubscribe', 'add', 'remove']) && 'closed' in (value as object);
