import { isError } from '../core/values.js';
import { AssertionError, startStackAt } from './assertion-error.js';

/** A function is called only on failure. An `Error` is thrown in place of the `AssertionError`. */
export type Message = string | Error | (() => string | Error);

export interface Assert {
  (condition: unknown, message?: Message): asserts condition;
  /** Removed, arguments and all, at the levels `normal` and `always`. */
  debug(condition: unknown, message?: Message): asserts condition;
  /** Never removed. */
  always(condition: unknown, message?: Message): asserts condition;
}

function uncompiled(): (condition: unknown, message?: Message) => asserts condition {
  return function plain(condition, message) {
    if (condition) return;
    const given = typeof message === 'function' ? message() : message;
    if (isError(given)) throw given;
    const error = new AssertionError(given ?? 'Assertion failed');
    startStackAt(error, plain);
    throw error;
  };
}

/** Throws if the condition is falsy. Compiled by Tuvok, the error shows the value of each sub-expression. */
export const assert: Assert = Object.assign(uncompiled(), { debug: uncompiled(), always: uncompiled() });
