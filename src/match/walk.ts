import { isObject } from '../core/values.js';
import { changesIn, gapsBetween, inPlaceIfShorter } from '../print/align.js';
import { isIndex } from '../print/object-kind.js';
import { quickDiff, quickDiffDistance } from '../print/quick-diff.js';
import { printShort } from '../print/print.js';
import { isIdentifier, quote } from '../print/quote.js';
import { hasCut } from '../print/width.js';
import { ABSENT, WIDE } from '../print/wording.js';
import { Visited, type Collection, type MatchContext, type Mode, type Parts, type Rules } from './comparison.js';
import { matches } from './equality.js';
import { consult, isMatcher, rulesOf } from './matcher.js';
import { mayPair, pairUp, unshared, valueAt } from './pairing.js';
import { step } from './step.js';

type Key = PropertyKey | [text: string | (() => string)];

/** Two values at the same path. */
export interface Place {
  actual: unknown;
  expected: unknown;
  mode?: Mode;
  key?: Key;
  parent?: Place;
  depth: number;
  /** The matcher in `expected` that refused. */
  rules?: Rules;
}

/** Past this many pairs of objects, arrays are compared index by index. Each level of nesting repeats the work. */
const mostWorkToAlign = (depth: number): number => (depth < 4 ? 2_500_000 : 200_000);

/** Lists that differ by more items than this also have their lengths shown. */
const FEW_ITEMS = 5;
const FEW_ENTRIES = 100;

type Entry = [key: unknown, value: unknown];

const entryKey = (key: unknown): Key => [() => `.get(${printShort(key, WIDE)})`];

export function stepText(key: Key): string {
  if (Array.isArray(key)) return typeof key[0] === 'string' ? key[0] : key[0]();
  if (typeof key !== 'string' || isIndex(key)) return `[${String(key)}]`;
  return isIdentifier(key) ? '.' + key : `[${quote(key, WIDE)}]`;
}

export function pathOf(place: Place | undefined, root: string, mostSteps: number): string {
  const keys: Key[] = [];
  for (; place; place = place.parent) if (place.key !== undefined) keys.push(place.key);
  keys.reverse();
  if (keys.length > mostSteps) keys.splice(4, keys.length - 8, [`…(${keys.length - 8} more steps)…`]);
  return (root + keys.map(stepText).join('')).replace(/^\./, '');
}

/**
 * Removes and returns an extra member whose cut text equals the missing one's. The two are then shown by their
 * differences.
 */
function takeLookalike(extra: unknown[], missing: unknown): unknown {
  const text = printShort(missing, WIDE);
  const at = hasCut(text) ? extra.slice(0, FEW_ENTRIES).findIndex((member) => printShort(member, WIDE) === text) : -1;
  return at < 0 ? ABSENT : extra.splice(at, 1)[0];
}

/** The parts of one pair, in the order in which to show them. A list's come one at a time, as there may be millions. */
class Children implements Parts {
  readonly groups: Iterable<Place>[] = [];

  constructor(
    readonly context: MatchContext,
    private readonly parent: Place,
  ) {}

  private place(key: Key | undefined, actual: unknown, expected: unknown, mode?: Mode): Place {
    return { actual, expected, mode, key, parent: this.parent, depth: this.parent.depth + 1 };
  }

