import type { ExplainStyle } from './settings.js';

/** A place in the user's source. Lines and columns start at 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** One recorded sub-expression. Its index in `Site.terms` is also the index of its recorded value. */
export interface Term {
  /** Offsets into `Site.source`, without surrounding parentheses. */
  start: number;
  end: number;
  /** The offset that the value hangs from. */
  anchor: number;
  /** Recorded because a comparison or search needs the value, but not drawn. */
  hidden?: true;
  /** A literal, or an array, object or template written in place. Always hidden. */
  literal?: true;
  /** The recorded value is a `Before`: the receiver of a mutator such as `shift`. */
  before?: true;
  /** A binary, logical or `!` operator; or the name of a method that is explained, such as `includes`. */
  operator?: string;
  /**
   * Term indexes: `[left, right]` of an operator (`[operand]` of `!`), `[receiver, argument]` of a method.
   * For `every` and `some`, the second is hidden, and its value is an `EveryProbe` or a `Search`.
   */
  operands?: number[];
}

/** What the compiler knows about one checked expression. */
export interface Site extends Place {
  /** As written, with `\n` line ends. Lines after the first keep the file's indentation. */
  source: string;
  /** The width of the leading white space of the line that `source` starts on, in characters. */
  indent: number;
  /** Empty when compiled with `explain: 'none'`. */
  terms: Term[];
  /** The term of the whole expression, or -1. */
  root: number;
  /** The style that it was compiled with, which goes before the process's. */
  style?: ExplainStyle;
}

/** The value of a term that never ran. In a values array, a hole means the same. */
export const SKIPPED: unique symbol = Symbol.for('tuvok.skipped');

export interface Evaluation {
  site: Site;
  values: readonly unknown[];
}

export interface Before {
  value: unknown;
  /** What to draw: for an array, `Map` or `Set`, its first items as they were. */
  shown: unknown;
}

export interface EveryProbe {
  /** The first item for which the callback was falsy, with the callback's own recording if it was written in place. */
  refused?: { item: unknown; index: unknown; callback?: Evaluation };
}
