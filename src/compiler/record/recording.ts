import type { Term } from '../../core/site.js';
import type { Compilation } from '../compilation.js';
import type { Range } from '../syntax/edits.js';
import type { FunctionNode, Node } from '../syntax/tree.js';

/**
 * How a sub-expression's value is used. `root` is the check's result. `truth` is an operand of `&&` or `||` that leads
 * to it, and `negated` is such an operand under `!` or before `?`. For any use but `value`, even a literal gets a term.
 */
export type Use = 'value' | 'operand' | 'receiver' | 'root' | 'truth' | 'negated';

export type TermDetails = Partial<Omit<Term, 'start' | 'end'>>;

export interface RecordingOptions {
  /** The variable or element that holds a term's value. */
  slot(index: number): string;
  /** In spec code, values that could only pass by mistake are refused. */
  vets?: boolean;
  /** Records booleans by branching. The code is longer, but faster once the engine has optimised it. */
  branches?: boolean;
  /** Only records values, and does not rewrite `===` for matchers. */
  isPassive?: boolean;
  /**
   * Set for a condition. Gives the opening code of the call that registers a matcher, so that one that is never
   * consulted is refused.
   */
  made?(how?: 'combined'): string;
}

/** What the rules for each kind of expression need of the recorder. */
export interface Recording {
  readonly compilation: Compilation;
  readonly options: RecordingOptions;
  readonly terms: Term[];
  /** False for `explain: 'none'`. The guards are still added, but no value is recorded. */
  readonly isOn: boolean;
  /** The site, as generated code names it. */
  readonly ref: string;
  /** Records a sub-expression. Gives its term, or -1. */
  visit(node: Node, use?: Use): number;
  /** Assigns the code in `range` to a new term for `node`, after `inside` has made the terms of its parts. */
  capture(range: Range, node: Range, inside: () => TermDetails): number;
  /** Records another expression as a site of its own, and gives its `ref`. */
  nested(node: Node, slot: (index: number) => string): string;
  /** See `recordVerdicts`. */
  verdicts(callback: FunctionNode, wanted: boolean, search?: string): void;
}
