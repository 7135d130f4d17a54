import { problemError, problems } from '../core/problems.js';
import { type SiteTable, placeOf, siteOf } from '../core/site-table.js';
import type { Place } from '../core/site.js';
import { printShort } from '../print/print.js';
import { returnsValue } from '../print/source-code.js';
import { isEmptyCollection } from '../match/truth-fault.js';
import { type Ending, after } from './callbacks.js';
import { refuseForgottenReturn } from './dropped-values.js';
import { withSubject } from './failure-values.js';
import { Scope, type TrialSeries, beginsLastTry, countAssertion, isMisuse, kindOf, now } from './scope.js';
import { signalOf } from './signals.js';

/** What the compiler saw of one call of `waitFor`. */
interface Use {
  isCondition: boolean;
  isAwaited: boolean;
  /** The result of `waitFor` is used, so `0`, `''` or `[]` may be the value that was waited for. */
  isResultUsed: boolean;
  /** The callback returns a variable, a property or a search, so `undefined` means "not yet". */
  looksUp: boolean;
  /** The callback fails only by throwing, so what it returns is ignored. */
  onlyThrows: boolean;
}

function isNotYet(value: unknown, { isResultUsed, looksUp, onlyThrows }: Use): boolean {
  if (onlyThrows) return false;
  if (value === undefined) return looksUp;
  return value === false || value === null || (!isResultUsed && (!value || isEmptyCollection(value)));
}

const isFailedCondition = (error: unknown): boolean =>
  kindOf(error) === 'condition' && !problems.get(error as object)!.isClaimable;

/**
 * The tries of one call of `waitFor`. As in `eventually`, the failures of a try do not reach the feature by themselves.
 */
class Tries {
  count = 0;
  /** How many of them returned instead of throwing. */
  returned = 0;
  /** A misuse, a skip or a stop, which no further try would mend. */
  fatal: { error: unknown } | undefined;
  private last: Scope | undefined;
  private readonly parent = Scope.current();

  /** With `throwsWhenFalse`, a false verdict is thrown. Otherwise it is returned, as the callback was written to. */
  constructor(
    private readonly callback: Function,
    private readonly call: Use & { place: Place; series: TrialSeries },
    private readonly throwsWhenFalse: boolean,
  ) {
    // A `waitFor` that serialises its callback must get the user's source, not this wrapper's.
    this.attempt.toString = (): string => String(callback);
  }

  get failed(): boolean {
    return Boolean(this.last?.raised.length);
  }

  readonly attempt = (...args: unknown[]): unknown => {
    const scope = new Scope(this.parent?.owner, this.parent, {
      holds: true,
      trial: { onSuccess: [], series: this.call.series },
    });
    const start = now();
    const vet = (ending: Ending<unknown>): unknown => {
      if (ending.threw) throw ending.error;
      if (ending.value === undefined) refuseForgottenReturn(start, { hasChecked: scope.checks > 0, canThrow: true });
      return ending.value;
    };
    this.count += 1;
    return after(
      () => scope.run(() => after(() => this.callback(...args), vet)),
      (ending) => this.conclude(scope, ending),
    );
  };

  private conclude(scope: Scope, ending: Ending<unknown>): unknown {
    this.last = scope;
    if (ending.threw && (isMisuse(ending.error) || signalOf(ending.error))) return (this.fatal ??= ending);
    if (ending.threw) scope.record(ending.error);
    else if (isNotYet(ending.value, this.call)) {
      const explanation = { text: `The callback of waitFor() gave ${printShort(ending.value)}.`, spans: [] };
      scope.record(withSubject(problemError({ kind: 'condition', explanation, place: this.call.place }), ending.value));
    }
    const [first] = scope.raised;
    if (first && (this.throwsWhenFalse || !isFailedCondition(first.error))) throw first.error;
    this.returned += 1;
    return ending.threw ? false : ending.value;
  }

  /**
   * Hands the last try's failed checks to the feature. Other exceptions are ordinary ones, which `thrown()` may expect.
   */
  private fail(): never {
    const heading = `waitFor(), still failing after ${this.count} ${this.count === 1 ? 'try' : 'tries'}`;
    const { raised } = this.last!;
    // A `waitFor` that is not awaited directly may be in a `Promise.race`, and meant to lose. Its failures are not
    // recorded.
    for (const each of this.call.isAwaited ? raised : [])
      if (kindOf(each.error)) this.parent?.add({ ...each, context: [...each.context, heading] });
    throw raised[0].error;
  }

  end(ending: Ending<unknown>): unknown {
    if (this.fatal) throw this.fatal.error;
    if (this.failed && beginsLastTry(this.call.series)) return after(this.attempt, (last) => this.end(last));
    const isItsError = ending.threw && this.last?.raised.some(({ error }) => error === ending.error && kindOf(error));
    if (this.failed && (ending.threw ? isItsError : this.call.isCondition || this.throwsWhenFalse)) this.fail();
    if (ending.threw) throw ending.error;
    if (this.failed) return ending.value;
    this.last?.trial!.onSuccess.forEach((conclude) => conclude());
    // A callback that can fail only by throwing has passed, which counts as a check.
    if (this.call.onlyThrows || returnsValue(this.callback) === false) countAssertion();
    return ending.value;
  }
}

/**
 * Fails the try if the last call in a callback's braces gives `false` or `null`, since its `return` was probably
 * forgotten.
 */
export function lastStep(table: SiteTable, index: number, value: unknown): void {
  if (value !== false && value !== null) return;
  const explanation = { text: `${siteOf(table, index).source}\n\nThis gave ${value}.`, spans: [] };
  throw problemError({ kind: 'condition', explanation, place: placeOf(table, index) });
}

/**
 * Wraps an imported `waitFor`. Some poll until the callback returns a truthy value, and need no help. Testing Library's
 * stops at the first try that does not throw. If a false verdict was ignored that way, it is called again with a
 * callback that throws instead.
 */
export function waitingFor(table: SiteTable, index: number, use: Use, waitFor: Function): Function {
  return (...args: unknown[]): unknown => {
    const [callback, ...rest] = args;
    if (typeof callback !== 'function') return waitFor(...args);
    const series: TrialSeries = {};
    const wait = (throwsWhenFalse: boolean, next: (tries: Tries, ending: Ending<unknown>) => unknown): unknown => {
      const tries = new Tries(callback, { ...use, place: placeOf(table, index), series }, throwsWhenFalse);
      return after(
        () => waitFor(tries.attempt, ...rest),
        (ending) => next(tries, ending),
      );
    };
    return wait(false, (first, ending) => {
      const wasDropped = !ending.threw && !first.fatal && first.failed && first.returned === 1;
      if (!wasDropped) return first.end(ending);
      // If the exception ends it after one try, it is a polling `waitFor` that had simply run out of time. The first
      // result stands.
      return wait(true, (second, last) =>
        last.threw && second.count === 1 && !second.fatal ? first.end(ending) : second.end(last),
      );
    });
  };
}
