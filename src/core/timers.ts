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

/** In milliseconds. A timer that is set for longer fires at once. */
export const LONGEST_TIMER = 2147483647;
