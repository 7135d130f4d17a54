import { toFailure } from '../check/failure.js';
import type { TestOutcome } from '../model/planned.js';
import type { Failure } from '../model/report.js';
import { type ExecutionState, type StateSetup, stoppedBy } from './execution-state.js';

const outcome = (status: TestOutcome['status'], reason: string | null, failures: Failure[]): TestOutcome => ({
  status,
  reason,
  durationMs: 0,
  failures,
  subtests: [],
});

export const passed = (): TestOutcome => outcome('passed', null, []);
export const failed = (failures: Failure[]): TestOutcome => outcome('failed', null, failures);
export const skipped = (reason: string): TestOutcome => outcome('skipped', reason, []);
export const interrupted = (): TestOutcome => ({ ...skipped('interrupted while it ran'), isInterrupted: true });

export const failureOfError = (error: unknown, { options, place }: StateSetup): Failure =>
  toFailure(error, { stack: options.settings.stack, fallback: place });

/** Nothing may try again after this, or report something else in its place. */
export const isFinal = ({ stop, isInterrupted, failures }: TestOutcome): boolean =>
  stop !== undefined || isInterrupted === true || failures.some(({ kind }) => kind === 'misuse');

/** The outcome that a state's code has brought about. `undefined` if it did not fail, skip or stop. */
export function unusualOutcome(
  state: ExecutionState,
  failures = state.scope.raised.map((raised) => state.failureOf(raised)),
): TestOutcome | undefined {
  const { stopped, skipped: reason } = state;
  if (stopped !== undefined) {
    const { file, line, column } = state.setup.place;
    const stop: Failure = { kind: 'exception', message: stoppedBy(stopped), file, line, column };
    return { ...failed([...failures, stop]), stop: stopped };
  }
  if (failures.length > 0) return failed(failures);
  return reason === undefined ? undefined : skipped(reason);
}

/** Adds the failures of a test's other tries to its outcome. A pass beside them is flaky. */
export function withOtherTries(result: TestOutcome, others: readonly TestOutcome[]): TestOutcome {
  const retries = others.flatMap(({ retries = [], failures }) =>
    failures.length > 0 ? [...retries, failures] : retries,
  );
  if (retries.length === 0) return result;
  const all = [...retries, ...(result.retries ?? [])];
  return { ...result, retries: all, ...(result.status === 'passed' && { flaky: true }) };
}
