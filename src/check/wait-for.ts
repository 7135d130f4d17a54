import { problemError, problems } from '../core/problems.js';
import { type SiteTable, placeOf } from '../core/site-table.js';
import type { Place } from '../core/site.js';
import { type Ending, after, mustFinish } from './callbacks.js';
import { Scope, countAssertion, isMisuse, kindOf } from './scope.js';
import { signalOf } from './signals.js';

const isFailedCondition = (error: unknown): boolean =>
  kindOf(error) === 'condition' && !problems.get(error as object)!.isClaimable;

/** The tries of one call of `waitFor`. Their failures stay with them, as in `eventually`. */
class Tries {
  count = 0;
  /** How many of them returned instead of throwing. */
  returned = 0;
  last: Scope | undefined;
  /** A misuse, a skip or a stop, which no further try would mend. */
  fatal: { error: unknown } | undefined;
  private readonly parent = Scope.current();

  /** With `throwsWhenFalse`, a false verdict is thrown. Otherwise it is returned, as the callback was written to. */
  constructor(
    private readonly callback: Function,
    private readonly place: Place,
    private readonly throwsWhenFalse: boolean,
  ) {}

  get failed(): boolean {
    return Boolean(this.last?.raised.length);
  }

  readonly attempt = (...args: unknown[]): unknown => {
    const scope = new Scope(this.parent?.owner, this.parent, { holds: true, trial: { onSuccess: [] } });
    this.count += 1;
    return after(
      () => scope.run(() => this.callback(...args)),
      (ending) => this.conclude(scope, ending),
    );
  };

  private conclude(scope: Scope, ending: Ending<unknown>): unknown {
    this.last = scope;
    if (ending.threw && (isMisuse(ending.error) || signalOf(ending.error))) return (this.fatal ??= ending);
    if (ending.threw) scope.record(ending.error);
    else if (ending.value === false || ending.value === null) {
      const explanation = { text: `The callback of waitFor() gave ${ending.value}.`, spans: [] };
      scope.record(problemError({ kind: 'condition', explanation, place: this.place }));
    }
    const [first] = scope.raised;
    if (first && (this.throwsWhenFalse || !isFailedCondition(first.error))) throw first.error;
    this.returned += 1;
    return first && (ending.threw || ending.value) ? false : (ending as { value: unknown }).value;
  }

  /** Hands the last try's failed checks to the feature. Other exceptions are ordinary ones, which `thrown()` may expect. */
  fail(): never {
    const heading = `waitFor(), still failing after ${this.count} ${this.count === 1 ? 'try' : 'tries'}`;
    const { raised } = this.last!;
    for (const each of raised)
      if (kindOf(each.error)) this.parent?.add({ ...each, context: [...each.context, heading] });
    throw raised[0].error;
  }

  end(ending: Ending<unknown>, isCondition: boolean): unknown {
    if (this.fatal) throw this.fatal.error;
    const isItsError = ending.threw && this.last?.raised.some(({ error }) => error === ending.error && kindOf(error));
    if (this.failed && (ending.threw ? isItsError : isCondition || this.throwsWhenFalse)) this.fail();
    if (ending.threw) throw ending.error;
    if (this.failed) return ending.value;
    this.last?.trial!.onSuccess.forEach((conclude) => conclude());
    countAssertion();
    return ending.value;
  }
}

/**
 * Stands for an imported `waitFor`. One kind polls until its callback returns a truthy value, and works as it is.
 * Testing Library's is content with the first try that does not throw: then it is asked again, with tries that do.
 */
export function waitingFor(table: SiteTable, index: number, isCondition: boolean, waitFor: Function): Function {
  return (...args: unknown[]): unknown => {
    const [callback, ...rest] = args;
    if (typeof callback !== 'function') return waitFor(...args);
    const wait = <T>(throwsWhenFalse: boolean, next: (tries: Tries, ending: Ending<unknown>) => T): unknown => {
      const tries = new Tries(callback, placeOf(table, index), throwsWhenFalse);
      return after(
        () => waitFor(tries.attempt, ...rest),
        (ending) => next(tries, ending),
      );
    };
    const result = wait(false, (first, ending) => {
      const wasDropped = !ending.threw && !first.fatal && first.failed && first.returned === 1;
      if (!wasDropped) return first.end(ending, isCondition);
      // One that lets the first exception through is of the polling kind after all, and had no time for a second try.
      return wait(true, (second, last) =>
        last.threw && second.count === 1 && !second.fatal
          ? first.end(ending, isCondition)
          : second.end(last, isCondition),
      );
    });
    return mustFinish('waitFor', result);
  };
}
