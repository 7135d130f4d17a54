import { type FakeTime, fakeTimes, real } from '../core/timers.js';

/** When `eventually` tries again, and for how long. */
export interface Pacing {
  /** The real milliseconds that a try may take. */
  readonly timeForTry: number;
  readonly isOver: boolean;
  pause(): Promise<void>;
}

const sleep = (milliseconds: number): Promise<void> => new Promise((resolve) => real.setTimeout(resolve, milliseconds));

class RealPacing implements Pacing {
  private readonly deadline: number;

  constructor(
    timeout: number,
    protected readonly interval: number,
  ) {
    this.deadline = real.now() + timeout;
  }

  get timeForTry(): number {
    return Math.max(this.deadline - real.now(), this.interval);
  }

  get isOver(): boolean {
    return real.now() >= this.deadline;
  }

  pause(): Promise<void> {
    return sleep(Math.min(this.interval, Math.max(0, this.deadline - real.now())));
  }
}

/** Under a fake clock, real work such as I/O gets at most so many real milliseconds. */
const LONGEST_REAL_WAIT = 2000;

/** The timeout is the fake clock's. It jumps from timer to timer, and waits for real only when none is due in time. */
class FakePacing extends RealPacing {
  private left: number;
  private readonly idleStep: number;

  constructor(
    timeout: number,
    interval: number,
    private readonly time: FakeTime,
  ) {
    super(Math.min(timeout, LONGEST_REAL_WAIT), interval);
    this.left = timeout;
    this.idleStep = Math.max(interval, 1) * Math.max(1, Number.isFinite(timeout) ? timeout / LONGEST_REAL_WAIT : 1);
  }

  override get isOver(): boolean {
    return this.left === 0 && super.isOver;
  }

  override async pause(): Promise<void> {
    const isDue = (): boolean => this.time.untilNext() <= Math.min(this.left, Number.MAX_VALUE);
    if (!isDue()) {
      await super.pause();
      // Real work has set a timer, and `clock.pending === 1` may be what is waited for.
      if (isDue() && !super.isOver) return;
    }
    const step = Math.min(isDue() ? Math.max(this.time.untilNext(), this.interval, 1) : this.idleStep, this.left);
    this.left -= step;
    await this.time.advance(step);
  }
}

export function pacingFor(timeout: number, interval: number): Pacing {
  const time = fakeTimes().at(-1);
  return time ? new FakePacing(timeout, interval, time) : new RealPacing(timeout, interval);
}
