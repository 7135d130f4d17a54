export { type RunOptions, run } from '../cli/api.js';
export type { Config } from '../cli/config-type.js';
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
} from '../events/report.js';
export type { Reporter, ReporterContext, ReporterFactory } from '../events/reporter.js';
export type { Execution, Executor, Job, Plan, Reader, RunEvent } from '../runner/plan.js';
export { executeInWorkers } from '../runner/pool/pool.js';
