import { Scope } from '../check/scope.js';
import { attempt } from '../print/object-kind.js';

/** Tries a line on a call that it was not written for. What a user's predicate then throws or checks is not the feature's. */
export const tryAside = <T>(compare: () => T): T | undefined =>
  attempt(() => new Scope(undefined, undefined).run(compare));
