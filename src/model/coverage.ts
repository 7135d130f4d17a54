export const METRICS = ['statements', 'branches', 'functions', 'lines'] as const;
export type Metric = (typeof METRICS)[number];

export type CoverageTotals = Record<Metric, { covered: number; total: number }>;

interface Range {
  start: { line: number; column: number };
  end: { line: number; column: number };
}

/** The counts of one file, in Istanbul's format. */
export interface FileCounts {
  /** Relative to the working directory and with `/`. */
  path: string;
  statementMap: Record<string, Range>;
  fnMap: Record<string, { name: string; decl: Range; loc: Range; line: number }>;
  branchMap: Record<string, { type: string; loc: Range; locations: Range[]; line: number }>;
  s: Record<string, number>;
  f: Record<string, number>;
  b: Record<string, number[]>;
}

/** The least percentages. */
export interface Thresholds extends Partial<Record<Metric, number>> {
  /** Each file must reach them, in place of all files together. */
  perFile?: boolean;
}

/** The files that a project's thresholds are for. Paths are relative to the working directory. Empty for all files. */
export interface ThresholdScope {
  project?: string;
  folder?: string;
  /** The files of its `include`. */
  only?: string[];
  /** Without an `include`: the files and folders in its folder that are not its own. */
  except?: string[];
}

export interface PlacedThresholds extends Thresholds, ThresholdScope {
  /** The configuration file, or `run()`. */
  setIn: string;
}

/** All that the table and the thresholds need. */
export interface CoverageCounts {
  /** Sorted by path. */
  files: FileCounts[];
  /** Included files that could not be read or parsed. */
  uncounted: string[];
  thresholds: PlacedThresholds[];
}

export interface CoverageReport {
  totals: CoverageTotals;
  /** There is no `coverage.include`, so files that were never loaded are missing. */
  onlyLoaded?: true;
  /** Why the thresholds were not judged, if there are any. */
  notJudged?: string;
  /** In a shard's report, for `tuvok merge`. */
  counts?: CoverageCounts;
}

/** A line has run if any statement that starts on it has. */
function lineHits({ statementMap, s }: FileCounts): number[] {
  const lines = new Map<number, number>();
  for (const [key, { start }] of Object.entries(statementMap))
    lines.set(start.line, Math.max(lines.get(start.line) ?? 0, s[key]));
  return [...lines.values()];
}

export function totalsOf(files: FileCounts[]): CoverageTotals {
  function total(hitsOf: (file: FileCounts) => number[]): CoverageTotals[Metric] {
    const hits = files.flatMap(hitsOf);
    return { covered: hits.filter((count) => count > 0).length, total: hits.length };
  }
  return {
    statements: total(({ s }) => Object.values(s)),
    branches: total(({ b }) => Object.values(b).flat()),
    functions: total(({ f }) => Object.values(f)),
    lines: total(lineHits),
  };
}

const outline = ({ statementMap, fnMap, branchMap }: FileCounts): string =>
  JSON.stringify([statementMap, fnMap, branchMap]);

/** The sum of two counts of one file. `undefined` if they were made of different texts. */
export function addFileCounts(one: FileCounts, other: FileCounts): FileCounts | undefined {
  if (outline(one) !== outline(other)) return undefined;
  const each = <Hits>(hits: Record<string, Hits>, add: (own: Hits, key: string) => Hits): Record<string, Hits> =>
    Object.fromEntries(Object.entries(hits).map(([key, own]) => [key, add(own, key)]));
  return {
    ...one,
    s: each(one.s, (own, key) => own + other.s[key]),
    f: each(one.f, (own, key) => own + other.f[key]),
    b: each(one.b, (own, key) => own.map((count, at) => count + other.b[key][at])),
  };
}

export const sortedByPath = (files: Iterable<FileCounts>): FileCounts[] =>
  [...files].sort((a, b) => (a.path < b.path ? -1 : 1));
