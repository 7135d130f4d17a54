// For a condition whose call returned `undefined`. It may be a helper that made its checks, or a look-up that found
// nothing.
import { types } from 'node:util';
import type { Evaluation } from '../core/site.js';
import { recorded } from '../assert/explanation/reading.js';
import { isOpaque } from '../core/opaque.js';
import { codeOf, returnsValue } from '../print/source-code.js';
import { calleeOf } from './guards.js';
import { wrappedHelpers } from './helpers.js';

const RETURNED_UNDEFINED = 'Every expression in `then` and `expect` is a condition, and this call returned undefined.';

const HINTS = {
  search: 'It found nothing.',
  lookUp: `${RETURNED_UNDEFINED}\nIf it is an action and no check, move it to a \`when\` block.`,
  mock: `${RETURNED_UNDEFINED}\nTo demand that a mock was called, put a count before it: \`1 * …\`.`,
  unknown: `${RETURNED_UNDEFINED}\nIf it is meant as a check, it must return its verdict, or use assert(). If it is an action, put \`void\` before it.`,
};

export const LOOP_HINT =
  '`forEach` made no check here. Write its callback in place, where its statements are conditions: `items.forEach((item) => …)`.';

export const WAIT_HINT =
  'Its callback returned undefined and checked nothing, so waitFor() did not wait. Compare the value: `waitFor(() => load() !== undefined)`.';

/** The receiver of the method that a condition calls, if its values were recorded. */
export function receiverIn(evaluation: Evaluation): unknown {
  const { terms, root } = evaluation.site;
  const call = terms.findLastIndex(
    (term, at) => at <= root && term.anchor > term.start && /^[\w$]/.test(evaluation.site.source[term.anchor]),
  );
  const receiver = terms.findLastIndex((term, at) => at < call && term.end <= terms[call].anchor);
  return recorded(evaluation, receiver)?.value;
}

/**
 * Advice for such a call. `void` turns a check off, so it is never suggested for a function that is known to return
 * values.
 */
export function hintFor(target: unknown, key: string | undefined): string {
  if (isOpaque(target)) return HINTS.mock;
  const callee = calleeOf(target, key);
  const gives = callee && returnsValue(wrappedHelpers.get(callee) ?? callee);
  if (gives === undefined && /^(?:find|findLast|at|pop|shift)$/.test(key ?? '')) return HINTS.search;
  return gives || !callee ? HINTS.lookUp : HINTS.unknown;
}

/** `return true` on one path only, or `isValid ? user : undefined`. */
const GIVES_VERDICT = /(?:\breturn|[?:])\s*(?:undefined|void 0|true|false)\s*(?:[;:)}]|$)/;
/** `return sessions.get(token)`, or a `catch` that lets the function end without a value. */
const MAY_FIND_NOTHING = /\.(?:get|find)\(|\?\.|\bcatch\b/;

/**
 * Guesses from its source whether a `verify…` function is a look-up, as `verifyToken` may be. In doubt it is an
 * assertion.
 */
export function isLookUp(target: unknown, key: string | undefined): boolean {
  const callee = target ? calleeOf(target, key) : undefined;
  if (Array.isArray(target) || types.isMap(target)) return true;
  if (!callee || !returnsValue(callee)) return false;
  const body = codeOf(callee).replace(/^[^(]*/, '');
  if (/assert|expect/i.test(body)) return false;
  return GIVES_VERDICT.test(body) || (MAY_FIND_NOTHING.test(body) && !/\bthrow\b/.test(body));
}
