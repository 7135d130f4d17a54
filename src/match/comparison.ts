import type { Line } from '../core/text.js';

/** The state of one question, however many nested comparisons answer it. */
export interface MatchContext {
  /** The verdict is known. No user's predicate is asked twice, and nothing is a misuse. */
  explaining?: boolean;
  /** What a comparison answers when it cannot tell. See `decide`. */
  assumption: boolean;
  /** Why the latest such comparison could not tell, and what to write instead. */
  doubt?: string;
  /** The question is being asked again, with the other assumption. */
  isRepeat?: boolean;
  /** The value that stands beside `===`, as opposed to the parts and items that a matcher is tried on. */
  subject?: unknown;
  /** The actual values are the arguments of a mock's call, which the code under test chose. */
  isAboutCall?: boolean;
  /** For a call: copies of its instances with private fields, as they were when it was made. */
  earlier?: Map<object, object>;
  /** For a call: the line names an object that exists, and may mean that very one. */
  isByName?: boolean;
  /** Inside `equal` or `approx`, which ask about content: nothing in them is a pattern, or is meant by identity. */
  isExact?: boolean;
  /** Pairs of objects compared so far. */
  work: number;
  /** Matchers consulted, and assumptions made, so far. */
  consulted: number;
}

export const explaining = (): MatchContext => ({ explaining: true, assumption: false, work: 0, consulted: 0 });

export type Collection = Map<unknown, unknown> | Set<unknown>;

/** Receives the parts of two objects. Each method returns whether to go on. */
export interface Parts {
  context: MatchContext;
  /** `key` is a property's, or in an array of one the text of a step in a path. */
  field(key: PropertyKey | [string], actual: unknown, expected: unknown, mode?: Mode): boolean;
  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, mode?: Mode): boolean;
  members(actual: Collection, expected: Collection, keyed: boolean, mode?: Mode): boolean;
}

/** A looser way to compare than `equal`'s. */
export interface Mode {
  /** Decides, or hands the parts on; `undefined` leaves the pair to the rules of `equal`. */
  compare(actual: unknown, expected: unknown, parts: Parts): boolean | undefined;
  /** Whether it also holds inside a pair that it left to `equal`. */
  inherited?: boolean;
  /** What to add to a difference. */
  note?(actual: unknown, expected: unknown): string | undefined;
}

/** What a matcher does. */
export interface Rules {
  name: string;
  /** The arguments as written. Without them, the matcher prints as its name. */
  written?: unknown[];
  /** For a matcher that is a deep comparison. */
  pattern?: { value: unknown; mode?: Mode };
  /** It asks about content alone: see `Context.isExact`. */
  isExact?: boolean;
  /** It is meant for strings, so `thrown()` tries it on an error's message. */
  isAboutText?: boolean;
  test(actual: unknown, context: MatchContext): boolean;
  /** For a value that it refused beside `!==`: how that may differ from what its author meant. */
  nearMiss?(actual: unknown): string | undefined;
  /** Says more about a refusal. */
  explain?(actual: unknown, context: MatchContext): Line[];
  /** Shows what it found in a value that it should have refused. */
  whyAccepted?(actual: unknown): Line[];
  /** The lines under the diagram. A matcher brings them along, so that a bundle without matchers lacks that code. */
  differences?(actual: unknown): Line[];
}

type Partners = Map<unknown, unknown[] | Set<unknown>>;

/** The pairs that a walk has met, so that it ends on cycles and does shared parts once. */
export class Visited {
  private byMode?: Map<Mode | undefined, Partners>;

  constructor(private readonly outer?: Visited) {}

  has(actual: unknown, expected: unknown, mode?: Mode): boolean {
    const partners = this.byMode?.get(mode)?.get(actual);
    const known = Array.isArray(partners) ? partners[0] === expected : partners?.has(expected);
    return known || !!this.outer?.has(actual, expected, mode);
  }

  add(actual: unknown, expected: unknown, mode?: Mode): void {
    const byMode = (this.byMode ??= new Map());
    const all: Partners = byMode.get(mode) ?? byMode.set(mode, new Map()).get(mode);
    const partners = all.get(actual);
    // Nearly every object has one partner, and an array is much cheaper than a Set.
    if (!partners) all.set(actual, [expected]);
    else if (Array.isArray(partners)) all.set(actual, new Set([...partners, expected]));
    else partners.add(expected);
  }
}
