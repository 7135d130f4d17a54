import { types } from 'node:util';

/** Of objects, for one try. */
const MOST_NOTED = 100_000;

/** Notes one object's content. Gives its parts, and the function that puts them back. */
function note(object: object): [parts: unknown[], restore: () => void] | undefined {
  if (types.isMap(object)) {
    const entries = [...object];
    return [entries.flat(), () => (object.clear(), entries.forEach(([key, value]) => object.set(key, value)))];
  }
  if (types.isSet(object)) {
    const items = [...object];
    return [items, () => (object.clear(), items.forEach((item) => object.add(item)))];
  }
  if (types.isDate(object)) {
    const time = object.getTime();
    return [[], () => object.setTime(time)];
  }
  if (types.isTypedArray(object)) {
    const bytes = new Uint8Array(object.buffer, object.byteOffset, object.byteLength);
    const copy = bytes.slice();
    // A buffer that was transferred to a thread has no bytes left.
    return [[], () => bytes.length === copy.length && bytes.set(copy)];
  }
  // Arrays and plain objects, from any realm. An instance may keep state that cannot be put back.
  const prototype: object | null = Object.getPrototypeOf(object);
  if (!Array.isArray(object) && prototype && Object.getPrototypeOf(prototype)) return undefined;
  const properties = Reflect.ownKeys(object).map(
    (key) => [key, Object.getOwnPropertyDescriptor(object, key)!] as const,
  );
  function restore(): void {
    for (const key of Reflect.ownKeys(object)) Reflect.deleteProperty(object, key);
    for (const [key, descriptor] of properties) Reflect.defineProperty(object, key, descriptor);
  }
  return [properties.map(([, { value }]) => value), restore];
}

/**
 * Gives the function that undoes what a feature does to these values, as `list.sort()` or `list.push(1)`. fast-check
 * shrinks the very object that failed, so it must find that unchanged. Handing the feature a copy would break
 * `colour === RED` for `fc.constantFrom(RED, GREEN)`.
 */
export function noteForUndo(values: unknown[]): () => void {
  const restorers: (() => void)[] = [];
  const reached = new Set(values);
  for (const value of reached) {
    if (restorers.length === MOST_NOTED) break;
    const noted = typeof value === 'object' && value !== null && !types.isProxy(value) && note(value);
    if (!noted) continue;
    for (const part of noted[0]) if (typeof part === 'object') reached.add(part);
    restorers.push(noted[1]);
  }
  return () => restorers.forEach((restore) => restore());
}
