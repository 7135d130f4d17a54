export { type RunOptions, run } from '../cli/api.js';
export type { Config } from '../config/options.js';
export type { CoverageOptions } from '../config/coverage-kind.js';
export type { CoverageReport } from '../model/coverage.js';
export type {
  Block,
  Failure,
  LoggedCheck,
  Report,
  Result,
  SpecInfo,
  Status,
  Subtest,
  Summary,
  Warning,
} from '../model/report.js';
export type { Reporter, ReporterContext, ReporterFactory } from '../model/reporter.js';
export type { Execution, Executor, Job, Plan, Reader, RunEvent } from '../runner/plan.js';
export { executeInWorkers } from '../runner/pool/pool.js';
