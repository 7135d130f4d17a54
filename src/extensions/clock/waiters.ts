import { real } from '../../core/timers.js';
import { nextMacrotask } from '../../lifecycle/maybe-async.js';
import type { Timeline } from './timeline.js';

/** Real work, such as a request, gets at most so many real milliseconds between two steps. */
const LONGEST_PAUSE = 50;

/**
 * The timers with which Testing Library waits: for the next key of user-event, or the next try of `findBy…`. Nobody
 * could advance the clock meanwhile, so it moves by itself for as long as there is one, as it does for `eventually`.
 */
export class Waiters {
  private readonly callbacks = new WeakSet<Function>();
  private isDriving = false;

  constructor(private readonly timeline: Timeline) {}

  has(callback: Function): boolean {
    return this.callbacks.has(callback);
  }

  add(callback: Function): void {
    this.callbacks.add(callback);
    if (!this.isDriving) void this.drive();
  }

  private async drive(): Promise<void> {
    const { timeline } = this;
    this.isDriving = true;
    try {
      do {
        await nextMacrotask();
        const pause = this.realPause();
        if (pause > 0) await new Promise((resolve) => real.setTimeout(resolve, pause));
        if (this.isWaited && !timeline.isMoving) timeline.clock.next();
      } while (this.isWaited);
    } finally {
      this.isDriving = false;
    }
  }

  private get isWaited(): boolean {
    return this.timeline.isInForce && this.timeline.timers.some(({ func }) => this.has(func));
  }

  /** A poll for which no timer of the user's is due in time can be waiting only for real work. */
  private realPause(): number {
    const { timers, clock } = this.timeline;
    const own = timers.filter(({ func }) => this.has(func));
    if (!own.some(({ interval }) => interval)) return 0;
    const deadline = Math.max(...own.map(({ callAt }) => callAt));
    const isDue = timers.some(({ func, callAt }) => !this.has(func) && callAt <= deadline);
    return isDue ? 0 : Math.min(timers[0].callAt - clock.now, LONGEST_PAUSE);
  }
}
