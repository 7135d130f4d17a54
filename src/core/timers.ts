import { shared } from './shared.js';

/** Milliseconds. In Node, the first use of `performance` loads ten modules. */
function clock(): () => number {
  const seconds = globalThis.process?.uptime;
  return seconds ? () => seconds() * 1000 : performance.now.bind(performance);
}

/** The real clock and timers, saved before user code can replace them. */
export const real = shared('timers', () => ({
  setTimeout: globalThis.setTimeout.bind(globalThis),
  clearTimeout: globalThis.clearTimeout.bind(globalThis),
  now: clock(),
}));

/** What code that waits must know of a fake clock. */
export interface FakeTime {
  readonly isMoving: boolean;
  /** Milliseconds until its next timer; `Infinity` without one. */
  untilNext(): number;
  advance(milliseconds: number): Promise<void>;
  /** For a timeout's message. */
  describeWaiting(): string;
}

/** The fake clocks in force, the innermost last. */
export const fakeTimes = (): FakeTime[] => shared('fake clocks', (): FakeTime[] => []);

/** In milliseconds. A timer that is set for longer fires at once. */
export const LONGEST_TIMER = 2147483647;
