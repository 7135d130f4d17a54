import { shared } from '../core/shared.js';

const opaque = shared('opaque', () => new WeakSet<object>());

/** From now on the object equals only itself, and is never read or copied. */
export function markOpaque(object: object): void {
  opaque.add(object);
}

export const isOpaque = (value: unknown): boolean => opaque.has(value as object);
