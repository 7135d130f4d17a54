import { isObject } from '../core/values.js';
import { ABSENT } from '../print/wording.js';
import { Visited, type Collection, type MatchContext, type Mode, type Parts } from './comparison.js';
import { matchesAfterAll } from './doubts.js';
import { consult, isMatcher } from './matcher.js';
import { mayPair, pairUp, unshared, valueAt } from './pairing.js';
import { step } from './step.js';
import { decide, failWithUndo } from './verdict.js';

type Pair = [actual: unknown, expected: unknown, depth: number, mode?: Mode];

const LONG_LIST = 1000;
const DEEPEST_RECURSION = 50;

/** One deep comparison. It keeps its own stack, so that no depth of nesting overflows JavaScript's. */
class Equality implements Parts {
  private readonly pending: Pair[] = [];
  private current?: Pair;
  private readonly visited: Visited;

  constructor(
    readonly context: MatchContext,
    outer?: Visited,
  ) {
    this.visited = new Visited(outer);
  }

  holds(actual: unknown, expected: unknown, mode?: Mode): boolean {
    const from = this.context.undo?.length;
    return (this.field('', actual, expected, mode) && this.settle(0)) || failWithUndo(this.context, from);
  }

  /** Compares pending pairs until only `floor` of them are left. */
  private settle(floor: number): boolean {
    const outer = this.current;
    while (this.pending.length > floor) {
      const [got, wanted, depth, mode] = (this.current = this.pending.pop()!);
      if (this.visited.has(got, wanted, mode)) continue;
      const waiting = this.pending.length;
      this.context.work++;
      if (!step(got, wanted, this, depth, mode)) {
        if (!matchesAfterAll(got, wanted, this.context)) return false;
        this.pending.length = Math.min(waiting, this.pending.length);
      }
      // Only a pair that leads to others can be part of a cycle.
      if (this.pending.length > waiting) this.visited.add(got, wanted, mode);
    }
    this.current = outer;
    return true;
  }

  field(_key: unknown, actual: unknown, expected: unknown, mode?: Mode): boolean {
    if (actual === ABSENT || expected === ABSENT) return false;
    if (isMatcher(expected)) return consult(expected, actual, this.context);
    if (isMatcher(actual)) return consult(actual, expected, this.context);
    if (actual === expected || Object.is(actual, expected)) return true;
    if (!isObject(actual) || !isObject(expected))
      return mode?.compare(actual, expected, this) ?? matchesAfterAll(actual, expected, this.context);
    this.pending.push([actual, expected, (this.current?.[2] ?? 0) + 1, mode]);
    return true;
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, mode?: Mode): boolean {
    if (actual.length !== expected.length) return false;
    const [got, wanted, depth, outerMode] = this.current!;
    // The items of a long list are compared one by one, so that they are not all on the stack at once.
    const floor = expected.length > LONG_LIST && depth < DEEPEST_RECURSION ? this.pending.length : Infinity;
    if (floor < Infinity) this.visited.add(got, wanted, outerMode);
    for (let index = 0; index < expected.length; index++)
      if (!this.field(index, actual[index], expected[index], mode) || !this.settle(floor)) return false;
    return true;
  }

  members(actual: Collection, expected: Collection, keyed: boolean, mode?: Mode): boolean {
    if (actual.size !== expected.size) return false;
    const { context, visited } = this;
    let holds = true;
    const wanted = unshared(expected, actual, keyed, (key) => {
      holds &&= this.field(key, valueAt(actual, key), valueAt(expected, key), mode);
    });
    if (!holds || !wanted.length) return holds;
    const got = unshared(actual, expected, keyed);
    if (!mayPair(got, wanted, keyed, mode)) return false;
    visited.add(actual, expected, this.current![3]);
    return !pairUp(got, wanted, {
      context,
      mode,
      same: (member, item) => new Equality(context, visited).holds(member, item, mode),
      forced: (member, item) => this.field('', member, item, mode),
    }).missing.length;
  }
}

/** Compares two values within a larger comparison, whose context it shares. */
export function matches(actual: unknown, expected: unknown, context: MatchContext, mode?: Mode): boolean {
  if (!mode && !isObject(actual) && !isObject(expected)) return actual === expected || Object.is(actual, expected);
  return new Equality(context).holds(actual, expected, mode);
}

/**
 * Whether two values are sure to have the same content and type, deeply. A matcher on either side decides for its part.
 */
export const isEqual = (actual: unknown, expected: unknown): boolean =>
  decide((context) => matches(actual, expected, context)) === true;
