import { shared } from './shared.js';

/** Each mock, and for a spy its original. */
const opaque = shared('opaque', () => new WeakMap<object, object | undefined>());

/** From now on the object is never copied, and as an expected value means only itself. */
export function markOpaque(object: object, original?: object): void {
  opaque.set(object, original);
}

export const isOpaque = (value: unknown): boolean => opaque.has(value as object);

/** For a spy, the object that it stands for, which can be read without making calls that count. Otherwise the value. */
export function behindSpy<T>(value: T): T {
  const original = opaque.get(value as object);
  return original ? behindSpy(original as T) : value;
}

const functions = shared('mock functions', () => new WeakSet<object>());

/** Every mock can be called. This one is known to stand for a function. */
export const markMockFunction = (mock: object): void => void functions.add(mock);
export const isMockFunction = (value: object): boolean => functions.has(value);
