import type { Term } from '../../core/site.js';
import type { Compilation } from '../compilation.js';
import type { Range } from '../syntax/edits.js';
import type { FunctionNode, Node } from '../syntax/tree.js';

/**
 * How a sub-expression's value is used. Any use but `value` needs a term even for a literal. `root` is the check's
 * verdict; `truth` is taken as true or false on the way to it, and `negated` is that under `!` or before `?`.
 */
export type Use = 'value' | 'operand' | 'receiver' | 'root' | 'truth' | 'negated';

export type TermDetails = Partial<Omit<Term, 'start' | 'end'>>;

export interface RecordingOptions {
  /** The variable or element that holds a term's value. */
  slot(index: number): string;
  /** In spec code, values that could only pass by mistake are refused. */
  vets?: boolean;
  /** For code that may run hot: longer, and quicker once it is optimised. */
  branches?: boolean;
  /** It only takes notes, and leaves `===` to mean what it would without them. */
  isPassive?: boolean;
  /** In a condition: gives the start of the call that notes a matcher which must be consulted. */
  made?(how?: 'combined'): string;
}

/** What the rules for each kind of expression need of the recorder. */
export interface Recording {
  readonly compilation: Compilation;
  readonly options: RecordingOptions;
  readonly terms: Term[];
  /** Off for `explain: 'none'`: the checks stay, and no term is made. */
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
