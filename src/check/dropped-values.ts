// Compiled code passes the unused values of statements through these functions, to catch a missing `await` or `return`.
import { types } from 'node:util';
import { shared } from '../core/shared.js';
import type { SiteTable } from '../core/site-table.js';
import { attempt, isObject } from '../core/values.js';
import { ownValue } from '../print/object-kind.js';
import { privateFieldsOf } from '../print/private-fields.js';
import { isAwaitable, isObservable } from '../match/library-values.js';
import { refuseAt, warnAt } from './guards.js';
import { type Discarded, Scope, tick } from './scope.js';

/** React's `act` returns a bare `{ then }`, which need not be awaited if its callback was synchronous. */
const isFromAct = (value: object): boolean =>
  'IS_REACT_ACT_ENVIRONMENT' in globalThis && Reflect.ownKeys(value).join() === 'then';

/**
 * Whether a value starts its work only when it is awaited, as a query does. Promises do not, and a library's promise,
 * such as Bluebird's, is recognised by its class's `resolve`.
 */
const isLazy = (value: unknown): boolean =>
  !types.isPromise(value) &&
  isAwaitable(value) &&
  !types.isProxy(value) &&
  typeof attempt(() => Reflect.get(value.constructor, 'resolve')) !== 'function';

const UNAWAITED =
  'Nothing awaits this. It is no ordinary promise, and a request or a query does not even start until it is awaited.\n' +
  'Put `await` before it. Only if it is meant to be built and not to run, or runs by itself, put `void` before it.';

/** Promises of Tuvok's own that a statement must never drop, each with what to say. */
export const mustBeAwaited = shared('promises to await', () => new WeakMap<object, string>());

/** What the compiler saw around a call whose value nothing takes. */
interface Surroundings {
  /** The values of the variables that the call uses. */
  holders(): unknown[];
  /** It is the feature's own statement, and the feature awaits nothing after it. */
  isLast?: boolean;
  hasAsyncCallback?: boolean;
}

const MOST_SEARCHED = 2000;

/**
 * Whether `value` can be reached from `holders`, through data properties and private fields. It may then be awaited
 * later.
 */
function isHeld(value: object, holders: unknown[]): boolean {
  const found = new Set(holders);
  for (const holder of found) {
    if (holder === value) return true;
    if (typeof holder !== 'object' || !holder || types.isProxy(holder) || found.size > MOST_SEARCHED) continue;
    for (const key of Object.keys(holder).slice(0, 200)) found.add(ownValue(holder, key));
    for (const [, part] of privateFieldsOf(holder) ?? []) found.add(part);
  }
  return false;
}

export function notAwaited<T>(table: SiteTable, index: number, around: Surroundings, value: T): T {
  if (!isObject(value)) return value;
  const fault = mustBeAwaited.get(value);
  if (fault && mustBeAwaited.delete(value)) refuseAt(table, index, fault);
  if (types.isPromise(value) && around.isLast)
    warnAt(
      table,
      index,
      'is not awaited, so the checks ran before its work was done. Put `await` before it or, if that is meant, `void`.',
    );
  if (!isLazy(value)) return notStarted(table, index, false, value);
  const isDone = isFromAct(value) && !around.hasAsyncCallback;
  return isDone || isHeld(value, attempt(around.holders) ?? []) ? value : refuseAt(table, index, UNAWAITED);
}

/** `await` starts neither an array of requests nor an Observable. */
export function notStarted<T>(table: SiteTable, index: number, isAwaited: boolean, value: T): T {
  if (!isObject(value) || types.isProxy(value)) return value;
  if (isAwaited && isObservable(value))
    refuseAt(table, index, '`await` does not subscribe to an Observable. Write `await lastValueFrom(…)`.');
  if (Array.isArray(value) && value.length > 0 && value.every(isLazy))
    refuseAt(
      table,
      index,
      'Nothing awaits these requests or queries, so they do not start. Write `await Promise.all(…)`.',
    );
  return value;
}

const MOST_KEPT = 100;

/** Notes a falsy value that a statement of a helper throws away. */
export function discarded<T>(table: SiteTable, index: number, role: Discarded['role'], isLookUp: boolean, value: T): T {
  if (isLookUp ? value : value !== false && value !== null) return value;
  const list = Scope.current()?.owner?.discarded;
  // An action may return `false`, but `null` suggests a look-up. So a `null` is treated like a last statement's value.
  const entry = { table, index, role: value === null && role === 'step' ? ('last' as const) : role, at: tick() };
  if (list && list.push(entry) > MOST_KEPT) list.shift();
  return value;
}

/**
 * Refuses a helper that dropped a falsy verdict since `start`. A dropped query always counts. Other calls may be
 * actions, so they count only if the helper made no check, and then only the last one if it can throw.
 */
export function refuseForgottenReturn(start: number, helper: { hasChecked: boolean; canThrow: boolean }): void {
  const isVerdict = ({ role }: Discarded): boolean =>
    role === 'query' || (!helper.hasChecked && (role === 'last' || !helper.canThrow));
  const found = Scope.current()?.owner?.discarded.find((each) => each.at > start && isVerdict(each));
  if (!found) return;
  const fault =
    'This was falsy, but its helper throws the value away, so it cannot fail the condition that calls the helper.\n' +
    'Put `return` before it, or wrap it in assert().';
  const otherwise = found.role === 'query' ? '' : ' If it is an action, call the helper in a `when` block.';
  refuseAt(found.table, found.index, fault + otherwise);
}

const isResponse = (value: unknown): boolean =>
  isObject(value) && ['status', 'headers', 'body'].every((key) => key in value);

/** For the callback of supertest's `.expect(…)`, which fails only by throwing. */
export function notIgnored(table: SiteTable, index: number, callback: Function): Function {
  return function (this: unknown, ...args: unknown[]): unknown {
    const result: unknown = Reflect.apply(callback, this, args);
    if (result !== false || !isResponse(args[0])) return result;
    return refuseAt(
      table,
      index,
      'This was false, but `.expect(…)` ignores what its callback returns. Wrap it in assert().',
    );
  };
}
