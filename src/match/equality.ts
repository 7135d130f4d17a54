import { isObject } from '../explain/family.js';
import { ABSENT } from '../explain/wording.js';
import { Visited, judging, type Collection, type Context, type Mode, type Parts } from './comparison.js';
import { consult, isMatcher } from './matcher.js';
import { pairUp, unshared } from './pairing.js';
import { step } from './step.js';

type Pair = [actual: unknown, expected: unknown, depth: number, mode?: Mode];

/** One deep comparison. It keeps its own stack, so that no depth of nesting overflows JavaScript's. */
class Equality implements Parts {
  private readonly pending: Pair[] = [];
  private current?: Pair;
  private readonly visited: Visited;

  constructor(
    readonly context: Context,
    outer?: Visited,
  ) {
    this.visited = new Visited(outer);
  }

  holds(actual: unknown, expected: unknown, mode?: Mode): boolean {
    if (!this.field('', actual, expected, mode)) return false;
    while ((this.current = this.pending.pop())) {
      const [got, wanted, depth, inner] = this.current;
      if (this.visited.has(got, wanted, inner)) continue;
      const waiting = this.pending.length;
      this.context.work++;
      if (!step(got, wanted, this, depth, inner)) return false;
      // Only a pair that leads to others can be part of a cycle.
      if (this.pending.length > waiting) this.visited.add(got, wanted, inner);
    }
    return true;
  }

  field(_key: unknown, actual: unknown, expected: unknown, mode?: Mode): boolean {
    if (actual === ABSENT || expected === ABSENT) return false;
    if (isMatcher(expected)) return consult(expected, actual, this.context);
    if (isMatcher(actual)) return consult(actual, expected, this.context);
    if (actual === expected || Object.is(actual, expected)) return true;
    if (!isObject(actual) || !isObject(expected)) return !!mode?.compare(actual, expected, this);
    this.pending.push([actual, expected, (this.current?.[2] ?? 0) + 1, mode]);
    return true;
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, mode?: Mode): boolean {
    if (actual.length !== expected.length) return false;
    for (let index = 0; index < expected.length; index++)
      if (!this.field(index, actual[index], expected[index], mode)) return false;
    return true;
  }

  members(actual: Collection, expected: Collection, keyed: boolean, mode?: Mode): boolean {
    if (actual.size !== expected.size) return false;
    const { context, visited } = this;
    let holds = true;
    const wanted = unshared(expected, actual, keyed, (key) => {
      holds &&= this.field(
        key,
        (actual as Map<unknown, unknown>).get(key),
        (expected as Map<unknown, unknown>).get(key),
        mode,
      );
    });
    if (!holds || !wanted.length) return holds;
    visited.add(actual, expected, this.current![3]);
    return !pairUp(unshared(actual, expected, keyed), wanted, {
      context,
      mode,
      same: (got, item) => new Equality(context, visited).holds(got, item, mode),
      forced: (got, item) => this.field('', got, item, mode),
    }).missing.length;
  }
}

/** Compares as part of a larger question. */
export function matches(actual: unknown, expected: unknown, context: Context, mode?: Mode): boolean {
  if (!mode && !isObject(actual) && !isObject(expected)) return actual === expected || Object.is(actual, expected);
  return new Equality(context).holds(actual, expected, mode);
}

/** The same content and type, deeply. A matcher on either side decides for its part. */
export const isEqual = (actual: unknown, expected: unknown): boolean => matches(actual, expected, judging());
