import type { Block } from './report.js';

/** `value` returns something. The others do not, and `guard` can fail by itself, with a `throw` or `fail()`. */
export type HelperKind = 'value' | 'void' | 'guard';

export interface Mistake {
  message: string;
  line: number;
  column: number;
}

export interface FeatureOutline {
  name: string;
  line: number;
  column: number;
  endLine: number;
  params: string[];
  blocks: Block[];
  /** It cannot run, and fails with this. */
  mistake?: Mistake;
  /** It has no blocks, so it matters only if its class is a specification. */
  suspect?: true;
}

/** What the compiler tells the runtime of a class that may be a specification. */
export interface ClassOutline {
  file: string;
  line: number;
  column: number;
  endLine: number;
  abstract?: true;
  inFunction?: true;
  doc?: string;
  features: FeatureOutline[];
  helpers: Record<string, HelperKind>;
}
