import { isSpecName } from '../compiler/spec-code/quick-look.js';
import { hash } from '../core/hash.js';
import { real } from '../core/timers.js';
import { UsageError } from '../core/usage-error.js';
import type { Failure, Report } from '../model/report.js';
import type { OwnReporter } from '../model/reporter.js';
import type { CoverageOutcome } from './coverage/conclude.js';
import type { CoverageRequest } from './coverage/request.js';
import { type Found, findSpecs } from './find/find.js';
import type { Where } from './find/locate.js';
import { checkEnvironments } from './environments.js';
import { jobKey, settingsFor } from './jobs.js';
import { onlyFailed, rememberFailures } from './last-failed.js';
import type { Emit, Execution, Executor, Job, Plan, Reader, RunEvent } from './plan.js';
import { shuffled } from './shuffle.js';
import { ReportBuilder } from './report-builder.js';
import { RunSnapshots } from './snapshots.js';
import type { Variables } from '../config/variables.js';

export interface Request {
  where: Where;
  execution: Omit<Execution, 'namedSpecs' | 'sources'>;
  lastFailed: boolean;
  shard?: { index: number; total: number };
  /** Set if coverage is on. */
  coverage?: CoverageRequest;
}

/** What must be up while specs run. */
export interface GlobalSetup {
  /** Gives whether the specs can run. */
  start(projects: string[], signal?: AbortSignal): Promise<boolean>;
  /** What it has changed in `process.env`, for a project or for a run without any. */
  variablesFor(project?: string): Variables;
  stop(): Promise<void>;
  takeFailures(): Failure[];
}

export interface Parts {
  globalSetup?: GlobalSetup;
  reporter: OwnReporter;
  executor: Executor;
  reader?: Reader;
  signal?: AbortSignal;
  /** Narrows the files further. If it leaves none, the reporter hears nothing. */
  choose?(jobs: Job[]): Job[];
  /** A filter of `--watch` leaves features out, so the thresholds of coverage are not judged. */
  isPartial?: boolean;
  /** Receives the table and what follows it, before the reporter's `end`. */
  coverage?(outcome: CoverageOutcome): void;
  /** Hears of each file that the run itself has changed or removed. */
  wrote?(path: string): void;
}

/** Not a mistake in watch mode, where the specs may be yet to come. */
export class NothingToRun extends UsageError {}

function nothingFound({ foreignFiles }: Found, where: Where): UsageError {
  const chosen = where.projects?.filter(({ isChosen }) => isChosen) ?? [];
  const include = chosen.length === 1 ? (chosen[0].include ?? where.include) : where.include;
  const projects =
    chosen.length > 0
      ? ` in the project${chosen.length > 1 ? 's' : ''} ${chosen.map(({ name }) => name).join(', ')}`
      : '';
  const advice =
    chosen.length > 0 && include && include === where.include
      ? ' The outer `include` is relative to the outer folder.'
      : '';
  const patterns = include ? include.join(', ') : '*.spec.* or *_spec.*';
  const foreign = foreignFiles === 1 ? '1 file belongs' : `${foreignFiles} files belong`;
  return new NothingToRun(
    `No specs found in files named ${patterns}${projects}${foreignFiles ? `: ${foreign} to another runner` : ''}.${advice}`,
  );
}

function nothingSelected({ grep, tag, excludeTag }: Request['execution']): UsageError {
  const filters = [
    ...(grep ? [`--grep ${grep.source}`] : []),
    ...tag.map((name) => `--tag ${name}`),
    ...excludeTag.map((name) => `--exclude-tag ${name}`),
  ];
  return new NothingToRun(
    filters.length > 0 ? `No feature matches ${filters.join(' ')}.` : 'No features found to run.',
  );
}

function chooseJobs(found: Found, { shard, lastFailed, execution }: Request): Job[] {
  let jobs = shard ? found.jobs.filter((_job, at) => at % shard.total === shard.index - 1) : found.jobs;
  if (lastFailed) {
    const failed = onlyFailed(execution.cwd, jobs);
    if (typeof failed !== 'string') jobs = failed;
    else found.warnings.push({ message: `${failed}, so --last-failed ran everything.` });
  }
  return execution.seed === undefined ? jobs : shuffled(jobs, execution.seed, (job) => job.name);
}

/** No executor can make a file vanish from a run that seems whole. */
function failUnfinished(jobs: Job[], builder: ReportBuilder): void {
  for (const { name: file, project } of jobs) {
    if (builder.done.has(jobKey(file, project))) continue;
    const message = 'This file was not run to its end.';
    builder.take({ type: 'error', file, failure: { kind: 'load', message, file, line: 1, column: 1, project } });
  }
}

/** The jobs that ran to their end, and that no filter or location narrowed. */
function wholeJobs(jobs: Job[], { report, done }: ReportBuilder, execution: Request['execution']): Job[] {
  if (execution.grep || report.summary.focused || report.summary.stopped) return [];
  const whole = jobs.filter((job) => {
    const { tag, excludeTag } = settingsFor(job, execution);
    return !job.selectors && tag.length + excludeTag.length === 0 && done.has(jobKey(job.name, job.project));
  });
  const runs = new Map<string, number>();
  for (const { file } of whole) runs.set(file, (runs.get(file) ?? 0) + 1);
  return whole.filter(({ file, sharedBy }) => !sharedBy || runs.get(file) === sharedBy);
}

