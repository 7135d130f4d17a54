import { ONLY_IN_CI, isCi } from '../../core/ci.js';
import { combineFailures } from '../../check/combined-error.js';
import { shared } from '../../core/shared.js';
import { real } from '../../core/timers.js';
import { failuresOfOtherTries } from '../../model/repeats.js';
import type { Failure } from '../../model/report.js';
import { Session } from '../../lifecycle/session.js';
import type { SessionOptions } from '../../lifecycle/session-options.js';
import { outerSetup } from '../../lifecycle/top-level.js';
import type { Spec, Test } from '../../lifecycle/test.js';
import { nameOf } from '../../loader/paths.js';
import type { TestOutcome } from '../../model/planned.js';
import { type HostedFile, enterFile, leaveFile, throwLater } from './lifetimes.js';
import { failed, skipped } from '../../lifecycle/outcomes.js';
import { type HostRunner, NO_LIMIT, type TestControl } from './host.js';
import { OpenHandles } from './open-handles.js';
import { OutputCopy } from './output-copy.js';
import type { FileSnapshots } from './snapshots/file-snapshots.js';

const state = shared('hosted run', (): { stopped?: string } => ({}));

const within = (context: string, failure: Failure): Failure => ({
  ...failure,
  context: [context, ...(failure.context ?? [])],
});

/** Puts the descriptions of the blocks, up to the one that failed, above the diagram. */
function withBlocks({ blocks }: Test, failure: Failure): Failure {
  const reached = blocks.slice(0, (failure.block ?? -1) + 1);
  const lines = reached.flatMap(({ label, description }) => (description ? `${label}: ${description}` : []));
  return lines.length > 0 ? { ...failure, message: `${lines.join('\n')}\n\n${failure.message}` } : failure;
}

/** One outcome for the rows of a feature that is one test. */
function merge(rows: [Test, TestOutcome][], control: TestControl): TestOutcome {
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
  private session: Session | undefined;
  private readonly printed = new OutputCopy();
  private readonly openHandles = new OpenHandles('class');
  private readonly warnings = new Set<string>();
  private readonly late: Failure[] = [];

  constructor(
    private readonly spec: Spec,
    private readonly host: Pick<HostRunner, 'timeoutSetting'>,
    private readonly file: HostedFile,
    private readonly snapshots: FileSnapshots,
  ) {}

  async run(test: Test, control: TestControl, timeout: number): Promise<void> {
    this.session ??= await this.open(timeout);
    this.openHandles.watch();
    this.warnings.clear();
    const outcome = test.unread ? await this.runRows(test, control, timeout) : await this.runOne(test);
    if (outcome.status === 'failed')
      throw combineFailures([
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
    const failures = await this.printed.during(async () => session.close());
    failures.push(...(await leaveFile(this.file)));
    await this.openHandles.linger();
    this.session = undefined;
    const all = [...this.late.splice(0), ...failures];
    if (all.length > 0) this.snapshots.noteError();
    if (all.length > 0) throw combineFailures(all);
  }

  private async runOne(test: Test): Promise<TestOutcome> {
    if (state.stopped !== undefined) return skipped(`stopRun: ${state.stopped}`);
    if (test.isFocused && isCi(process.env)) return this.refuse(test, 'misuse', ONLY_IN_CI);
    const id = `${this.fileName}::${this.spec.name}::${test.name}`;
    const outcome = await this.printed.during(async () => this.session!.run(test, id));
    if (outcome.seed !== undefined && outcome.failures[0])
      outcome.failures[0].message += `\n\nFor the same values again, set TUVOK_SEED=${outcome.seed} in the environment.`;
    state.stopped ??= outcome.stop;
    this.snapshots.noteOutcome(test, outcome);
    return outcome;
  }

  private async runRows(test: Test, control: TestControl, timeout: number): Promise<TestOutcome> {
    const limit = Math.min(timeout === Infinity ? timeout : (test.timeout ?? timeout), NO_LIMIT);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const rows = await Promise.race([
      test.unread!.read(),
      new Promise<void>((give) => (timer = real.setTimeout(give, limit))),
    ]);
    real.clearTimeout(timer);
    if (!rows) return this.refuse(test, 'timeout', `Timed out: the data of \`where\` did not come within ${limit} ms.`);
    this.snapshots.noteRows(test, rows);
    const outcomes: [Test, TestOutcome][] = [];
    for (const row of rows) outcomes.push([row, await this.runOne(row)]);
    return merge(outcomes, control);
  }

  private refuse(test: Test, kind: Failure['kind'], message: string): TestOutcome {
    this.session!.remember(test, 'failed');
    return failed([{ kind, message, file: this.spec.file, line: test.line, column: 1 }]);
  }

  private async open(timeout: number): Promise<Session> {
    const [lifetime, failures] = await enterFile(this.file);
    this.late.push(...failures);
    const { printed } = this;
    const options: SessionOptions = {
      timeout,
      timeoutSetting: this.host.timeoutSetting,
      settings: {},
      interceptors: [],
      // The runner has all that was printed. This copy is only for `output()`.
      output: { peek: () => printed.text, nextTry: () => (printed.text = ''), reset: () => (printed.text = '') },
      onWarning: (message, { line }) => this.warnings.add(`warning, line ${line}: ${message}`),
      onLateFailure: (failure, _file, culprit) => this.lateFailure(failure, culprit?.name),
    };
    this.snapshots.offerTo(options);
    return new Session(this.spec, outerSetup(lifetime, options, this.spec.file, this.fileName));
  }

  private get fileName(): string {
    return nameOf(process.cwd(), this.spec.file);
  }

  private lateFailure(failure: Failure, culprit: string | undefined): void {
    const late = culprit ? within(`From work that '${culprit}' left running after its end`, failure) : failure;
    if (this.session) this.late.push(late);
    else throwLater(combineFailures([late]));
  }
}
