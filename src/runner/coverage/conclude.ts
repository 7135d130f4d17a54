import { writeCoverage } from '../../loader/coverage/report.js';
import { type CoverageCounts, type CoverageReport, totalsOf } from '../../model/coverage.js';
import type { Failure } from '../../model/report.js';
import { judgeThresholds } from './thresholds.js';

export interface CoverageOutcome {
  table: string;
  /** The thresholds that were missed. */
  failures: Failure[];
  report: CoverageReport;
}

export const STOPPED = 'the run was stopped early';

/** Writes `coverage/`, and judges the thresholds unless there is a reason not to. For a run and for a merge alike. */
export function concludeCoverage(
  counts: CoverageCounts,
  cwd: string,
  { onlyLoaded, notJudged }: { onlyLoaded?: boolean; notJudged?: string },
): CoverageOutcome {
  return {
    table: writeCoverage(counts.files, cwd),
    failures: notJudged ? [] : judgeThresholds(counts),
    report: {
      totals: totalsOf(counts.files),
      ...(onlyLoaded && { onlyLoaded }),
      ...(notJudged && counts.thresholds.length > 0 && { notJudged }),
    },
  };
}
