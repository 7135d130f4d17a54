import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Specification, each, table, timeout } from 'tuvok';
import { objectKindOf } from '../../src/print/object-kind.js';
import { countDifferences, describeDifferences } from '../../src/match/differences.js';
import { isEqual } from '../../src/match/equality.js';
import { markOpaque } from '../../src/core/opaque.js';
import { declaresPrivateFields } from '../../src/match/private-state.js';
import { numbers } from '../print/support.js';
import { READABLE, UNREADABLE, Word, anyValue, varied } from './values.js';

export class EqualitySpec extends Specification {
  'compares by content: #name'(name: string, make: (n: number) => unknown) {
    expect: isEqual(make(1), make(1));
    !isEqual(make(1), make(2));
    !isEqual(make(2), make(1));
    isEqual(new Set([make(1), make(2)]), new Set([make(2), make(1)]));
    describeDifferences(make(1), make(1)).length === 0;
    describeDifferences(make(1), make(2)).length > 0;

    where: [name, make] = each(Object.entries(READABLE));
  }

  'equals only itself: #name'(name: string, make: () => unknown) {
    const value = make();

    expect: isEqual([value], [value]);
    !isEqual(value, make());
    !isEqual(value, {});
    describeDifferences(value, make()).length > 0;

    where: [name, make] = each(Object.entries(UNREADABLE));
  }

  '#left and #right'(left: string, right: string, same: boolean) {
    const here = (source: string) => new Function(`return ${source}`)();

    expect: isEqual(here(left), here(right)) === same;
    isEqual(runInNewContext(`(${left})`), here(right)) === same;
    isEqual(here(right), runInNewContext(`(${left})`)) === same;

    where: table`
      left                             | right                            || same
      '[NaN, 0]'                       | '[NaN, -0]'                      || true
      'new Map([[{}, new Set([/a/])]])'| 'new Map([[{}, new Set([/a/])]])'|| true
      '[new Date(NaN), Object(1)]'     | '[new Date(NaN), Object(1)]'     || true
      'new TypeError("a")'             | '(() => new TypeError("a"))()'   || true
      'Int8Array.of(1).buffer'         | 'Int8Array.of(1).buffer'         || true
      '{ a: undefined }'               | '{}'                             || false
      '{ a: undefined }'               | '{ b: undefined }'               || false
      '[undefined]'                    | '[,]'                            || false
      '[]'                             | '{}'                             || false
      'Object(1)'                      | '1'                              || false
      'Object.create(null)'            | '{}'                             || false
      'Object.create({ a: 1 })'        | '{}'                             || false
      'new (class A {})()'             | 'new (class A {})()'             || false
      'new (class Map {})()'           | 'new Map()'                      || false
      'Int8Array.of(1)'                | 'Uint8Array.of(1)'               || false
      'new TypeError("a")'             | 'new Error("a")'                 || false
      'new Error("a", { cause: undefined })' | 'new Error("a")'           || false
      'new Map([["a", undefined]])'    | 'new Map([["b", undefined]])'    || false
      'Math'                           | '{}'                             || false
      '(function () { return arguments; })()' | '{}'                      || false
    `;
  }

  @timeout(60_000)
  'no depth overflows the stack: #name'(name: string, wrap: (inner: unknown) => unknown) {
    const nested = (leaf: number) => numbers(20_000).reduce<unknown>(wrap, leaf);

    expect: isEqual(nested(1), nested(1));
    !isEqual(nested(1), nested(2));

    where: table`
      name     | wrap
      'array'  | ${(inner: unknown) => [inner]}
      'object' | ${(inner: unknown) => ({ inner })}
      'Set'    | ${(inner: unknown) => new Set([inner, { n: 1 }])}
      'Map'    | ${(inner: unknown) => new Map([[{}, inner]])}
    `;
  }

  'the work for a Set of objects grows with its size, not its square'() {
    let reads = 0;
    const member = (id: number) => Object.defineProperty({}, 'id', { enumerable: true, get: () => (reads++, id) });

    expect: isEqual(new Set(numbers(1000).map(member)), new Set(numbers(1000).reverse().map(member)));
    reads === 4000;
  }

  'a long list that holds itself ends'() {
    const loop = () => {
      const list: unknown[] = numbers(2000);
      return list.fill(list, 1000);
    };

    expect: isEqual(loop(), loop());
  }

  'an opaque object is never read'() {
    const { proxy, revoke } = Proxy.revocable({}, {});
    markOpaque(proxy);
    revoke();

    expect: isEqual([proxy], [proxy]);
    !isEqual([proxy], [{}]);
    !isEqual(new Set([{}, []]), new Set([proxy, []]));
  }
}

export class PrivateStateSpec extends Specification {
  '#source'(source: string, isPrivate: boolean) {
    const type = new Function(`return ${source}`)();

    expect: declaresPrivateFields(objectKindOf(Object.create(type.prototype))) === isPrivate;

    where: table`
      source                                                       || isPrivate
      'class { #n }'                                               || true
      'class{a=1;#n=2}'                                            || true
      'class extends (class { #n = 1; }) {}'                       || true
      'class { a = /"/; #n = "a"; }'                               || true
      'class { constructor() { __privateAdd(this, _n); } }'        || true
      'class { constructor() { _Cart_n.set(this, 0); } }'          || true
      'class { constructor() { ns.set(this, 0); } get n() {} }'    || true
      'class { constructor() { registry.set(this, 0); } }'         || false
      'class { static #count = 0; }'                               || false
      'class { #help() {} run(x) { this.#help(); #help in x; } }'  || false
      'class { colour = "#fff;"; tag = /#a;/; /* #n = 1 */ }'      || false
    `;
  }

  'the equals method decides'() {
    expect: isEqual(new Word('Tea'), new Word('tea'));
  }

  'an equals that is bound to its instance is asked about the other one'() {
    const Coin = new Function('return class { #n = Math.random(); equals = (other) => this.#n === other.#n; }')();

    expect: !isEqual(new Coin(), new Coin());
  }
}

export class EqualityLawsSpec extends Specification {
  static pairs = [
    ...fc.sample(fc.tuple(anyValue, anyValue), { seed: 1, numRuns: 1000 }),
    ...fc
      .sample(fc.tuple(anyValue, fc.nat(8)), { seed: 2, numRuns: 3000 })
      .map(([value, at]) => [value, varied(value, at)]),
  ];

  'the samples have both outcomes'() {
    const equalOnes = EqualityLawsSpec.pairs.filter(([left, right]) => isDeepStrictEqual(left, right));

    expect: equalOnes.length > 1000 && equalOnes.length < 3000;
  }

  '#law'(law: string, holds: (left: unknown, right: unknown) => boolean) {
    expect: EqualityLawsSpec.pairs.every(([left, right]) => holds(left, right));

    where: [law, holds] = each<[string, (left: unknown, right: unknown) => boolean]>([
      ['a value equals its clone', (value) => isEqual(value, structuredClone(value))],
      ['it is symmetric', (left, right) => isEqual(left, right) === isEqual(right, left)],
      ['it agrees with Node', (left, right) => isEqual(left, right) === isDeepStrictEqual(left, right)],
      [
        'a difference is reported exactly when it is false',
        (left, right) => isEqual(left, right) === (describeDifferences(left, right).length === 0),
      ],
      [
        'unequal values are at least 1 apart',
        (left, right) =>
          isEqual(left, right) ? countDifferences(left, right) === 0 : countDifferences(left, right) >= 1,
      ],
    ]);
  }
}
