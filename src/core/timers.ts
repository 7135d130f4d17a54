import { shared } from './shared.js';

/** The real clock and timers, saved before user code can replace them. */
export const real = shared('timers', () => ({
  setTimeout: globalThis.setTimeout.bind(globalThis),
  clearTimeout: globalThis.clearTimeout.bind(globalThis),
  now: performance.now.bind(performance),
}));
