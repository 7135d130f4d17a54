import { isObject } from '../core/values.js';
import type { Collection, MatchContext, Mode } from './comparison.js';
import { fingerprint } from './fingerprint.js';

export interface Pairing {
  context: MatchContext;
  mode?: Mode;
  same(actual: unknown, expected: unknown): boolean;
  /** Receives a pair that is the only one possible. The caller can queue its comparison, and so avoid recursion. */
  forced?(actual: unknown, expected: unknown): boolean;
}

/** The indexes that are left without a partner. */
export interface Unpaired {
  missing: number[];
  extra: number[];
}

/** Indexes of actual items. Those before `free` are all taken. */
interface Candidates {
  indexes: number[];
  free: number;
}

const MOST_TRIES_TO_EXPLAIN = 500_000;

/**
 * For each expected item, the actual items with its fingerprint. The flag says that some item had no fingerprint, and
 * so has all as candidates.
 */
function candidatesFor(actual: unknown[], expected: unknown[], mode?: Mode): [Candidates[], boolean] {
  const all: Candidates = { indexes: [...actual.keys()], free: 0 };
  const prints = mode ? [undefined] : actual.map(fingerprint);
  if (prints.includes(undefined)) return [expected.map(() => all), true];
  const groups = new Map<unknown, Candidates>([[undefined, all]]);
  const group = (print: unknown): Candidates =>
    groups.get(print) ?? groups.set(print, { indexes: [], free: 0 }).get(print)!;
  prints.forEach((print, index) => group(print).indexes.push(index));
  const candidates = expected.map((item) => group(fingerprint(item)));
  return [candidates, candidates.includes(all)];
}

/** Primitives pair up by counting. */
function pairPrimitives(actual: unknown[], expected: unknown[]): Unpaired {
  const unclaimed = new Map<unknown, number>();
  for (const item of actual) unclaimed.set(item, (unclaimed.get(item) ?? 0) + 1);
  const claim = (item: unknown): boolean => {
    const count = unclaimed.get(item) ?? 0;
    if (count > 1) unclaimed.set(item, count - 1);
    else if (count) unclaimed.delete(item);
    return count > 0;
  };
  const missing = [...expected.keys()].filter((index) => !claim(expected[index]));
  const extra = [...actual.keys()].reverse().filter((index) => claim(actual[index]));
  return { missing, extra: extra.reverse() };
}

/** Gives as many expected items as possible an actual item of their own. */
export function pairUp(actual: unknown[], expected: unknown[], { context, mode, same, forced }: Pairing): Unpaired {
  if (!mode && !actual.some(isObject) && !expected.some(isObject)) return pairPrimitives(actual, expected);
  const [candidates, loose] = candidatesFor(actual, expected, mode);
  const { consulted } = context;
  const owners = new Map<number, number>();
  let tries = context.explaining ? MOST_TRIES_TO_EXPLAIN + actual.length : Infinity;
  const fits = (got: number, wanted: number): boolean => tries-- > 0 && same(actual[got], expected[wanted]);

  function takeFree(wanted: number): boolean {
    const group = candidates[wanted];
    const { indexes } = group;
    while (owners.has(indexes[group.free])) group.free++;
    const isForced = forced && !loose && indexes.length === 1;
    for (let at = group.free; at < indexes.length && tries > 0; at++) {
      const got = indexes[at];
      if (!owners.has(got) && (isForced ? forced(actual[got], expected[wanted]) : fits(got, wanted)))
        return !!owners.set(got, wanted);
    }
    return false;
  }

  /**
   * Searches for an augmenting path: a chain of paired items that can each switch partners, to free one for `start`.
   */
  function takeByTrading(start: number): boolean {
    const reachedFrom = new Map<number, number>();
    const gaveUp = new Map<number, number | undefined>([[start, undefined]]);
    for (const wanted of gaveUp.keys()) {
      for (const got of tries > 0 ? candidates[wanted].indexes : []) {
        if (reachedFrom.has(got) || !fits(got, wanted)) continue;
        reachedFrom.set(got, wanted);
        if (owners.has(got)) gaveUp.set(owners.get(got)!, got);
        else {
          for (let at: number | undefined = got; at !== undefined; at = gaveUp.get(reachedFrom.get(at)!))
            owners.set(at, reachedFrom.get(at)!);
          return true;
        }
      }
    }
    return false;
  }

  let missing = [...expected.keys()].filter((wanted) => !takeFree(wanted));
  // Without matchers or a tolerance, equal items are interchangeable and no trade can help.
  if (mode || context.consulted > consulted)
    missing = missing.filter((wanted) => owners.size === actual.length || !takeByTrading(wanted));
  return { missing, extra: [...actual.keys()].filter((got) => !owners.has(got)) };
}

/**
 * The members of a `Set`, or entries of a `Map`, whose partner in the other collection has to be searched for. `shared`
 * is called for each primitive key that both maps have.
 */
export function unshared(
  own: Collection,
  other: Collection,
  keyed: boolean,
  shared?: (key: unknown) => void,
): unknown[] {
  const rest: unknown[] = [];
  for (const member of own) {
    const key = keyed ? (member as unknown[])[0] : member;
    if (!other.has(key) || (keyed && typeof key === 'object' && key)) rest.push(member);
    else if (keyed) shared?.(key);
  }
  return rest;
}

export const valueAt = (map: Collection, key: unknown): unknown => (map as Map<unknown, unknown>).get(key);

/**
 * Whether a search can still pair these members. Unless the mode is loose, primitives would have been paired already.
 */
export const mayPair = (actual: unknown[], expected: unknown[], keyed: boolean, mode?: Mode): boolean =>
  !!mode ||
  [actual, expected].some((members) => members.some((member) => isObject(keyed ? (member as unknown[])[0] : member)));
