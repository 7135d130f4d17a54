import type { Span } from '../core/text.js';
import type { CoverageReport } from './coverage.js';

export type Status = 'passed' | 'failed' | 'skipped';

export interface Failure {
  kind: 'condition' | 'interaction' | 'exception' | 'misuse' | 'timeout' | 'load';
  /** The diagram and differences: no colour, code frame or stack. */
  message: string;
  /** Where colour belongs in `message`. */
  spans?: Span[];
  /** In a report, relative to the working directory and with `/`. */
  file: string;
  line: number;
  column: number;
  expected?: string;
  actual?: string;
  values?: { source: string; value: string }[];
  /** Frames such as `CartSpec.adds up (cart.spec.ts:9:11)`, innermost first, already cut as `--stack` says. */
  stack?: string[];
  /** The index, in the result's `blocks`, of the block that failed. */
  block?: number;
  /** What the failure happened in, outermost first: `setup()`, `subtest 'is even' [i: 1]`, `item 3: 'delta'`. */
  context?: string[];
  /** For an error outside any feature: the project whose worker met it. */
  project?: string;
  /** With `--locals`. */
  locals?: Variable[];
}

export interface Variable {
  name: string;
  /** Printed. */
  value: string;
}

export interface Block {
  label: 'given' | 'setup' | 'when' | 'then' | 'expect' | 'and' | 'cleanup' | 'where' | 'combined' | 'filter';
  description?: string;
}

export interface Subtest {
  name: string;
  /** Printed values. */
  params: Record<string, string>;
  status: Status;
  reason: string | null;
  /** Also listed in the result's `failures`. */
  failures: Failure[];
}

/** A passing check, with `--log-checks`. */
export interface LoggedCheck {
  source: string;
  file: string;
  line: number;
  explanation: string;
}

/** One feature, or one row of its data. */
export interface Result {
  /** `file::Spec::name`, unique within a run. `[project] ` comes first if the file belongs to several projects. */
  id: string;
  /** With `projects`. */
  project?: string;
  file: string;
  line: number;
  spec: string;
  /** As written. */
  feature: string;
  /** With the row's data. */
  name: string;
  status: Status;
  /** Why it was skipped. */
  reason: string | null;
  durationMs: number;
  output: string;
  failures: Failure[];
  subtests: Subtest[];
  /** The position in its file's source order. */
  order: number;
  blocks: Block[];
  row?: { index: number; data: Variable[] };
  tags?: string[];
  /** The failures of each earlier try under `@retry`. A passed result that has them is flaky. */
  retries?: Failure[][];
  flaky?: true;
  checks?: LoggedCheck[];
  /** For a feature with generated rows: `--seed` with this number gives it the same values again. */
  seed?: number;
}

export interface SpecInfo {
  project?: string;
  file: string;
  line: number;
  name: string;
  title?: string;
  /** The class's doc comment, without its stars. */
  doc?: string;
}

/** Something worth knowing that fails nothing, such as an open handle and the feature that left it. */
export interface Warning {
  message: string;
  /** The culprit's id, or its file. */
  culprit?: string;
}

export interface SnapshotCounts {
  /** New ones. */
  written: number;
  updated: number;
  removed: number;
  /** Those that are still stored. */
  obsolete: number;
}

export interface Summary {
  passed: number;
  failed: number;
  skipped: number;
  durationMs: number;
  /** Files that belong to another runner, and were not executed. */
  foreignFiles?: number;
  /** Why the run ended early: `-x`, `stopRun()`, Ctrl-C. */
  stopped?: string;
  /** `@only` narrowed the run. */
  focused?: true;
  /** With `--shuffle`. */
  seed?: number;
  /** If any snapshot was changed, or is obsolete. */
  snapshots?: SnapshotCounts;
}

type Placed = { file: string; project?: string };
const compareText = (a = '', b = ''): number => (a === b ? 0 : a < b ? -1 : 1);

/** The order of a report's files. */
export const byFile = (a: Placed, b: Placed): number =>
  compareText(a.file, b.file) || compareText(a.project, b.project);

export interface Report {
  version: 1;
  summary: Summary;
  /** Failures outside any feature, such as a file that does not load. */
  errors: Failure[];
  /** In source order. */
  results: Result[];
  specs: SpecInfo[];
  warnings: Warning[];
  /** With `--shard`. `suite` is a hash of all the shards' file names: shards of one run agree on it. */
  shard?: { index: number; total: number; suite: string };
  /** With `--coverage`. */
  coverage?: CoverageReport;
}
