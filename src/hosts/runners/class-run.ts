import { ONLY_IN_CI, isCi } from '../../core/ci.js';
import { combineFailures } from '../../check/combined-error.js';
import { shared } from '../../core/shared.js';
import { real } from '../../core/timers.js';
import { failuresOfOtherTries } from '../../model/repeats.js';
import type { Failure } from '../../model/report.js';
import type { Outcome, PlannedSpec, PlannedTest, SpecSession } from '../../spec/contract.js';
import { failed, skipped } from '../../spec/verdicts.js';
import { type HostRunner, NO_LIMIT, type TestControl } from './host.js';
import { OpenHandles } from './open-handles.js';
import { OutputCopy } from './output-copy.js';

const state = shared('hosted run', (): { stopped?: string } => ({}));

const within = (context: string, failure: Failure): Failure => ({
  ...failure,
  context: [context, ...(failure.context ?? [])],
});

/** Puts the descriptions of the blocks, up to the one that failed, above the diagram. */
function withBlocks({ blocks }: PlannedTest, failure: Failure): Failure {
  const reached = blocks.slice(0, (failure.block ?? -1) + 1);
  const lines = reached.flatMap(({ label, description }) => (description ? `${label}: ${description}` : []));
  return lines.length > 0 ? { ...failure, message: `${lines.join('\n')}\n\n${failure.message}` } : failure;
}

/** One outcome for the rows of a feature that is one test. */
function merge(rows: [PlannedTest, Outcome][], control: TestControl): Outcome {
  const failures = rows.flatMap(([{ name, row }, { failures: own }]) =>
    own.map((failure) => (row ? within(name, failure) : failure)),
  );
  if (failures.length > 0) return failed(failures);
  const outcomes = rows.map(([, outcome]) => outcome);
  const passed = outcomes.find(({ flaky }) => flaky) ?? outcomes.find(({ status }) => status === 'passed');
  if (!passed) return outcomes[0];
  for (const [{ name }, { reason }] of rows) if (reason) control.note(`the row '${name}' was skipped: ${reason}`);
  return passed;
}

/** Runs the tests of one specification as another runner asks for them, and turns failures into what it can show. */
export class ClassRun {
  private session: SpecSession | undefined;
  private readonly printed = new OutputCopy();
  private readonly openHandles = new OpenHandles();
  private readonly warnings = new Set<string>();
  private readonly late: Failure[] = [];

  constructor(
    private readonly spec: PlannedSpec,
    private readonly host: Pick<HostRunner, 'timeoutSetting'>,
  ) {}

  async run(test: PlannedTest, control: TestControl, timeout: number): Promise<void> {
    this.session ??= this.spec.open({
      timeout,
      output: () => this.printed.text,
      onWarning: (message, { line }) => this.warnings.add(`warning, line ${line}: ${message}`),
      onLateFailure: (culprit, failure) => this.lateFailure(culprit, failure),
    });
    this.openHandles.watch();
    this.warnings.clear();
    const outcome = test.rows ? await this.runRows(test, control, timeout) : await this.runOne(test);
    if (outcome.status === 'failed')
      throw this.errorOf([
        ...outcome.failures.map((failure) => withBlocks(test, failure)),
        ...failuresOfOtherTries(outcome),
      ]);
    if (outcome.status === 'skipped') return control.skip(outcome.reason ?? 'skipped');
    for (const warning of this.warnings) control.note(warning);
    if (outcome.flaky) control.note(`flaky: it passed at try ${outcome.retries!.length + 1}`);
    for (const { name, reason } of outcome.subtests)
      if (reason) control.note(`the subtest '${name}' was skipped: ${reason}`);
  }

  async close(): Promise<void> {
    const { session } = this;
    if (!session) return;
    const failures = await this.printed.during(() => session.close());
    await this.openHandles.linger();
    this.session = undefined;
    const all = [...this.late.splice(0), ...failures];
    if (all.length > 0) throw this.errorOf(all);
  }

  private async runOne(test: PlannedTest): Promise<Outcome> {
    if (state.stopped !== undefined) return skipped(`stopRun: ${state.stopped}`);
    if (test.only && isCi(process.env)) return this.refuse(test, 'misuse', ONLY_IN_CI);
    const outcome = await this.printed.during(async () => this.session!.run(test));
    state.stopped ??= outcome.stop;
    return outcome;
  }

  private async runRows(test: PlannedTest, control: TestControl, timeout: number): Promise<Outcome> {
    const limit = Math.min(timeout === Infinity ? timeout : (test.timeout ?? timeout), NO_LIMIT);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const rows = await Promise.race([test.rows, new Promise<void>((give) => (timer = real.setTimeout(give, limit)))]);
    real.clearTimeout(timer);
    if (!rows) return this.refuse(test, 'timeout', `Timed out: the data of \`where\` did not come within ${limit} ms.`);
    const outcomes: [PlannedTest, Outcome][] = [];
    for (const row of rows) outcomes.push([row, await this.runOne(row)]);
    return merge(outcomes, control);
  }

  private refuse(test: PlannedTest, kind: Failure['kind'], message: string): Outcome {
    this.session!.remember(test, 'failed');
    return failed([{ kind, message, file: this.spec.file, line: test.line, column: 1 }]);
  }

  private lateFailure(culprit: PlannedTest | undefined, failure: Failure): void {
    const late = within(`From work that '${culprit?.name ?? this.spec.name}' left running after its end`, failure);
    if (this.session) return void this.late.push(late);
    // No test or hook is left to fail. Every runner fails on an exception that nothing catches.
    const error = this.errorOf([late]);
    process.nextTick(() => {
      throw error;
    });
  }

  private errorOf(failures: Failure[]): Error {
    const advise = (failure: Failure): Failure =>
      failure.kind === 'timeout'
        ? { ...failure, message: failure.message.replace('--timeout MS', this.host.timeoutSetting) }
        : failure;
    return combineFailures(failures.map(advise));
  }
}
