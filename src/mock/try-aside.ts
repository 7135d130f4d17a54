import { Scope } from '../check/scope.js';
import { attempt } from '../core/values.js';

/**
 * Runs a comparison that is made only for a hint. Whatever a user's predicate throws or checks in it does not reach the
 * feature.
 */
export const tryAside = <T>(compare: () => T): T | undefined =>
  attempt(() => new Scope(undefined, undefined).run(compare));
