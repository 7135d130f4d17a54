import { failedCheck } from '../assert/failed-check.js';
import { announcePass } from '../assert/hooks.js';
import { noteInterruption } from '../assert/interrupted.js';
import { plugins } from '../core/plugins.js';
import { type SiteTable, evaluationOf, siteOf } from '../core/site-table.js';
import type { Evaluation } from '../core/site.js';
import { isError, isObject, isThenable } from '../core/values.js';
import type { HelperKind } from '../model/class-outline.js';
import { isSubscription } from '../match/library-values.js';
import { consultations, isMatcher } from '../match/matcher.js';
import { PROMISE, truthFault } from '../match/truth-fault.js';
import { refuseForgottenReturn } from './dropped-values.js';
import { calleeOf, refuseAt } from './guards.js';
import { helperKind, kindFromSource, wrappedHelpers } from './helpers.js';
import { type Raised, Scope, isMisuse, kindOf } from './scope.js';
import { signalOf } from './signals.js';
import { LOOP_HINT, WAIT_HINT, hintFor, isLookUp, receiverIn } from './undefined-call.js';

const UNTHROWN =
  'An error that is not thrown is truthy, so this cannot fail. Write `fail(message)`, or `thrown(…)` to expect one.';

const BARE_EXPECT =
  '`expect(…)` without a matcher checks nothing. Write the condition by itself: `actual === expected`.';

const UNCONSULTED =
  'This matcher was never consulted: it was compared by identity, or not at all.\n' +
  'A matcher decides only next to `===` or `!==`, as in `xs.some((x) => x === like(…))` or `xs === containing(…)`.\n' +
  'In a function of your own, consult a matcher `m` with `value === equal(m)`.';

/** A failed check of Tuvok's or of another library's, as opposed to any other exception. */
export function isAssertionFailure(error: unknown): boolean {
  const kind = kindOf(error);
  if (kind) return kind === 'condition' || kind === 'interaction';
  try {
    const { name, code } = error as { name: unknown; code: unknown };
    return (
      code === 'ERR_ASSERTION' || /Assert(?:ion)?Error$/.test(String(name)) || 'matcherResult' in (error as object)
    );
  } catch {
    return false;
  }
}

/** Why a method may make checks of its own: it is named like an assertion, or it is given a callback. */
type Sign = 'name' | 'callback';

/** One function for each matcher that a condition created, which says whether it has been consulted since. */
type Made = (() => boolean)[];

/** What compiled code knows of a condition besides its values. */
interface Extras {
  /** The method that judges this kind of expression, and its further arguments. */
  ending?: [Extract<keyof Condition, `end${string}`>, ...unknown[]];
  /** With an `ending`: the value of `now()` before the condition was evaluated. */
  start?: number;
  matchers?: Made;
  evaluate?(code: string): unknown;
}

const exceptions = new WeakSet<object>();

/** Stands for the value of a condition that threw. */
export function threw(error: unknown): object {
  const exception = { error };
  exceptions.add(exception);
  return exception;
}

/** Notes a matcher that its condition must consult. */
export function made<T>(matchers: Made, value: T): T {
  if (!isMatcher(value)) return value;
  const before = consultations(value);
  matchers.push(() => consultations(value) > before);
  return value;
}

/**
 * For `either(like(a), like(b))`: a matcher that combines others need consult only one. They are in `matchers` from
 * `first` on.
 */
export function combined<T>(matchers: Made, first: number, value: T): T {
  const parts = isMatcher(value) ? matchers.splice(first) : [];
  if (parts.length > 0) matchers.push(() => parts.some((isConsulted) => isConsulted()));
  return value;
}

/** The fast path for a condition that is `true`. It does not read the site table. */
function held(value: unknown): boolean {
  if (value !== true || plugins.watchesPasses) return false;
  Scope.current()?.countCheck();
  return true;
}

// Values are passed as separate arguments, not in an array literal. A suite has thousands of these calls, so this keeps
// its cached code small.

export function judge(table: SiteTable, index: number, value: unknown, ...values: unknown[]): boolean {
  return held(value) || judgeWith({}, table, index, value, ...values);
}

export function judgeCall(
  start: number,
  key: string | 0,
  table: SiteTable,
  index: number,
  value: unknown,
  ...values: unknown[]
): boolean {
  return held(value) || judgeWith({ start, ending: ['endCall', key] }, table, index, value, ...values);
}

/** Returns whether the condition held. Unless the scope is soft, a failure throws. */
export function judgeWith(
  extras: Extras,
  table: SiteTable,
  index: number,
  value: unknown,
  ...values: unknown[]
): boolean {
  const condition = new Condition(table, index, values, extras);
  const [method = 'end', ...rest] = extras.ending ?? [];
  try {
    if (exceptions.has(value as object)) throw (value as { error: unknown }).error;
    (condition[method] as (...args: unknown[]) => void)(value, ...rest);
    return true;
  } catch (error) {
    condition[method === 'end' ? 'broke' : 'threw'](error);
    return false;
  }
}

/** One evaluation of a statement in `then`, `expect` or a checking callback. */
class Condition {
  private readonly scope = Scope.current();

  constructor(
    private readonly table: SiteTable,
    private readonly index: number,
    private readonly values: unknown[],
    private readonly extras: Extras,
  ) {}

  end(value: unknown, hint?: string): void {
    this.scope?.countCheck();
    if (value !== true) this.refuse(truthFault(value));
    this.demandConsulted();
    if (!value) this.fail(hint);
    else if (plugins.watchesPasses) announcePass(this.evaluation());
  }

