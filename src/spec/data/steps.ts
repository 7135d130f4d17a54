import { isThenable } from '../../core/values.js';

/** Work that yields each promise it must wait for. It stays synchronous unless the data is not: Jest cannot wait. */
export type Steps<T> = Generator<PromiseLike<unknown>, T, unknown>;

export function* wait(value: unknown): Steps<unknown> {
  return isThenable(value) ? yield value : value;
}

export function drive<T>(steps: Steps<T>, state = steps.next()): T | Promise<T> {
  return state.done ? state.value : driveLater(steps, state.value);
}

async function driveLater<T>(steps: Steps<T>, first: PromiseLike<unknown>): Promise<T> {
  let state: IteratorResult<PromiseLike<unknown>, T> = { value: first };
  while (!state.done)
    state = await state.value.then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  return state.value;
}
