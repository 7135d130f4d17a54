import { resolve } from 'node:path';
import { UsageError } from '../core/usage-error.js';
import { readSource } from '../loader/read.js';
import { type Report, byFile } from '../model/report.js';
import { mergeReports } from '../report/merge.js';
import { type CoverageOutcome, STOPPED, concludeCoverage } from '../runner/coverage/conclude.js';
import { printCoverage } from './coverage-table.js';
import { exitCodeOf } from './exit-code.js';
import { type CommandLine, FLAGS } from '../config/flags.js';
import { prepareReporters } from './reporters.js';
import { streamSink } from './sinks.js';
import { UserModules } from '../config/user-modules.js';

function read(cwd: string, name: string): { name: string; text: string } {
  try {
    return { name, text: readSource(resolve(cwd, name)) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`Cannot read the report ${name}: ${code === 'ENOENT' ? 'there is no such file.' : message}`);
  }
}

/** Does for the shards' counts what a whole run does at its end. */
function settleCoverage(report: Report, cwd: string): CoverageOutcome | undefined {
  const { counts, onlyLoaded } = report.coverage ?? {};
  if (!counts) return undefined;
  const notJudged = report.summary.stopped === undefined ? undefined : STOPPED;
  const outcome = concludeCoverage(counts, cwd, { onlyLoaded, notJudged });
  report.coverage = outcome.report;
  report.errors.unshift(...outcome.failures);
  return outcome;
}

/**
 * Tells the reporters of the joined shards as if they were one run. It needs no project, so it reads no configuration.
 */
export async function merge(cwd: string, { operands, flags }: CommandLine): Promise<number> {
  const stray = FLAGS.find(({ key }) => key in flags && key !== 'reporter' && key !== 'verbose');
  if (stray) throw new UsageError(`tuvok merge takes only --reporter and -v, not --${stray.name}.`);
  const report = mergeReports(operands.map((name) => read(cwd, name)));
  if (report.results.length === 0 && exitCodeOf(report) === 0)
    throw new UsageError(
      'No feature ran in any of these reports. Check the locations, --grep and --tag of the shards.',
    );
  const reporters = await prepareReporters(
    { cwd, config: flags, projects: [], modules: new UserModules(cwd, true) },
    true,
  );
  const coverage = settleCoverage(report, cwd);
  const reporter = reporters.create();

  const endsFile = (at: number): boolean =>
    at === report.results.length - 1 || byFile(report.results[at], report.results[at + 1]) !== 0;
  const files = report.results.filter((_result, at) => endsFile(at)).map(({ file }) => file);
  reporter.start?.({ files, seed: report.summary.seed });
  for (const failure of report.errors) reporter.error?.(failure);
  report.results.forEach((result, at) => {
    reporter.result?.(result);
    if (endsFile(at)) reporter.fileDone?.(result.file);
  });
  await reporter.end?.(report);
  if (coverage) printCoverage(coverage, report, streamSink(reporters.aside));
  return exitCodeOf(report);
}
