type Wrapper = (original: Function, self: unknown, args: unknown[]) => unknown;

/** The object, itself or a prototype, that has the property. */
export function ownerOf(object: object, key: string | symbol): object {
  const prototype: object | null = Object.getPrototypeOf(object);
  return Object.hasOwn(object, key) || !prototype ? object : ownerOf(prototype, key);
}

/** For the rest of the worker's life. A proxy keeps the function's name, length and properties. */
export function wrapMethod(object: object, key: string, apply: Wrapper): void {
  const owner = ownerOf(object, key);
  const original: unknown = Reflect.get(owner, key);
  if (typeof original === 'function') Reflect.set(owner, key, new Proxy(original, { apply }));
}

export const setGlobal = (key: string, value: unknown): boolean =>
  Reflect.defineProperty(globalThis, key, { value, writable: true, configurable: true });

/** Has a global class change the arguments of its constructor. */
export function wrapConstructor(name: string, change: (args: unknown[]) => unknown[]): void {
  const original = Reflect.get(globalThis, name) as Function;
  const wrapped: Function = new Proxy(original, {
    construct: (_original, args, type) => Reflect.construct(original, change(args), type === wrapped ? original : type),
  });
  Reflect.defineProperty(original.prototype, 'constructor', { value: wrapped });
  setGlobal(name, wrapped);
}

/**
 * A function that calls the prototype's method as it is by then. By its name, a patch takes the call for the user's.
 */
export const forwarding = (prototype: object, key: string, self: object): Function =>
  function callReal(...args: unknown[]): unknown {
    return Reflect.apply(Reflect.get(prototype, key), self, args);
  };

/** `instanceof` as it was before `acceptInstancesOf`. */
export const inheritsFrom = <T>(type: Function | (new () => T), value: unknown): value is T =>
  Object.prototype.isPrototypeOf.call(type.prototype, value as object);

/** Lets `instanceof` take the instances of another class too. */
export function acceptInstancesOf(type: Function, other: Function): void {
  Object.defineProperty(type, Symbol.hasInstance, {
    configurable: true,
    value(this: Function, value: unknown): boolean {
      return inheritsFrom(this, value) || (this.prototype === type.prototype && inheritsFrom(other, value));
    },
  });
}
