import type { Report } from '../model/report.js';
import type { Executor } from '../runner/plan.js';
import type { CoverageOutcome } from '../runner/coverage/conclude.js';
import { executeInWorkers } from '../runner/pool/pool.js';
import { type Parts, type Request, runSpecs } from '../runner/run.js';
import type { Reporters } from './reporters.js';
import { streamSink } from './sinks.js';

/** A debugger sees only the process that it is attached to. */
export async function chooseExecutor({ execution }: Request): Promise<Executor> {
  const inspected = execution.debug && process.features.inspector && (await import('node:inspector')).url();
  return inspected ? (await import('../runner/pool/in-process.js')).executeInProcess : executeInWorkers;
}

/** One run, with the coverage table after the report. */
export async function runOnce(request: Request, reporters: Reporters, parts: Omit<Parts, 'reporter'>): Promise<Report> {
  let coverage: CoverageOutcome | undefined;
  const report = await runSpecs(request, {
    ...parts,
    reporter: reporters.create(),
    coverage: (outcome) => (coverage = outcome),
  });
  if (coverage) (await import('./coverage-table.js')).printCoverage(coverage, report, streamSink(reporters.aside));
  return report;
}
