// The number goes up when the shape of any shared state changes, so that two releases in one process never mix theirs.
const KEY = Symbol.for('tuvok.state.2');

/**
 * State that every copy of Tuvok in this realm shares: the ESM build, the CommonJS build and the worker's bundle.
 * For the same reason, Tuvok's own objects are recognised by shared `WeakSet`s or brands, never by `instanceof`.
 */
export function shared<T extends object>(name: string, create: () => T): T {
  const realm = globalThis as { [KEY]?: Record<string, object> };
  if (!realm[KEY]) Object.defineProperty(realm, KEY, { value: {} });
  return (realm[KEY]![name] ??= create()) as T;
}
