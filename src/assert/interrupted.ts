import { shared } from '../core/shared.js';
import { type Evaluation, SKIPPED } from '../core/site.js';
import { isObject } from '../core/values.js';
import { rewriteMessage } from './assertion-error.js';

/** For an exception that ended a check half-way, the values so far. Only a report renders them. */
export const interruptions = shared('interruptions', () => new WeakMap<object, Evaluation>());

/** V8 quotes the compiled code in "… is not a function". This puts the user's source back into that message. */
function restoreCallee(error: TypeError, { site, values }: Evaluation): void {
  const [, name, rest] =
    /^(?:\(intermediate value\)|\$tv).*?\.([\w$#]+)( is not a function.*)/.exec(error.message) ?? [];
  const call = site.terms.find(
    (term, index) => (!(index in values) || values[index] === SKIPPED) && site.source.startsWith(name, term.anchor),
  );
  if (name && call) rewriteMessage(error, site.source.slice(call.start, call.anchor) + name + rest);
}

/** Stores a check's values for the error that interrupted it. With nested checks, the innermost one's are kept. */
export function noteInterruption(error: unknown, evaluation: Evaluation, keep = true): void {
  if (!isObject(error) || interruptions.has(error)) return;
  if (keep) interruptions.set(error, evaluation);
  try {
    if (error instanceof TypeError) restoreCallee(error, evaluation);
  } catch {
    // Anything can be thrown, a revoked proxy too. It travels on untouched.
  }
}
