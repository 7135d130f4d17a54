import type { Problem } from '../core/problems.js';
import { Claims } from './claims.js';
import { cameTooLate } from './messages.js';
import type { Call, Line, Unawaited } from './model.js';

/** One `when`, and the `then` blocks that follow it. */
export class Stimulus {
  unawaited: Unawaited | undefined;
  private readonly firstCall: number;
  /** Set once `when` is over. */
  private endCall: number | undefined;
  private readonly lines: Line[] = [];
  private step = 0;
  private shares: Claims | undefined;

  /** `calls` are all the feature's, and go on growing. `staged` are the lines of `then` that have answers. */
  constructor(
    private readonly calls: readonly Call[],
    readonly staged: Line[],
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

  ownCalls(): Call[] {
    return this.calls.slice(this.firstCall, this.endCall);
  }

  claim(line: Line): (() => Problem) | undefined {
    this.lines.push(line);
    this.shares ??= new Claims(this.ownCalls(), () => ({
      calls: [...this.calls.slice(0, this.firstCall), ...this.calls.slice(this.endCall)],
      unawaited: this.unawaited,
    }));
    return this.shares.claim(line, this.step);
  }

  /** The calls since `when` began that no line has taken. */
  unclaimed(): Call[] {
    return this.calls.slice(this.firstCall).filter((call) => !this.shares?.has(call));
  }

  /** Makes the calls so far part of `when`, because `eventually` waited for them. */
  prolong(): void {
    this.shares?.add(this.calls.slice(this.endCall));
    this.endCall = this.calls.length;
  }

  /** The problem, if a call since would have been too many for one of `lines` had `when` been awaited. */
  judgeLate(lines: readonly Line[] = this.lines): Problem | undefined {
    const late = this.calls.slice(Math.max(this.unawaited?.firstLateCall ?? Infinity, this.endCall!));
    if (late.length === 0) return undefined;
    const claims = new Claims([...this.ownCalls(), ...late]);
    for (const line of this.lines) claims.claim(line);
    const isLate = new Set(late);
    const first = claims
      .surpluses((call) => !isLate.has(call))
      .find(({ line, surplus }) => lines.includes(line) && surplus.some((call) => isLate.has(call)));
    return first && cameTooLate(this.unawaited!, first.line, first.surplus);
  }
}
