import { isObject, isText } from '../core/values.js';
import type { Outcome } from '../model/extension.js';
import type { TestOutcome } from '../model/planned.js';
import { printShort } from '../print/print.js';
import { failed, isFinal, skipped, withOtherTries } from './outcomes.js';

const WITHOUT_SUCH_TRY = {
  passed: 'reported a pass, but no try passed. Return an outcome that proceed() gave.',
  failed: 'reported a failure, but no try failed. To fail a feature, throw an error or use assert().',
  skipped: "reported a skip without a reason. Write `return test.skip('why')`.",
};

export const copyForHook = ({ status, reason, failures }: TestOutcome, durationMs: number): Outcome => ({
  status,
  reason,
  durationMs,
  failures: failures.map((failure) => ({ ...failure })),
});

/** The tries that one call of a user's `aroundTest` has made. The hook sees only copies, so it cannot forge one. */
export class Tries {
  /** The try that no other may follow or replace. */
  final: Outcome | undefined;
  private readonly byCopy = new Map<Outcome, TestOutcome>();

  add(outcome: TestOutcome, durationMs: number): Outcome {
    const copy = copyForHook(outcome, durationMs);
    this.byCopy.set(copy, outcome);
    if (isFinal(outcome)) this.final = copy;
    return copy;
  }

  /** The true outcome for what the hook returned, or why there is none, as the end of a sentence about the hook. */
  resolve(returned: unknown): TestOutcome | string {
    const { status, reason } = (isObject(returned) ? returned : {}) as Partial<Outcome>;
    if (status !== 'passed' && status !== 'failed' && status !== 'skipped')
      return `returned ${printShort(returned)}, which is no outcome. Write \`return await proceed()\`, or \`return test.skip('why')\`.`;
    if (this.final) return this.byCopy.get(this.final)!;
    const same = this.byCopy.get(returned as Outcome);
    if (same?.status === status) return same;
    if (status === 'skipped' && isText(reason)) return skipped(reason);
    return this.all.findLast((each) => each.status === status) ?? WITHOUT_SUCH_TRY[status];
  }

  /** A failed try never vanishes beside a pass, which is then flaky. */
  withOthers(chosen: TestOutcome): TestOutcome {
    const others = this.all.filter((each) => each !== chosen);
    return chosen.status === 'skipped' ? chosen : withOtherTries(chosen, others);
  }

  /**
   * The outcome when the hook itself has failed, skipped or stopped. A failure comes after those of the last failed
   * try.
   */
  beside(own: TestOutcome): TestOutcome {
    const last = this.all.findLast((each) => each.status === 'failed' || isFinal(each));
    if (!last || own.status === 'skipped') return this.final ? last! : own;
    const both = {
      ...failed([...last.failures, ...own.failures]),
      subtests: last.subtests,
      stop: own.stop ?? last.stop,
    };
    return this.withOthers(Object.assign(last, both));
  }

  private get all(): TestOutcome[] {
    return [...this.byCopy.values()];
  }
}
