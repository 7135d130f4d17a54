import { problemError } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { joinLines } from '../core/text.js';
import { LONGEST_TIMER, fakeTimes, real } from '../core/timers.js';
import { isThenable } from '../core/values.js';
import { onOneLine } from '../print/quote.js';
import { noteWaiting, watched } from './async-work-detector.js';
import { type Hanging, hangingAwait } from './awaits.js';
import type { ExecutionState, RunningStage, StateSetup } from './execution-state.js';

/** The limits whose timers are set. There are several when a feature asks for two fixtures at once. */
const ticking = shared('time limits', () => new Set<{ milliseconds: number }>());

type LimitSetup = Pick<StateSetup, 'timeout' | 'place'> & { timeoutAdvice?: string };

/** Runs stretches of user code under one time limit. */
export class TimeLimit implements RunningStage {
  label: string | undefined;
  readonly milliseconds: number;
  private start = real.now();
  private exceeded = false;
  private pauses = 0;
  private pausedAt = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Ends the wait for asynchronous code, with what `judge` gives. Set only during that wait. */
  private endWait: ((judge: () => boolean) => void) | undefined;

  constructor(
    private readonly state: ExecutionState,
    private readonly setup: LimitSetup = state.setup,
  ) {
    this.milliseconds = setup.timeout;
    this.announce();
  }

  /** Runs user code, and records what it throws. Gives whether it ran to its end: at once if it was synchronous. */
  perform(label: string | undefined, work: () => unknown): boolean | Promise<boolean> {
    const { state } = this;
    this.label = label;
    state.enter(this);
    state.setup.options.onStage?.();
    try {
      const result = state.scope.run(() => watched(work));
      return isThenable(result) ? this.await(result) : this.isInTime();
    } catch (error) {
      return this.threw(error);
    }
  }

  abandon(): void {
    this.endWait?.(() => (this.state.abandon(), false));
  }

  pause(): () => void {
    if (this.pauses++ === 0) this.pausedAt = real.now();
    this.clearTimer();
    return () => {
      if (--this.pauses > 0) return;
      this.start += real.now() - this.pausedAt;
      if (this.state.stage === this && !this.state.ended) this.announce();
      if (this.endWait) this.setTimer();
    };
  }

  /** During a pause: the time so far no longer counts. */
  restart(): void {
    this.start = this.pausedAt;
  }

  private get elapsed(): number {
    return (this.pauses > 0 ? this.pausedAt : real.now()) - this.start;
  }

  /** The supervisor watches one limit, so it must be the longest of those that run. */
  private announce(): void {
    let longest = this.milliseconds;
    if (ticking.size > 0) for (const { milliseconds } of ticking) longest = Math.max(longest, milliseconds);
    this.state.setup.options.onTimeLimit?.(longest);
  }

  private await(result: PromiseLike<unknown>): Promise<boolean> {
    noteWaiting();
    return new Promise((resolve) => {
      const end = (judge: () => boolean): void => {
        if (this.endWait !== end) return;
        this.endWait = undefined;
        this.clearTimer();
        resolve(judge());
      };
      this.endWait = end;
      if (this.pauses === 0) this.setTimer();
      result.then(
        () => end(() => this.isInTime()),
        (error: unknown) => end(() => this.threw(error)),
      );
    });
  }

  private setTimer(): void {
    const end = this.endWait!;
    const expire = async (): Promise<void> => {
      const awaited = await hangingAwait(this.state);
      end(() => (this.timedOut('did not finish within', awaited), this.state.abandon(), false));
    };
    this.timer = real.setTimeout(expire, Math.min(Math.max(0, this.milliseconds - this.elapsed), LONGEST_TIMER));
    ticking.add(this);
  }

  private clearTimer(): void {
    real.clearTimeout(this.timer);
    ticking.delete(this);
  }

  private threw(error: unknown): false {
    this.state.recordThrown(error);
    return false;
  }

  /** No timer can fire during synchronous code, so its overrun shows only afterwards. */
  private isInTime(): boolean {
    const { elapsed } = this;
    return this.exceeded || elapsed <= this.milliseconds || this.timedOut(`took ${Math.ceil(elapsed)} ms, more than`);
  }

  private timedOut(what: string, awaited?: Hanging): false {
    this.exceeded = true;
    const { file, line, column } = awaited?.site ?? this.setup.place;
    const waiting = awaited ? `It was still at \`${onOneLine(awaited.site.source)}\`.\n` : '';
    const [own, ofRun] = [this.setup.timeoutAdvice, this.state.setup.options.timeoutSetting];
    const fix = `If it needs longer, give ${[own && `it ${own}`, ofRun && `the run ${ofRun}`].filter(Boolean).join(', or ')}.`;
    const text = `Timed out: ${this.label ?? 'the feature'} ${what} its limit of ${this.milliseconds} ms.\n${waiting}${fix}`;
    const notes = [fakeTimes().at(-1)?.describeWaiting(), awaited && joinLines(awaited.state).text];
    const state = notes.map((note) => (note ? `\n\n${note}` : '')).join('');
    this.state.scope.record(
      problemError({ kind: 'timeout', explanation: { text: text + state, spans: [] }, place: { file, line, column } }),
    );
    return false;
  }
}
