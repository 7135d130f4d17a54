import { shared } from '../core/shared.js';

/** Functions that make a matcher, and need no argument. So it is easy to forget the call: `el !== toBeDisabled`. */
export const matcherMakers = shared('matcher makers', () => new WeakSet<object>());
