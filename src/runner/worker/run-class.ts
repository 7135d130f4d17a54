import { ONLY_IN_CI } from '../../core/ci.js';
import type { Status } from '../../model/report.js';
import type { Outcome, PlannedTest, SessionOptions } from '../../spec/contract.js';
import { withNote, withOutput } from '../output.js';
import type { TestInfo, Verdict } from '../protocol.js';
import type { WorkerContext } from './context.js';
import type { Candidate } from './select.js';

/** A file that is being run. */
export interface FileRun {
  name: string;
  /** The statuses that an earlier worker reported, by `order`. */
  finished: Map<number, Status>;
  /** The tests that have not begun. */
  left: number;
  /** What the file printed while it loaded. The first failure shows it. */
  loadOutput: string;
}

const limitOf = (milliseconds: number): number => (Number.isFinite(milliseconds) ? milliseconds : 0);

function infoOf({ id, isRenamed, order, test }: Candidate): TestInfo {
  const { line, feature, name, blocks, row, tags } = test;
  const info: TestInfo = { line, name, order, blocks };
  if (isRenamed) info.id = id;
  if (feature !== name) info.feature = feature;
  if (row) info.row = row;
  if (tags.length > 0) info.tags = tags;
  return info;
}

function verdictOf({ status, reason, durationMs, failures, subtests, retries, flaky, checks }: Outcome): Verdict {
  const verdict: Verdict = { durationMs: Math.round(durationMs * 100) / 100 };
  if (status !== 'passed') Object.assign(verdict, { status, reason });
  if (failures.length > 0) verdict.failures = failures;
  if (subtests.length > 0) verdict.subtests = subtests;
  if (retries) verdict.retries = retries;
  if (flaky) verdict.flaky = flaky;
  if (checks) verdict.checks = checks;
  return verdict;
}

function sessionOptions(context: WorkerContext, file: string, tests: Candidate[]): SessionOptions {
  const { journal, capture } = context;
  const { timeout, soft, locals, logChecks, stack, debug } = context.execution;
  const culprit = (test?: PlannedTest): string =>
    tests.find((candidate) => candidate.test === test)?.id ?? `${file}::${tests[0].spec.name}`;
  return {
    timeout: timeout || Infinity,
    soft,
    locals,
    logChecks,
    onStop: (reason) => context.stop(`stopRun: ${reason}`),
    stack,
    output: capture.peek,
    onTimeLimit: (milliseconds) => journal.renew(debug ? 0 : limitOf(milliseconds)),
    onWarning: (message, place) => context.warn(message, place),
    onFailure: (failure) => journal.write({ type: 'failure', failure }),
    onLateFailure: (test, failure) =>
      context.error(withNote(failure, `This came from work that ${culprit(test)} left running after its end.`), file),
    onPause:
      debug && !context.inspected
        ? async (pause) => (await import('./prompt.js')).prompt(pause, context.execution.cwd)
        : undefined,
  };
}

/** The outcome of a test that is not to be executed. */
function presetOutcome({ execution }: WorkerContext, { spec, test }: Candidate): Outcome | undefined {
  if (!execution.list && !(test.only && execution.ci)) return undefined;
  const unrun = { reason: null, durationMs: 0, failures: [], subtests: [] };
  if (execution.list) return { ...unrun, status: 'skipped', reason: 'only listed' };
  const place = { file: spec.file, line: test.line, column: 1 };
  return { ...unrun, status: 'failed', failures: [{ kind: 'misuse', message: ONLY_IN_CI, ...place }] };
}

/** Runs the chosen tests of one class, from its `setupSpec` to its `cleanupSpec`. */
export async function runClass(context: WorkerContext, file: FileRun, tests: Candidate[]): Promise<void> {
  const { journal, capture, execution } = context;
  const { spec } = tests[0];
  const { name, line, title, doc } = spec;
  journal.add({ type: 'spec', spec: { file: file.name, line, name, title, doc } });
  const session = spec.open(sessionOptions(context, file.name, tests));

  for (const candidate of tests) {
    const { test } = candidate;
    const earlier = file.finished.get(candidate.order);
    if (earlier) session.remember(test, earlier);
    if (earlier || context.stopped) continue;

    const limit = execution.debug ? 0 : limitOf(test.timeout ?? execution.timeout);
    journal.begin({ type: 'test', test: infoOf(candidate), left: --file.left }, limit);
    const preset = presetOutcome(context, candidate);
    if (preset) session.remember(test, preset.status);
    const running = preset ?? session.run(test);
    const outcome = 'then' in running ? await running : running;
    const verdict = verdictOf(outcome);
    const output = capture.take();
    if (output) verdict.output = output;
    if (outcome.status === 'failed' && file.loadOutput) {
      verdict.output = `${file.loadOutput.trimEnd()}\n(The above was printed while the file loaded.)\n${output}`;
      file.loadOutput = '';
    }
    journal.add({ type: 'verdict', verdict });
    context.noteAfter(candidate.id, test.line);
    if (outcome.stop !== undefined) context.stop(`stopRun: ${outcome.stop}`);
    if (outcome.status === 'failed') context.countFailure();
  }

  journal.begin({ type: 'cleanupSpec', spec: name, line, left: file.left }, execution.timeout);
  const failures = await session.close();
  const output = capture.take();
  failures.forEach((failure, at) => context.error(at === 0 ? withOutput(failure, output) : failure));
  context.noteAfter(`${file.name}::${name}`, line);
  journal.add({ type: 'between' });
}
