import type { Staged } from './answers.js';

// Results are `Staged` so that `1 * m.f()` and `m.f() >> 5` type-check. Arguments keep their types.
type Callable<A extends unknown[]> = Foremost<A> & ((...args: A) => Staged) & WithWildcard<A>;

// TypeScript first looks for a signature that needs no `any` to be converted. With `_`, only a generic one of `T` would
// fit, as in pino's `log.warn(_, _)`, and give its own result. This one is generic too, and only for such calls.
type WithWildcard<A extends unknown[]> = <Given extends A>(
  this: 0 extends 1 & Given[number] ? unknown : never,
  ...args: Given
) => Staged;

// TypeScript tries first the signatures that declare a parameter of a literal type, as `on(event: 'data', …)` does, so
// that of `T` would win and give its own result. These declare one too, which nobody passes.
type Foremost<A extends unknown[]> = A extends [infer P]
  ? (a: P, none?: 'no further argument') => Staged
  : A extends [infer P, infer Q]
    ? (a: P, b: Q, none?: 'no further argument') => Staged
    : A extends [infer P, infer Q, infer R]
      ? (a: P, b: Q, c: R, none?: 'no further argument') => Staged
      : unknown;

// TypeScript cannot map over overloads. Those of a function with fewer than six are repeated to fill the pattern.
type Calls<F> = F extends {
  (...args: infer A): unknown;
  (...args: infer B): unknown;
  (...args: infer C): unknown;
  (...args: infer D): unknown;
  (...args: infer E): unknown;
  (...args: infer G): unknown;
}
  ? [A, B, C, D, E] extends [G, G, G, G, G]
    ? Callable<G>
    : Callable<A> & Callable<B> & Callable<C> & Callable<D> & Callable<E> & Callable<G>
  : F extends (...args: infer A) => unknown
    ? Callable<A>
    : F extends new (...args: infer A) => unknown
      ? new (...args: A) => Staged
      : Staged;

// A mock has every optional method. `number` lets `m.method >> returns(undefined)` take one away.
type Members<T> = {
  [K in keyof T]-?: Calls<Exclude<T[K], undefined>> & (undefined extends T[K] ? number : unknown);
};

/** Stands in for a `T`. `_` is any of its methods. */
export type Mock<T> = (T extends Function ? Calls<T> & Members<T> : Members<T>) & T & { _: Staged };
