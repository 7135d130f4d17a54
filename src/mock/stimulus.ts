import { AsyncLocalStorage } from 'node:async_hooks';
import type { Problem } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { Claims } from './claims.js';
import { cameTooLate, cameWhileWaiting } from './messages.js';
import type { MockCall, Interaction, Unawaited } from './model.js';

const workOfThen = shared('work of then', () => new AsyncLocalStorage<Stimulus>());

/** One `when`, and the `then` blocks that follow it. */
export class Stimulus {
  unawaited: Unawaited | undefined;
  /** The error of its first count with too few calls, which is thrown once the later counts have been judged too. */
  unmet: Error | undefined;
  private readonly firstCall: number;
  /** Set once `when` is over. */
  private endCall: number | undefined;
  private readonly lines: Interaction[] = [];
  /** Calls during `then` from work that was started earlier. They are tracked only if `then` awaits before a count. */
  private unfinishedWork: Set<MockCall> | undefined;
  private step = 0;
  private shares: Claims | undefined;

  /** `calls` are all the feature's, and go on growing. `staged` are the lines of `then` that have answers. */
  constructor(
    private readonly calls: readonly MockCall[],
    readonly staged: Interaction[],
  ) {
    this.firstCall = calls.length;
  }

  get isOver(): boolean {
    return this.endCall !== undefined;
  }

  get claims(): Claims | undefined {
    return this.shares;
  }

  beginThen(): void {
    this.endCall ??= this.calls.length;
    this.step += 1;
  }

  ownCalls(): MockCall[] {
    return this.calls.slice(this.firstCall, this.endCall);
  }

  claim(line: Interaction): (() => Problem) | undefined {
    this.lines.push(line);
    this.shares ??= new Claims(this.ownCalls(), () => ({
      calls: [...this.calls.slice(0, this.firstCall), ...this.calls.slice(this.endCall)],
      unawaited: this.unawaited,
    }));
    return this.shares.claim(line, this.step);
  }

  /** The calls since `when` began that no line has taken. */
  unclaimed(): MockCall[] {
    return this.calls.slice(this.firstCall).filter((call) => !this.shares?.has(call));
  }

  /** Makes the calls so far part of `when`, because `eventually` waited for them. */
  prolong(): void {
    this.shares?.add(this.calls.slice(this.endCall));
    this.endCall = this.calls.length;
  }

  /** The first of `lines` for which one of these calls would have been too many, had `when` made it. */
  private surplusAmong(
    late: MockCall[],
    lines: readonly Interaction[],
  ): { line: Interaction; surplus: MockCall[] } | undefined {
    if (late.length === 0) return undefined;
    const claims = new Claims([...this.ownCalls(), ...late]);
    for (const line of this.lines) claims.claim(line);
    const isLate = new Set(late);
    return claims
      .surpluses((call) => !isLate.has(call))
      .find(({ line, surplus }) => lines.includes(line) && surplus.some((call) => isLate.has(call)));
  }

  /**
   * The misuse, if `when` lacks an `await` and a call that came after it would have been too many for one of `lines`.
   */
  judgeLate(lines: readonly Interaction[] = this.lines): Problem | undefined {
    const late = this.calls.slice(Math.max(this.unawaited?.firstLateCall ?? Infinity, this.endCall!));
    const first = this.surplusAmong(late, lines);
    return first && cameTooLate(this.unawaited!, first.line, first.surplus);
  }

  /** From here on, the feature's code and the work that it starts belong to `then`. */
  markWorkOfThen(): void {
    this.unfinishedWork = new Set();
    workOfThen.enterWith(this);
  }

  notice(call: MockCall): void {
    if (this.unfinishedWork && workOfThen.getStore() !== this) this.unfinishedWork.add(call);
  }

  /** The problem, if work from `when` has made a call that is too many for the line, while `then` was waiting. */
  judgeUnfinished(line: Interaction): Problem | undefined {
    const { unfinishedWork } = this;
    const late = unfinishedWork ? this.calls.slice(this.endCall).filter((call) => unfinishedWork.has(call)) : [];
    const first = this.surplusAmong(late, [line]);
    return first && cameWhileWaiting(line, first.surplus);
  }
}
