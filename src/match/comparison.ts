import type { Line } from '../core/text.js';

/** The state of one top-level comparison, which all the comparisons nested in it share. */
export interface MatchContext {
  /**
   * The comparison has already failed, and is repeated to explain it. Predicates answer from memory, and no misuse is
   * raised.
   */
  explaining?: boolean;
  /** What a comparison answers when it cannot tell. See `decide`. */
  assumption: boolean;
  /** Why the latest such comparison could not tell, and what to write instead. */
  doubt?: string;
  /** This is the second run of `decide`, with the other assumption. */
  isRepeat?: boolean;
  /** The value that stands beside `===`, as opposed to the parts and items that a matcher is tried on. */
  subject?: unknown;
  /** The actual values are the arguments of a mock's call, which the code under test chose. */
  isAboutCall?: boolean;
  /** For a call: copies of its instances with private fields, as they were when it was made. */
  earlier?: Map<object, object>;
  /**
   * For a mock's call: the line's argument is an existing object, as in `1 * m.save(user)`, so identity may be meant.
   */
  isByName?: boolean;
  /**
   * Set inside `equal` and `approx`. They compare content only, so no part is taken for a pattern or meant by identity.
   */
  isExact?: boolean;
  /** A matcher may take the value that it finds for its own, as a snapshot does under `-u`. That is a last resort. */
  isLearning?: boolean;
  /** Set by a matcher that failed, and would not have if it could learn. */
  canLearn?: boolean;
  /** What matchers take back if the comparison that they are part of fails after all. */
  undo?: (() => void)[];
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
  /** `key` is a property key, or `[text]` for any other step of a path, such as `['.toJSON()']`. */
  field(key: PropertyKey | [string], actual: unknown, expected: unknown, mode?: Mode): boolean;
  items(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, mode?: Mode): boolean;
  members(actual: Collection, expected: Collection, keyed: boolean, mode?: Mode): boolean;
}

/** A looser way to compare than `equal`'s. */
export interface Mode {
  /** Decides, or hands the parts on; `undefined` leaves the pair to the rules of `equal`. */
  compare(actual: unknown, expected: unknown, parts: Parts): boolean | undefined;
  /** Whether the mode still applies to the parts of a pair that it left to `equal`. */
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
  /** It compares content only: see `MatchContext.isExact`. */
  isExact?: boolean;
  /** It is meant for strings, so `thrown()` tries it on an error's message. */
  isAboutText?: boolean;
  test(actual: unknown, context: MatchContext): boolean;
  /** When `actual !== matcher` holds: a warning, if it probably holds for a reason that its author did not intend. */
  nearMiss?(actual: unknown): string | undefined;
  /** Extra lines on why a value did not match. */
  explain?(actual: unknown, context: MatchContext): Line[];
  /** Lines on why a value did match, for a failed `!==` or `not()`. */
  whyAccepted?(actual: unknown): Line[];
  /**
   * The lines under the diagram. They come through the matcher, so that a bundle without matchers does not include that
   * code.
   */
  differences?(actual: unknown): Line[];
}

type Partners = Map<unknown, unknown[] | Set<unknown>>;

/** The pairs that a comparison has met, so that it stops on cycles and compares shared parts only once. */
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
