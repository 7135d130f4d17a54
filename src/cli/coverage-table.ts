import type { Report } from '../model/report.js';
import { MARKS, palette } from '../report/pretty/palette.js';
import { manyLines, oneLine, withoutCommands } from '../report/safe-text.js';
import { headline, tally } from '../report/wording.js';
import type { CoverageOutcome } from '../runner/coverage/conclude.js';
import { exitCodeOf } from './exit-code.js';
import type { Sink } from './sinks.js';

function whyFailed({ summary, errors }: Report, missed: number): string {
  const reasons = [
    summary.failed > 0 && tally(summary),
    errors.length > missed && 'an error outside any feature',
    summary.stopped !== undefined && 'stopped early',
    missed > 0 && 'coverage misses its thresholds',
  ];
  return `The run failed: ${reasons.filter(Boolean).join('; ')}`;
}

/** The table comes after the verdict. So a failure is told again below it, where the eye lands. */
export function printCoverage(outcome: CoverageOutcome, report: Report, { write, colour }: Sink): void {
  const { table, failures } = outcome;
  const { onlyLoaded, notJudged } = outcome.report;
  const paint = palette(colour);
  const faults = exitCodeOf(report) === 0 ? [] : [...failures.map(headline), whyFailed(report, failures.length)];
  const lines = [
    manyLines(table).trimEnd(),
    ...(onlyLoaded ? ['Without coverage.include, only the files that were loaded are counted.'] : []),
    ...(notJudged ? [paint('warning', `Thresholds were not judged: ${notJudged}.`)] : []),
    ...faults.map((fault) => paint('failed', `${MARKS.failed} ${oneLine(fault)}`)),
  ];
  write(`\n${withoutCommands(lines.join('\n'))}\n`);
}