function remember(whole: Job[], found: Found, { report, broken }: ReportBuilder, cwd: string): void {
  const isWhole = whole.length === found.jobs.length;
  rememberFailures(cwd, { results: report.results, broken, settled: whole.map((job) => job.name), isWhole });
}

function withVariables({ jobs, execution }: Plan, globalSetup: GlobalSetup): Plan {
  const add = <Settings extends { env: Variables }>(settings: Settings, project?: string): Settings => ({
    ...settings,
    env: { ...settings.env, ...globalSetup.variablesFor(project) },
  });
  const projects = Object.entries(execution.projects ?? {}).map(([name, settings]) => [name, add(settings, name)]);
  return { jobs, execution: { ...add(execution), projects: execution.projects && Object.fromEntries(projects) } };
}

async function execute(plan: Plan, emit: Emit, { globalSetup, executor, signal }: Parts): Promise<void> {
  if (!globalSetup) return executor(plan, emit, signal);
  try {
    const projects = [...new Set(plan.jobs.flatMap(({ project }) => project ?? []))];
    if (!(await globalSetup.start(projects, signal))) emit({ type: 'stopped', reason: 'the set-up failed' });
    else if (!signal?.aborted) await executor(withVariables(plan, globalSetup), emit, signal);
  } finally {
    await globalSetup.stop();
    for (const failure of globalSetup.takeFailures()) emit({ type: 'error', failure });
  }
}

const prepareCoverage: typeof import('./coverage/run-coverage.js').prepareCoverage = async (...args) =>
  (await import('./coverage/run-coverage.js')).prepareCoverage(...args);

/** Finds, executes and reports. Throws a `UsageError` for a wrong call, and when there is nothing to run. */
export async function runSpecs(request: Request, parts: Parts): Promise<Report> {
  const started = real.now();
  const { where, execution, shard } = request;
  const { reporter, signal } = parts;
  const { cwd, seed } = execution;
  const aliasesOf = (project: string | undefined): Request['execution'] => settingsFor({ project }, execution);
  const found = await findSpecs({ ...where, cache: execution.cache, aliasesOf }, parts.reader);
  if (found.jobs.length === 0) throw nothingFound(found, where);
  const chosen = chooseJobs(found, request);
  const jobs = parts.choose?.(chosen) ?? chosen;
  const builder = new ReportBuilder(cwd, reporter);
  if (parts.choose && jobs.length === 0) return builder.report;
  checkEnvironments(jobs, execution);
  builder.report.warnings.push(...found.warnings);
  const coverage =
    request.coverage && (await prepareCoverage(request.coverage, found, { ...where, cache: execution.cache }));

  // The reporter starts once there is something to report, so that a wrong call prints its one line alone.
  let reporting = false;
  function startReporting(): void {
    reporting = true;
    reporter.start?.({ files: jobs.map((job) => job.name), seed });
    for (const file of builder.done.values()) reporter.fileDone?.(file);
  }
  let refusal: string | undefined;
  const snapshots = new RunSnapshots(execution);
  function emit(event: RunEvent): void {
    if (event.type === 'refused') refusal ??= event.message;
    if (refusal !== undefined) return;
    snapshots.learn(event);
    if (!reporting && event.type === 'fileDone')
      return void builder.done.set(jobKey(event.file, event.project), event.file);
    if (!reporting && (event.type === 'spec' || event.type === 'result' || event.type === 'error')) startReporting();
    builder.take(event);
  }

  const namedSpecs = found.jobs.map((job) => job.file).filter((file) => !isSpecName(file));
  const plan = { jobs, execution: { ...execution, namedSpecs, sources: found.sources } };
  if (jobs.length > 0 && !signal?.aborted) await execute(plan, emit, parts);
  if (builder.unmatched.size > 0) refusal ??= `There is no feature at ${[...builder.unmatched].join(', ')}.`;
  if (refusal !== undefined) {
    reporter.cancel?.();
    throw new UsageError(refusal);
  }
  if (signal?.aborted) emit({ type: 'stopped', reason: typeof signal.reason === 'string' ? signal.reason : 'aborted' });

  const { report } = builder;
  const { stopped } = report.summary;
  if (!reporting && !stopped && !shard && builder.done.size === jobs.length)
    throw nothingSelected(settingsFor(jobs[0], execution));
  if (!reporting) startReporting();
  if (!stopped) failUnfinished(jobs, builder);
  const whole = wholeJobs(jobs, builder, execution);
  const counts = execution.list ? undefined : snapshots.settle(whole, builder, emit, parts.wrote);
  if (!execution.list) remember(whole, found, builder, cwd);
  if (coverage) {
    const isPartial = Boolean(parts.isPartial) || jobs.length < chosen.length;
    const outcome = await coverage.settle(builder, emit, { isShard: shard !== undefined, isPartial });
    parts.coverage?.(outcome);
  }
  if (shard)
    report.shard = {
      ...shard,
      suite: hash(found.jobs.map((job) => jobKey(job.name, job.project)).join('\n')).toString(16),
    };
  builder.finish({
    durationMs: Math.round(real.now() - started),
    // Merging adds the shards' counts up.
    ...(found.foreignFiles > 0 && (shard?.index ?? 1) === 1 && { foreignFiles: found.foreignFiles }),
    ...(seed !== undefined && { seed }),
    ...(counts && { snapshots: counts }),
  });
  await reporter.end?.(report);
  return report;
}