  field(key: Key | undefined, actual: unknown, expected: unknown, mode?: Mode): boolean {
    if (actual !== expected) this.groups.push([this.place(key, actual, expected, mode)]);
    return true;
  }

  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, mode?: Mode): boolean {
    if (Math.abs(actual.length - expected.length) > FEW_ITEMS) this.field('length', actual.length, expected.length);
    this.groups.push(this.changedItems(actual, expected, mode));
    return true;
  }

  private *changedItems(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, mode?: Mode): Iterable<Place> {
    const { context } = this;
    const same = (left: number, right: number): boolean =>
      actual[left] === expected[right] ||
      (context.work < mostWorkToAlign(this.parent.depth) && matches(actual[left], expected[right], context, mode));
    const isSingle = actual.length === 1 && expected.length === 1;
    const gaps = gapsBetween(actual.length, expected.length, isSingle ? () => false : same);
    const distance = (left: number, right: number): number =>
      quickDiffDistance(quickDiff(actual[left], expected[right], 50));
    for (const [left, right] of changesIn(inPlaceIfShorter(gaps, same), distance)) {
      const [got, wanted] = [left < 0 ? ABSENT : actual[left], right < 0 ? ABSENT : expected[right]];
      if (got !== wanted) yield this.place(left < 0 ? right : left, got, wanted, mode);
    }
  }

  members(actual: Collection, expected: Collection, keyed: boolean, mode?: Mode): boolean {
    const wanted = unshared(expected, actual, keyed, (key) => {
      this.field(entryKey(key), valueAt(actual, key), valueAt(expected, key), mode);
    });
    this.groups.push(this.strayMembers(unshared(actual, expected, keyed), wanted, keyed, mode));
    return true;
  }

  private *strayMembers(got: unknown[], wanted: unknown[], keyed: boolean, mode?: Mode): Iterable<Place> {
    const { context } = this;
    const same = (left: unknown, right: unknown): boolean => matches(left, right, context, mode);
    const unpaired = mayPair(got, wanted, keyed, mode) ? pairUp(got, wanted, { context, mode, same }) : undefined;
    const extra = (unpaired?.extra.map((index) => got[index]) ?? got) as Entry[];
    for (const member of (unpaired?.missing.map((index) => wanted[index]) ?? wanted) as Entry[]) {
      if (!keyed) yield this.place(undefined, takeLookalike(extra, member), member, mode);
      else {
        // An entry whose key has a copy on the other side differs in its value.
        const at =
          isObject(member[0]) && extra.length < FEW_ENTRIES ? extra.findIndex(([key]) => same(key, member[0])) : -1;
        yield this.place(entryKey(member[0]), at < 0 ? ABSENT : extra.splice(at, 1)[0][1], member[1], mode);
      }
    }
    for (const member of extra)
      yield keyed ? this.place(entryKey(member[0]), member[1], ABSENT) : this.place(undefined, member, ABSENT);
  }
}

function* chain(groups: Iterable<Place>[]): Generator<Place> {
  for (const group of groups) yield* group;
}

/** The parts of a pair that are still to be compared, or whether it is equal as a whole. */
function examine(place: Place, context: MatchContext, visited: Visited): Iterable<Place>[] | boolean {
  if (place.actual === ABSENT || place.expected === ABSENT) return false;
  if (isMatcher(place.actual)) [place.actual, place.expected] = [place.expected, place.actual];
  const { actual, expected, mode } = place;
  const rules = rulesOf(expected);
  if (rules?.pattern) return [[{ ...place, expected: rules.pattern.value, mode: rules.pattern.mode }]];
  if ((place.rules = rules)) return consult(expected, actual, context);
  if (!isObject(actual) || !isObject(expected)) return matches(actual, expected, context, mode);
  if (actual === expected || visited.has(actual, expected, mode)) return true;
  const children = new Children(context, place);
  context.work++;
  if (!step(actual, expected, children, place.depth, mode)) return false;
  if (children.groups.length) visited.add(actual, expected, mode);
  return children.groups;
}

/** The places where two values differ, in reading order. */
export function* differences(actual: unknown, expected: unknown, context: MatchContext): Iterable<Place> {
  const visited = new Visited();
  const stack = [chain([[{ actual, expected, depth: 0 }]])];
  while (stack.length) {
    const { done, value: place } = stack.at(-1)!.next();
    const outcome = done ? !!stack.pop() : examine(place, context, visited);
    if (!outcome) yield place;
    else if (outcome !== true && outcome.length) stack.push(chain(outcome));
  }
}
