// A condition that is a call, and gave `undefined`: a helper that has made its checks, or a look-up that found nothing.
import type { SiteTable } from '../core/site-table.js';
import type { Evaluation } from '../core/site.js';
import { recorded } from '../assert/explanation/reading.js';
import { isOpaque } from '../match/opaque.js';
import { codeOf, returnsValue } from '../explain/source-code.js';
import { calleeOf, refuseAt } from './guards.js';
import { wrappedHelpers } from './helpers.js';
import { Scope, tick } from './scope.js';

const RETURNED_UNDEFINED = 'Every expression in `then` and `expect` is a condition, and this call returned undefined.';

const HINTS = {
  search: 'It found nothing.',
  lookUp: `${RETURNED_UNDEFINED}\nIf it is an action and no check, move it to a \`when\` block.`,
  loop: '`forEach` made no check here. Write its callback in place, where its statements are conditions: `items.forEach((item) => …)`.',
  mock: `${RETURNED_UNDEFINED}\nTo demand that a mock was called, put a count before it: \`1 * …\`.`,
  unknown: `${RETURNED_UNDEFINED}\nIf it is meant as a check, it must return its verdict, or use assert(). If it is an action, put \`void\` before it.`,
};

export const LOOP_HINT = HINTS.loop;

/** The receiver of the method that a condition calls, if its values were recorded. */
export function receiverIn(evaluation: Evaluation): unknown {
  const { terms, root } = evaluation.site;
  const call = terms.findLastIndex(
    (term, at) => at <= root && term.anchor > term.start && /^[\w$]/.test(evaluation.site.source[term.anchor]),
  );
  const receiver = terms.findLastIndex((term, at) => at < call && term.end <= terms[call].anchor);
  return recorded(evaluation, receiver)?.value;
}

/** `void` would turn a check off, so it is never suggested for a function that is known to give values. */
export function hintFor(target: unknown, key: string | undefined): string {
  if (isOpaque(target)) return HINTS.mock;
  const callee = calleeOf(target, key);
  const gives = callee && returnsValue(wrappedHelpers.get(callee) ?? callee);
  if (gives === undefined && /^(?:find|findLast|at|pop|shift)$/.test(key ?? '')) return HINTS.search;
  return gives || !callee ? HINTS.lookUp : HINTS.unknown;
}

/** For a function that is named like an assertion: `verifyToken` returns what it found, `verifySaved` returns nothing. */
export function isLookUp(target: unknown, key: string | undefined): boolean {
  const callee = target ? calleeOf(target, key) : undefined;
  // `(response) => expect(response.status).toBe(200)` returns a value only by its form.
  return !!callee && returnsValue(callee) === true && !/assert|expect/i.test(codeOf(callee).replace(/^[^(]*/, ''));
}

const MOST_KEPT = 100;

/** Notes a falsy value that a statement of a helper throws away. */
export function discarded<T>(table: SiteTable, index: number, isQuery: boolean, value: T): T {
  if (isQuery ? value : value !== false && value !== null) return value;
  const list = Scope.current()?.owner?.discarded;
  if (list && list.push({ table, index, isQuery, at: tick() }) > MOST_KEPT) list.shift();
  return value;
}

/** Refuses a helper that has computed its verdict since `start`, and dropped it. One that `checks` may also act. */
export function refuseForgottenReturn(start: number, checks: boolean): void {
  const found = Scope.current()?.owner?.discarded.find(({ at, isQuery }) => at > start && (isQuery || !checks));
  if (!found) return;
  const fault =
    'This was falsy, but its helper throws the value away, so the condition that calls the helper would hold.\n' +
    'Put `return` before it, or wrap it in assert().';
  refuseAt(
    found.table,
    found.index,
    found.isQuery ? fault : `${fault} If it is an action, call the helper in a \`when\` block.`,
  );
}