  /** A method's call. `key` is 0 if the compiler cannot name the method. */
  endCall(value: unknown, key: string | 0, sign?: Sign): void {
    if (sign === 'callback' && isSubscription(value) && this.hasChecked()) return;
    if (value !== undefined) return this.end(value);
    if (key === 0) return this.endUndefined(undefined);
    const receiver = receiverIn(this.evaluation());
    const callee = calleeOf(receiver, key);
    if (sign === 'name' && callee) this.endWithoutValue('guard');
    else if (this.hasChecked() && (sign === 'callback' || kindFromSource(callee) !== 'value'))
      this.endWithoutValue('void');
    else this.endUndefined(receiver, key);
  }

  /** A plain function's call. `known` is its kind, if the compiler saw it in the same file. */
  endFunction(value: unknown, callee: unknown, hasCallback: boolean, known?: HelperKind): void {
    if (value !== undefined) return this.end(value);
    const kind = known ?? kindFromSource(callee);
    const isDeclaredCheck = wrappedHelpers.has(callee as Function);
    if (kind !== 'value' && (isDeclaredCheck || known === 'guard')) this.endWithoutValue('guard');
    else if (this.hasChecked() && (hasCallback || kind !== 'value')) this.endWithoutValue('void');
    else this.endUndefined(callee);
  }

  /** Another library's assertion, which fails by throwing. Some return themselves, for chaining. */
  endAssertion(value: unknown, isBareExpect: boolean, target?: unknown, key?: string): void {
    if (isThenable(value)) this.refuse(PROMISE);
    if (isBareExpect && isObject(value)) this.refuse(BARE_EXPECT);
    if (value !== undefined) this.end(value);
    else if (!this.hasChecked() && isLookUp(target, key)) this.endUndefined(target, key);
    else this.endWithoutValue('guard');
  }

  endHelper(value: unknown, instance: object, name: string): void {
    if (value !== undefined) return this.end(value);
    const kind = helperKind(instance, name);
    if (kind === 'value') this.endUndefined(calleeOf(instance, name));
    else this.endWithoutValue(kind);
  }

  /** `forEach`, whose callback may have been compiled as conditions. */
  endLoop(value: unknown, isCompiled: boolean): void {
    if (value !== undefined && (!isCompiled || isThenable(value))) this.end(value);
    else if (isCompiled || this.hasChecked()) this.endWithoutValue('void');
    else this.end(value, LOOP_HINT);
  }

  /** `waitFor`, which has held if its callback made a check. */
  endWait(value: unknown): void {
    if (value !== undefined || !this.hasChecked()) this.end(value, value === undefined ? WAIT_HINT : undefined);
  }

  /**
   * A query in `waitFor`'s callback. `text.includes(…)` gives a verdict, but `sinon.assert.includes(…)` throws or
   * returns nothing.
   */
  endStep(value: unknown): void {
    if (value !== undefined) this.end(value);
    else this.endWithoutValue('guard');
  }

  endNew(value: unknown): void {
    if (isError(value)) this.refuse(UNTHROWN);
    this.end(value);
  }

  /** Whether a check was made while this condition was evaluated. */
  private hasChecked(): boolean {
    return (this.scope?.checkedAt ?? 0) > this.extras.start!;
  }

  /** The call of `target`, or of its method, has failed by giving `undefined`. */
  private endUndefined(target: unknown, key?: string): void {
    refuseForgottenReturn(this.extras.start!, { hasChecked: true, canThrow: true });
    this.end(undefined, hintFor(target, key));
  }

  /**
   * Passes a call that returns nothing, unless the helper forgot a `return`. A `guard` can throw, so it counts as a
   * check.
   */
  private endWithoutValue(kind: HelperKind): void {
    refuseForgottenReturn(this.extras.start!, { hasChecked: this.hasChecked(), canThrow: kind === 'guard' });
    this.demandConsulted();
    if (kind === 'guard') this.scope?.countCheck();
  }

  /**
   * Handles an exception from a condition that is a plain call. Unless it is a failed assertion, a `catch` may handle
   * it.
   */
  threw(error: unknown): void {
    const failedAssertion = isAssertionFailure(error);
    if (!kindOf(error)) noteInterruption(error, this.evaluation());
    if (failedAssertion) this.record(error);
    if (!(failedAssertion && this.scope?.soft)) throw error;
  }

  /**
   * Handles an exception from any other condition. It is recorded as a failure, so that no `catch` can make that a
   * pass.
   */
  broke(error: unknown): void {
    if (!signalOf(error) && !isMisuse(error)) this.record(error);
    this.threw(error);
  }

  private demandConsulted(): void {
    if (this.extras.matchers?.some((isConsulted) => !isConsulted())) this.refuse(UNCONSULTED);
  }

  private evaluation(): Evaluation {
    return evaluationOf(this.table, this.index, this.values);
  }

  private refuse(fault: string | undefined): void {
    if (fault) refuseAt(this.table, this.index, fault);
  }

  private fail(hint: string | undefined): void {
    const { error, goOn } = failedCheck(this.evaluation(), { hint, isCondition: true, boundary: judgeWith });
    this.record(error);
    if (!goOn) throw error;
  }

  private record(error: unknown): void {
    const { names = [], file, line, column } = siteOf(this.table, this.index);
    const details: Partial<Raised> = { place: { file, line, column } };
    const { evaluate } = this.extras;
    if (evaluate) details.inspector = { names, evaluate };
    if (!isObject(error)) details.evaluation = this.evaluation();
    this.scope?.record(error, details);
  }
}
