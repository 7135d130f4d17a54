// The window's timers are Node's, so that a fake clock reaches them. Closing a page would end them.
import { type FakeTime, fakeTimes, real } from '../core/timers.js';
import { nextMacrotask } from '../lifecycle/maybe-async.js';
import { PROJECT, callerOf } from './callers.js';
import type { Ends } from './listeners.js';
import { setGlobal, wrapMethod } from './wrap.js';

const FRAME = 16;
const POLL = 5;

/** Node has no public way to ask whether a timer is over. */
const isWaiting = (timer: NodeJS.Timeout): boolean => !(timer as { _destroyed?: boolean })._destroyed;

interface Started {
  timer: NodeJS.Timeout;
  /** `Infinity` for an interval. */
  dueAt: number;
  isProjects: boolean;
}

interface Frame {
  callback: (time: number) => void;
  timer?: NodeJS.Timeout;
  clock?: FakeTime;
  isProjects: boolean;
}

export class WindowTimers {
  private readonly started: Started[] = [];
  private readonly frames = new Map<number, Frame>();
  private lastFrame = 0;

  constructor(
    ends: Ends,
    private readonly leavesTimers: boolean,
  ) {
    for (const name of ['setTimeout', 'setInterval']) {
      const start = (original: Function, self: unknown, args: unknown[]): NodeJS.Timeout => {
        const timer = original.apply(self, args) as NodeJS.Timeout;
        const caller = ends.isLasting() ? undefined : callerOf(start);
        const dueAt = name === 'setTimeout' ? real.now() + (Number(args[1]) || 0) : Infinity;
        if (caller) this.started.push({ timer, dueAt, isProjects: caller === PROJECT });
        if (caller === PROJECT && name === 'setInterval' && !leavesTimers) ends.onEnd(() => real.clearTimeout(timer));
        return timer;
      };
      wrapMethod(globalThis, name, start);
    }
    const requestAnimationFrame = (callback: Frame['callback']): number => {
      if (typeof callback !== 'function') throw new TypeError('requestAnimationFrame() takes a function.');
      this.schedule(++this.lastFrame, { callback, isProjects: callerOf(requestAnimationFrame) === PROJECT });
      return this.lastFrame;
    };
    setGlobal('requestAnimationFrame', requestAnimationFrame);
    setGlobal('cancelAnimationFrame', (id: number): void => {
      clearTimeout(this.frames.get(id)?.timer);
      this.frames.delete(id);
    });
  }

  /** An animation library asks for no further frame until it has had the one that a fake clock never gave. */
  giveFramesOfEndedClocks(): void {
    for (const [id, frame] of this.frames) {
      if (!frame.clock || fakeTimes().includes(frame.clock)) continue;
      if (frame.isProjects) this.frames.delete(id);
      else this.schedule(id, frame);
    }
  }

  /** Waits for the project's timers that are due so soon, since a failure in one must show. */
  async finish(milliseconds: number): Promise<void> {
    const deadline = real.now() + milliseconds;
    const isDue = ({ timer, dueAt, isProjects }: Started): boolean =>
      isProjects && dueAt <= deadline && timer.hasRef() && isWaiting(timer);
    // One may start the next, as in `await sleep(20); await sleep(20)`.
    while (this.started.some(isDue) && real.now() < deadline + POLL) {
      await new Promise((resolve) => real.setTimeout(resolve, POLL));
      await nextMacrotask();
    }
  }

  /** A package may be waiting for its own timer before it starts another, so those run on. They hold nothing up. */
  cancel(lingering: number): void {
    const started = this.started.splice(0);
    for (const { timer, dueAt, isProjects } of this.leavesTimers ? [] : started) {
      if (isProjects) real.clearTimeout(timer);
      else if (dueAt > real.now() + lingering) timer.unref();
    }
    for (const [id, { isProjects }] of this.frames) if (isProjects) this.frames.delete(id);
  }

  private schedule(id: number, frame: Frame): void {
    this.frames.set(id, frame);
    frame.clock = fakeTimes().at(-1);
    const run = (): unknown => this.frames.delete(id) && frame.callback(performance.now());
    // The callbacks that are asked for within one frame run together.
    frame.timer = setTimeout(run, FRAME - (Math.floor(performance.now()) % FRAME));
  }
}
