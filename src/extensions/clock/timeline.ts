import { AsyncResource } from 'node:async_hooks';
import { createRequire } from 'node:module';
import type { Clock as LibraryClock } from '@sinonjs/fake-timers';
import { onBehalfOf } from '../../core/own-work.js';
import { pageAccess } from '../../core/page.js';
import { misuse } from '../../core/problems.js';
import { shared } from '../../core/shared.js';
import { type FakeTime, LONGEST_TIMER, fakeTimes } from '../../core/timers.js';
import { nextMacrotask } from '../../lifecycle/maybe-async.js';
import { whereOf } from '../../mock/call-place.js';
import { counted } from '../../print/quote.js';
import { Waiters } from './waiters.js';

type Library = typeof import('@sinonjs/fake-timers');

/** `runAll()` gives up after so many timers. */
const MOST_TIMERS = 10_000;
const MOST_LISTED = 5;

// The library notes the real timers when it loads, so it is loaded once, before any clock.
const loaded = shared('fake-timers', (): { library?: Library } => ({}));
const library = (): Library =>
  (loaded.library ??= onBehalfOf('tuvok', () => createRequire(import.meta.url)('@sinonjs/fake-timers') as Library));

/** The time and the timers of one fake clock. */
export class Timeline implements FakeTime {
  readonly clock: LibraryClock;
  isMoving = false;
  private readonly waiters = new Waiters(this);
  private readonly origins = new WeakMap<Function, Error>();

  constructor(start: number) {
    this.clock = library().createClock(start);
  }

  get isInForce(): boolean {
    return fakeTimes().includes(this);
  }

  get pending(): number {
    let count = 0;
    for (const { func } of this.clock.timers?.values() ?? []) if (!this.waiters.has(func)) count++;
    return count;
  }

  private get hasTimers(): boolean {
    return this.clock.countTimers() > 0;
  }

  /** Gives the function that ends it. Its timers never run after that. */
  start(): () => void {
    const all = fakeTimes();
    all.push(this);
    return () => void all.splice(all.indexOf(this), 1);
  }

  /**
   * As with a real timer, the callback runs in the asynchronous context of the code that set it. `isWaiter` is for a
   * timer that moves the clock to itself.
   */
  add(
    kind: 'setTimeout' | 'setInterval',
    callback: Function,
    delay: unknown,
    args: unknown[],
    isWaiter = false,
  ): NodeJS.Timeout {
    const resource = new AsyncResource('Timeout');
    const call = (): void => void resource.runInAsyncScope(callback as () => void, timer, ...args);
    const run = (): void => {
      const around = isWaiter ? undefined : pageAccess.aroundTimer;
      if (!this.isInForce) this.clock.reset();
      else if (around) around(call);
      else call();
    };
    if (isWaiter) this.waiters.add(run);
    this.origins.set(run, new Error());
    const wanted = Number(delay);
    // An interval of 0 would never let time pass.
    const milliseconds = wanted > LONGEST_TIMER ? 1 : Math.max(wanted || 0, kind === 'setInterval' ? 1 : 0);
    const timer = this.clock[kind](run, milliseconds) as unknown as NodeJS.Timeout;
    return timer;
  }

  /** Gives whether the timer is one of this clock's. */
  remove(timer: unknown): boolean {
    const id = Number(timer);
    if (!this.clock.timers?.has(id)) return false;
    this.clock.clearTimeout(id);
    return true;
  }

  untilNext(): number {
    return (this.waiting[0]?.callAt ?? Infinity) - this.clock.now;
  }

  set(time: number): void {
    this.clock.setSystemTime(time);
  }

  advance(milliseconds: number): Promise<void> {
    return this.moving(() => this.clock.tickAsync(milliseconds));
  }

  runAll(): Promise<void> {
    return this.moving(async () => {
      await nextMacrotask();
      for (let count = 0; this.hasTimers; count++) {
        if (count === MOST_TIMERS)
          misuse(
            `clock.runAll() has run ${MOST_TIMERS} timers, and there are always more. Use \`advance(ms)\`.\n\n${this.listWaiting()}`,
          );
        this.clock.next();
        await nextMacrotask();
      }
    });
  }

  describeWaiting(): string {
    if (this.pending === 0) return 'The clock is fake, and none of its timers was waiting.';
    const heading = `The clock is fake, and ${counted(this.pending, 'timer')} waited for \`await clock.advance(ms)\`:`;
    return `${heading}\n${this.listWaiting()}`;
  }

  /** The earliest first. */
  get timers(): Timer[] {
    return ([...(this.clock.timers?.values() ?? [])] as Timer[]).sort((a, b) => a.callAt - b.callAt);
  }

  private get waiting(): Timer[] {
    return this.timers.filter(({ func }) => !this.waiters.has(func));
  }

  private listWaiting(): string {
    const lines = this.waiting.slice(0, MOST_LISTED).map(({ func, callAt, interval }) => {
      const where = whereOf({ origin: this.origins.get(func)! });
      return `  in ${callAt - this.clock.now} ms${interval ? `, and every ${interval} ms` : ''}${where ? `, set at ${where}` : ''}`;
    });
    return [...lines, ...(this.pending > MOST_LISTED ? [`  … and ${this.pending - MOST_LISTED} more`] : [])].join('\n');
  }

  private async moving(work: () => Promise<unknown>): Promise<void> {
    this.isMoving = true;
    try {
      await work();
      // React renders what followed the last timer in a task of its own, and runs the effects in another.
      for (let turn = 0; pageAccess.aroundTimer && turn < 2; turn++) await nextMacrotask();
    } finally {
      this.isMoving = false;
    }
  }
}

interface Timer {
  func: Function;
  callAt: number;
  interval?: number;
}
