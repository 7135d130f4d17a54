import { ONLY_IN_CI } from '../../core/ci.js';
import type { Status } from '../../model/report.js';
import type { StateSetup } from '../../lifecycle/execution-state.js';
import { type Steps, wait } from '../../lifecycle/maybe-async.js';
import { failed, skipped } from '../../lifecycle/outcomes.js';
import { Session } from '../../lifecycle/session.js';
import type { TestOutcome } from '../../model/planned.js';
import type { Job } from '../plan.js';
import type { TestInfo, Verdict } from '../protocol.js';
import type { WorkerContext } from './context.js';
import type { Candidate } from './select.js';
import { limitOf } from './session-options.js';

/** A file that is being run. */
export interface FileRun {
  name: string;
  setup: StateSetup;
  seeds: Job['seeds'];
  /** The statuses that an earlier worker reported, by `order`. */
  finished: Map<number, Status>;
  /** The tests that have not begun. */
  left: number;
  /** What the file printed while it loaded. The first failure shows it. */
  loadOutput: string;
}

function infoOf({ id, isRenamed, order, test }: Candidate): TestInfo {
  const { line, feature, name, blocks, row, tags } = test;
  const info: TestInfo = { line, name, order, blocks };
  if (isRenamed) info.id = id;
  if (feature !== name) info.feature = feature;
  if (row) info.row = row;
  if (tags.length > 0) info.tags = tags;
  return info;
}

function verdictOf({
  status,
  reason,
  durationMs,
  failures,
  subtests,
  retries,
  flaky,
  checks,
  seed,
}: TestOutcome): Verdict {
  const verdict: Verdict = { durationMs: Math.round(durationMs * 100) / 100 };
  if (status !== 'passed') Object.assign(verdict, { status, reason });
  if (failures.length > 0) verdict.failures = failures;
  if (subtests.length > 0) verdict.subtests = subtests;
  if (retries) verdict.retries = retries;
  if (flaky) verdict.flaky = flaky;
  if (checks) verdict.checks = checks;
  if (seed !== undefined) verdict.seed = seed;
  return verdict;
}

/** The outcome of a test that is not to be executed. */
function presetOutcome({ execution }: WorkerContext, { spec, test }: Candidate): TestOutcome | undefined {
  if (execution.list) return skipped('only listed');
  if (!test.isFocused || !execution.ci) return undefined;
  return failed([{ kind: 'misuse', message: ONLY_IN_CI, file: spec.file, line: test.line, column: 1 }]);
}

/** Runs the chosen tests of one class, from its `setupSpec` to its `cleanupSpec`. */
export function* runClass(context: WorkerContext, file: FileRun, tests: Candidate[]): Steps<void> {
  const { journal, testOutput, execution } = context;
  const { spec } = tests[0];
  const { name, line, title, doc } = spec;
  journal.add({ type: 'spec', spec: { file: file.name, line, name, title, doc } });
  const session = (context.session = new Session(spec, file.setup));

  for (const candidate of tests) {
    const { test } = candidate;
    const earlier = file.finished.get(candidate.order);
    if (earlier) session.remember(test, earlier);
    if (earlier || context.stopped) continue;

    const limit = execution.debug ? 0 : limitOf(test.timeout ?? execution.timeout);
    journal.begin({ type: 'test', test: infoOf(candidate), left: --file.left }, limit);
    const preset = presetOutcome(context, candidate);
    if (preset) session.remember(test, preset.status);
    const running = preset ?? session.run(test, candidate.id, execution.valueSeed ?? file.seeds?.[candidate.id]);
    const outcome = 'then' in running ? ((yield running) as TestOutcome) : running;
    const verdict = verdictOf(outcome);
    const output = testOutput.take();
    if (output) verdict.output = output;
    if (outcome.status === 'failed' && file.loadOutput) {
      verdict.output = `${file.loadOutput.trimEnd()}\n(The above was printed while the file loaded.)\n${output}`;
      file.loadOutput = '';
    }
    if (outcome.snapshots)
      journal.add({ type: 'snapshots', file: file.name, id: candidate.id, claims: outcome.snapshots });
    journal.add({ type: 'verdict', verdict });
    context.noteAfter(candidate.id, test.line);
    if (outcome.stop !== undefined) context.stop(`stopRun: ${outcome.stop}`);
    if (outcome.status === 'failed') context.countFailure();
  }

  journal.begin({ type: 'cleanupSpec', spec: name, line, left: file.left }, execution.timeout);
  context.errorsWithOutput(yield* wait(session.close()));
  context.noteAfter(`${file.name}::${name}`, line);
  journal.add({ type: 'between' });
}
