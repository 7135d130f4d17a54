import { type Report, type Summary, byFile } from '../model/report.js';
import type { Reporter } from '../model/reporter.js';
import { formatLocation } from './find/location.js';
import { jobKey } from './jobs.js';
import { relativeFailure, relativeResult } from './relative-paths.js';
import type { RunEvent } from './plan.js';

/** Gathers a run's events into its report, and passes them on to a reporter. */
export class ReportBuilder {
  readonly report: Report = {
    version: 1,
    summary: { passed: 0, failed: 0, skipped: 0, durationMs: 0 },
    errors: [],
    results: [],
    specs: [],
    warnings: [],
  };
  /** The files that have ended, by their jobs' keys. */
  readonly done = new Map<string, string>();
  /** Files with a failure outside their features. */
  readonly broken = new Set<string>();
  readonly unmatched = new Set<string>();
  readonly coverage: unknown[] = [];

  constructor(
    private readonly cwd: string,
    private readonly reporter: Reporter,
  ) {}

  take(event: RunEvent): void {
    const { report, reporter, cwd } = this;
    switch (event.type) {
      case 'result': {
        const result = relativeResult(cwd, event.result);
        report.results.push(result);
        report.summary[result.status]++;
        return reporter.result?.(result);
      }
      case 'error': {
        const failure = relativeFailure(cwd, event.failure);
        report.errors.push(failure);
        if (event.file) this.broken.add(event.file);
        return reporter.error?.(failure);
      }
      case 'fileDone':
        this.done.set(jobKey(event.file, event.project), event.file);
        return reporter.fileDone?.(event.file);
      case 'spec':
        return void report.specs.push(event.spec);
      case 'warning':
        return void report.warnings.push(event.warning);
      case 'focused':
        return void (report.summary.focused = true);
      case 'stopped':
        return void (report.summary.stopped ??= event.reason);
      case 'unmatched':
        return void this.unmatched.add(formatLocation({ path: event.file, selector: event.selector }));
      case 'coverage':
        return void this.coverage.push(event.data);
    }
  }

  /** Puts everything in source order. */
  finish(summary: Partial<Summary>): Report {
    const { report } = this;
    Object.assign(report.summary, summary);
    report.results.sort((a, b) => byFile(a, b) || a.order - b.order);
    report.errors.sort(byFile);
    // A worker that takes over a file tells of its classes again.
    const specs = new Map(
      report.specs.map((spec) => [`${jobKey(spec.file, spec.project)}:${spec.line}:${spec.name}`, spec]),
    );
    report.specs = [...specs.values()].sort((a, b) => byFile(a, b) || a.line - b.line);
    return report;
  }
}
