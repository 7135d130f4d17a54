import { shared } from '../core/shared.js';
import { type Evaluation, SKIPPED } from '../core/site.js';
import { isObject } from '../core/values.js';
import { rewriteMessage } from './assertion-error.js';

/** For an exception that ended a check half-way, the values so far. Only a report renders them. */
export const interruptions = shared('interruptions', () => new WeakMap<object, Evaluation>());

/** V8 quotes the callee in "… is not a function", and would quote the recording around its receiver. */
function restoreCallee(error: TypeError, { site, values }: Evaluation): void {
  const [, name, rest] =
    /^(?:\(intermediate value\)|\$tv).*?\.([\w$#]+)( is not a function.*)/.exec(error.message) ?? [];
  const call = site.terms.find(
    (term, index) => (!(index in values) || values[index] === SKIPPED) && site.source.startsWith(name, term.anchor),
  );
  if (name && call) rewriteMessage(error, site.source.slice(call.start, call.anchor) + name + rest);
}

/** The innermost check has the most to say, so the first note stays. */
export function noteInterruption(error: unknown, evaluation: Evaluation, keep = true): void {
  if (!isObject(error) || interruptions.has(error)) return;
  if (keep) interruptions.set(error, evaluation);
  try {
    if (error instanceof TypeError) restoreCallee(error, evaluation);
  } catch {
    // Anything can be thrown, a revoked proxy too. It travels on untouched.
  }
}
