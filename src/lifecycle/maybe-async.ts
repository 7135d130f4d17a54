import { isThenable } from '../core/values.js';

/**
 * Work that yields each promise it must wait for, and stays synchronous if there is none. Jest cannot wait for data,
 * and promises that nothing needs would be most of the cost of a small feature.
 */
export type Steps<T> = Generator<PromiseLike<unknown>, T, unknown>;

export function* wait<T>(value: T | PromiseLike<T>): Steps<T> {
  return (isThenable(value) ? yield value : value) as T;
}

// Saved before a spec can replace it.
const { setImmediate } = process.getBuiltinModule('node:timers');

/** Node reports unhandled rejections between macrotasks. */
export const nextMacrotask = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

export function drive<T>(steps: Steps<T>, state = steps.next()): T | Promise<T> {
  return state.done ? state.value : driveLater(steps, state.value);
}

async function driveLater<T>(steps: Steps<T>, first: PromiseLike<unknown>): Promise<T> {
  let state: IteratorResult<PromiseLike<unknown>, T> = { value: first };
  while (!state.done) {
    let value: unknown;
    try {
      value = await state.value;
    } catch (error) {
      state = steps.throw(error);
      continue;
    }
    state = steps.next(value);
  }
  return state.value;
}
