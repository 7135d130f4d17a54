import type { Staged } from './answers.js';

// Results are `Staged` so that `1 * m.f()` and `m.f() >> 5` type-check. Arguments keep their types.
type Callable<A extends unknown[]> = Foremost<A> & ((...args: A) => Staged) & WithWildcard<A>;

// TypeScript prefers a signature that fits without converting an `any`. For pino's `log.warn(_, _)` that would be the
// generic signature of `T`, whose result is not `Staged`. This one is generic too, and applies only when an argument is
// `any`.
type WithWildcard<A extends unknown[]> = <Given extends A>(
  this: 0 extends 1 & Given[number] ? unknown : never,
  ...args: Given
) => Staged;

// TypeScript tries signatures with a parameter of a literal type first, so `on(event: 'data', …)` of `T` would win, and
// its result is not `Staged`. These declare such a parameter too, which is never passed.
type Foremost<A extends unknown[]> = A extends [infer P]
  ? (a: P, none?: 'no further argument') => Staged
  : A extends [infer P, infer Q]
    ? (a: P, b: Q, none?: 'no further argument') => Staged
    : A extends [infer P, infer Q, infer R]
      ? (a: P, b: Q, c: R, none?: 'no further argument') => Staged
      : unknown;

// TypeScript cannot map over overloads, so six are inferred by a pattern. If a function has fewer, some are repeated.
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

type IsReadonly<T, K extends keyof T> =
  (<X>() => X extends Pick<T, K> ? 1 : 2) extends <X>() => X extends Readonly<Pick<T, K>> ? 1 : 2 ? true : false;

// `number` lets `m.inner >> returns(…)` type-check.
type Nested<P, Inner> = [P] extends [Function | readonly unknown[]]
  ? Calls<P>
  : [P] extends [object]
    ? Inner & number
    : Calls<P>;

// A mock has every optional method. `number` lets `m.method >> returns(undefined)` take one away. A property that can be
// assigned stays `any`, since no other type takes both `m.inner = real` and `m.inner >> returns(real)`.
type Members<T> = {
  [K in keyof T]-?: (IsReadonly<T, K> extends true
    ? Nested<Exclude<T[K], undefined>, DeepMembers<Exclude<T[K], undefined>>>
    : Calls<Exclude<T[K], undefined>>) &
    (undefined extends T[K] ? number : unknown);
};

/** A class has its static methods, and those of its instances too. */
type DeepMember<P> = [P] extends [abstract new (...args: never) => infer Instance]
  ? Calls<P> & DeepMembers<P> & DeepMembers<Instance>
  : Nested<P, DeepMembers<P>>;

type DeepMembers<T> = { [K in keyof T]-?: DeepMember<Exclude<T[K], undefined>> } & { _: Staged };

/** Stands in for a `T`. `_` is any of its methods. */
export type Mock<T> = (T extends Function ? Calls<T> & Members<T> : Members<T>) & T & { _: Staged };

/** The mock of an object, a class or a module that is replaced in place. Its members are typed at any depth. */
export type DeepMock<T> = (T extends abstract new (...args: never) => unknown
  ? DeepMember<T>
  : T extends Function
    ? Calls<T> & DeepMembers<T>
    : DeepMembers<T>) &
  T;
