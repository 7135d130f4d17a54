import { signalOf } from '../check/signals.js';
import { problemError } from '../core/problems.js';
import type { Place } from '../core/site.js';
import { joinLines } from '../core/text.js';
import { real } from '../core/timers.js';
import { isThenable } from '../core/values.js';
import { onOneLine } from '../print/quote.js';
import { watched } from './async-work-detector.js';
import { type Hanging, hangingAwait } from './awaits.js';
import type { ExecutionState } from './execution-state.js';

const LONGEST_TIMER = 2 ** 31 - 1;

/** A time limit that several stretches of user code share. */
export class TimeLimit {
  private readonly start = real.now();
  private exceeded = false;

  constructor(
    private readonly run: ExecutionState,
    private readonly milliseconds: number,
    private readonly place: Place,
  ) {
    run.setup.options.onTimeLimit?.(milliseconds);
  }

  /**
   * Runs user code, and records what it throws. Gives whether it ran to its end: at once if it was synchronous.
   * `stage` names a fixture.
   */
  perform(stage: string | undefined, work: () => unknown): boolean | Promise<boolean> {
    const { run } = this;
    run.stage = stage;
    run.lastAwait = undefined;
    try {
      const result = run.scope.run(() => watched(work));
      return isThenable(result) ? this.await(result) : this.isInTime();
    } catch (error) {
      return this.threw(error);
    }
  }

  private await(result: PromiseLike<unknown>): Promise<boolean> {
    this.run.hasWaited = true;
    return new Promise((resolve) => {
      let isOver = false;
      const end = (judge: () => boolean): void => {
        if (isOver) return;
        isOver = true;
        real.clearTimeout(timer);
        this.run.interrupt = undefined;
        resolve(judge());
      };
      const abandon = (): false => (this.run.abandon(), false);
      const left = Math.max(0, this.milliseconds - (real.now() - this.start));
      const timer = real.setTimeout(
        () =>
          hangingAwait(this.run).then((awaited) =>
            end(() => this.timedOut('did not finish within', awaited) || abandon()),
          ),
        Math.min(left, LONGEST_TIMER),
      );
      this.run.interrupt = () => end(abandon);
      result.then(
        () => end(() => this.isInTime()),
        (error: unknown) => end(() => this.threw(error)),
      );
    });
  }

  private threw(error: unknown): false {
    if (!signalOf(error)) this.run.scope.record(error);
    return false;
  }

  /** No timer can fire during synchronous code, so its overrun shows only afterwards. */
  private isInTime(): boolean {
    const elapsed = real.now() - this.start;
    return this.exceeded || elapsed <= this.milliseconds || this.timedOut(`took ${Math.ceil(elapsed)} ms, more than`);
  }

  private timedOut(what: string, awaited?: Hanging): false {
    this.exceeded = true;
    const { file, line, column } = awaited?.site ?? this.place;
    const waiting = awaited ? `It was still at \`${onOneLine(awaited.site.source)}\`.\n` : '';
    const text = `Timed out: ${this.run.stage ?? 'the feature'} ${what} its limit of ${this.milliseconds} ms.\n${waiting}If it needs longer, give it @timeout(ms), or the run --timeout MS.`;
    const state = awaited?.state.length ? `\n\n${joinLines(awaited.state).text}` : '';
    this.run.scope.record(
      problemError({ kind: 'timeout', explanation: { text: text + state, spans: [] }, place: { file, line, column } }),
    );
    return false;
  }
}
