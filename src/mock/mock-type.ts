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
  (...args: infer A): infer RA;
  (...args: infer B): infer RB;
  (...args: infer C): infer RC;
  (...args: infer D): infer RD;
  (...args: infer E): infer RE;
  (...args: infer G): infer RG;
}
  ? [A, B, C, D, E] extends [G, G, G, G, G]
    ? Callable<G>
    : Callable<A> &
        Callable<B> &
        Callable<C> &
        Callable<D> &
        Callable<E> &
        Callable<G> &
        Unmapped<F, Plain<A, RA> & Plain<B, RB> & Plain<C, RC> & Plain<D, RD> & Plain<E, RE> & Plain<G, RG>>
  : F extends (...args: infer A) => unknown
    ? Callable<A>
    : F extends new (...args: infer A) => unknown
      ? new (...args: A) => Staged
      : Staged;

type Plain<A extends unknown[], R> = (...args: A) => R;

// Where the pattern misses overloads, as of pg's `query`, any arguments are taken.
type Unmapped<F, Mapped> = Mapped & Pick<F, keyof F> extends F ? unknown : AnyCall;

// As in `Foremost`, the parameter of a literal type puts it before `set(key, value, 'EX', seconds)`.
type AnyCall = (
  a?: Staged,
  b?: Staged,
  c?: Staged,
  d?: Staged,
  e?: Staged,
  f?: Staged,
  g?: Staged,
  none?: 'no further argument',
) => Staged;

// A mock has every optional method. `number` lets `m.method >> returns(undefined)` take one away. Any other member is
// `any`, since no other type takes both `m.inner = real` and `m.inner >> returns(real)`.
type Members<T> = {
  [K in keyof T]-?: Calls<Exclude<T[K], undefined>> & (undefined extends T[K] ? number : unknown);
};

/** Stands in for a `T`. `_` is any of its methods. */
export type Mock<T> = (T extends Function ? Calls<T> & Members<T> : Members<T>) & T & { _: Staged };

/**
 * A class has its static methods, and those of its instances too. `Other` is the type of a member that is no function.
 */
type Replaced<P, Nests, Other> = [P] extends [abstract new (...args: never) => infer Instance]
  ? Calls<P> &
      ReplacedMembers<P, Nests> &
      ReplacedMembers<Instance, Nests> & { prototype: ReplacedMembers<Instance, Nests> }
  : [P] extends [Function]
    ? Calls<P> & ReplacedMembers<P, Nests>
    : Other;

// `number` lets `db.order >> returns(…)` type-check.
type Inner<P> = [P] extends [readonly unknown[]]
  ? Staged
  : [P] extends [object]
    ? ReplacedMembers<P, true> & number
    : Staged;

type ReplacedMembers<T, Nests> = {
  [K in keyof T]-?: Replaced<
    Exclude<T[K], undefined>,
    Nests,
    Nests extends true ? Inner<Exclude<T[K], undefined>> : T[K]
  >;
} & { _: Staged };

/** What `patch()` and `spyOn()` return. The objects that the target holds stay real. */
export type Patched<T> = Replaced<T, false, ReplacedMembers<T, false>> & T;

/**
 * A mock whose members are typed at any depth, and so cannot be assigned:
 * `const db: NestedMock<Database> = mock<Database>()`.
 */
export type NestedMock<T> = Replaced<T, true, ReplacedMembers<T, true>> & T;
