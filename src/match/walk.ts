import { changesIn, gapsBetween, inPlaceIfShorter } from '../explain/align.js';
import { isIndex, isObject } from '../explain/family.js';
import { printShort } from '../explain/print.js';
import { isIdentifier, quote } from '../explain/quote.js';
import { ABSENT } from '../explain/wording.js';
import { Visited, type Collection, type Context, type Mode, type Parts, type Rules } from './comparison.js';
import { matches } from './equality.js';
import { consult, isMatcher, rulesOf } from './matcher.js';
import { pairUp, unshared } from './pairing.js';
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

/** Past this many pairs of objects, arrays are compared index by index. */
const MOST_WORK_TO_ALIGN = 2_500_000;

/** Lists that differ by more items than this also have their lengths shown. */
const FEW_ITEMS = 5;

function stepText(key: Key): string {
  if (Array.isArray(key)) return typeof key[0] === 'string' ? key[0] : key[0]();
  if (typeof key !== 'string' || isIndex(key)) return `[${String(key)}]`;
  return isIdentifier(key) ? '.' + key : `[${quote(key, 60)}]`;
}

export function pathOf(place: Place | undefined, root: string, mostSteps: number): string {
  const keys: Key[] = [];
  for (; place; place = place.parent) if (place.key !== undefined) keys.push(place.key);
  keys.reverse();
  if (keys.length > mostSteps) keys.splice(4, keys.length - 8, [`…(${keys.length - 8} more steps)…`]);
  return (root + keys.map(stepText).join('')).replace(/^\./, '');
}

/** The parts of one pair, in the order in which to show them. A list's come one at a time, as there may be millions. */
class Children implements Parts {
  readonly groups: Iterable<Place>[] = [];

  constructor(
    readonly context: Context,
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
      (context.work < MOST_WORK_TO_ALIGN && matches(actual[left], expected[right], context, mode));
    const isSingle = actual.length === 1 && expected.length === 1;
    const gaps = gapsBetween(actual.length, expected.length, isSingle ? () => false : same);
    for (const [left, right] of changesIn(inPlaceIfShorter(gaps, same))) {
      const [got, wanted] = [left < 0 ? ABSENT : actual[left], right < 0 ? ABSENT : expected[right]];
      if (got !== wanted) yield this.place(left < 0 ? right : left, got, wanted, mode);
    }
  }

  members(actual: Collection, expected: Collection, keyed: boolean, mode?: Mode): boolean {
    const { context } = this;
    const get = (key: unknown): Key => [() => `.get(${printShort(key, 40)})`];
    const wanted = unshared(expected, actual, keyed, (key) => {
      this.field(
        get(key),
        (actual as Map<unknown, unknown>).get(key),
        (expected as Map<unknown, unknown>).get(key),
        mode,
      );
    });
    const got = unshared(actual, expected, keyed);
    const same = (left: unknown, right: unknown): boolean => matches(left, right, context, mode);
    const unpaired = pairUp(got, wanted, { context, mode, same });
    const extra = unpaired.extra.map((index) => got[index] as unknown[]);
    for (const member of unpaired.missing.map((index) => wanted[index] as unknown[])) {
      // An entry whose key has a copy on the other side differs in its value.
      const at =
        keyed && isObject(member[0]) && extra.length < 100 ? extra.findIndex(([key]) => same(key, member[0])) : -1;
      if (keyed) this.field(get(member[0]), at < 0 ? ABSENT : extra.splice(at, 1)[0][1], member[1], mode);
      else this.field(undefined, ABSENT, member);
    }
    for (const member of extra) this.field(keyed ? get(member[0]) : undefined, keyed ? member[1] : member, ABSENT);
    return true;
  }
}

function* chain(groups: Iterable<Place>[]): Generator<Place> {
  for (const group of groups) yield* group;
}

/** The parts of a pair that are still to be compared, or whether it is equal as a whole. */
function examine(place: Place, context: Context, visited: Visited): Iterable<Place>[] | boolean {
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
export function* differences(actual: unknown, expected: unknown, context: Context): Iterable<Place> {
  const visited = new Visited();
  const stack = [chain([[{ actual, expected, depth: 0 }]])];
  while (stack.length) {
    const { done, value: place } = stack.at(-1)!.next();
    const outcome = done ? !!stack.pop() : examine(place, context, visited);
    if (!outcome) yield place;
    else if (outcome !== true && outcome.length) stack.push(chain(outcome));
  }
}
