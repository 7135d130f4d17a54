import { type Tried, observer } from '../core/problems.js';
import { plainLines } from '../core/text.js';
import { attempt, isObject, isThenable } from '../core/values.js';
import { expanded } from '../print/expanded.js';
import { printShort } from '../print/print.js';
import { returnsValue } from '../print/source-code.js';
import { hasCut } from '../print/width.js';
import type { MatchContext, Rules } from './comparison.js';
import { doubtIfPromise } from './doubts.js';
import { isMatcher } from './matcher.js';
import { isOpaque } from '../core/opaque.js';
import { refuseDeep } from './refuse-deep.js';
import { truthFault } from './truth-fault.js';
import { type Verdict, cannotTell } from './verdict.js';

const MOST_REMEMBERED = 10_000;
const MOST_WITH_DIAGRAM = 10_000;
const NO: Answer = { verdict: false };

/**
 * A user's function as a matcher's test. It gives its verdict by returning it or, if it returns nothing, by its checks.
 */
class Predicate {
  private readonly isMadeOfChecks: boolean;

  constructor(
    private readonly name: string,
    private readonly test: Function,
    private readonly self: unknown,
  ) {
    this.isMadeOfChecks = returnsValue(test) === false;
  }

  ask(actual: unknown, context: MatchContext): Answer {
    // An explanation may try values that the predicate was not written for, so its errors are ignored.
    if (context.explaining) return this.askAside(actual);
    const tried = this.call(actual, false);
    const verdict = this.verdictOf(tried);
    const doubt = doubtIfPromise(actual, context);
    // Given a promise, a predicate is trusted only if it accepts that and refuses `{}`. `(p) => p === pending` does,
    // but `(user) => !user.isLocked` accepts both, so an `await` was probably forgotten.
    const mayLackAwait = doubt && (verdict !== true || this.askAside({}).verdict === true);
    return { verdict: mayLackAwait ? doubt : verdict, failure: tried.failure, decision: tried.decision };
  }

  private askAside(actual: unknown): Answer {
    const tried = attempt(() => this.call(actual, true));
    const verdict =
      !!tried &&
      !tried.failure &&
      (this.isMadeOfChecks && tried.value === undefined ? tried.checks > 0 : !!tried.value);
    return { verdict, failure: tried?.failure, decision: tried?.decision };
  }

  private call(actual: unknown, isExplaining: boolean): Tried {
    const work = (): unknown => this.test.call(this.self, actual);
    return observer.tryChecks?.(work, { holds: this.isMadeOfChecks, isExplaining }) ?? { value: work(), checks: 0 };
  }

  private verdictOf({ value, checks, failure }: Tried): Verdict {
    const start = `The function of ${this.name}`;
    if (isObject(value) && !isOpaque(value)) this.refuseAlwaysTruthy(value, start);
    if (failure) return false;
    if (this.isMadeOfChecks && value === undefined)
      return (
        checks > 0 ||
        `${start} returned nothing and checked nothing.\nMake it \`return\` its verdict, or check with assert().`
      );
    if (value === undefined && checks > 0)
      return `${start} made checks and then returned undefined, which may mean yes or no.\nIf the checks are its verdict, write them in braces, without \`return\`.`;
    const fault = truthFault(value);
    return fault ? `${start} gave no verdict.\n${fault}` : !!value;
  }

  private refuseAlwaysTruthy(value: object, start: string): void {
    if (isMatcher(value))
      refuseDeep(`${start} returned a matcher, which is always truthy. Compare with it: \`value === matcher\`.`);
    if (isThenable(value)) {
      // The misuse is the failure to report, not a rejection that follows it.
      value.then(undefined, () => {});
      refuseDeep(`${start} returned a promise, which is always truthy. Await the value first, then match it.`);
    }
    if (typeof value === 'function') refuseDeep(`${start} returned a function, which is always truthy. Call it.`);
  }
}

type Answer = { verdict: Verdict } & Pick<Tried, 'failure' | 'decision'>;

/**
 * The rules for a user's predicate. Its answers are kept, so that an explanation or a second run need not call it
 * again.
 */
export function predicateRules(name: string, test: Function, self?: unknown): Pick<Rules, 'test' | 'explain'> {
  const predicate = new Predicate(name, test, self);
  const objects = new WeakMap<object, Answer>();
  let asked = 0;
  const primitives = new Map<unknown, Answer>();
  const answersFor = (actual: unknown): Map<unknown, Answer> =>
    (isObject(actual) ? objects : primitives) as Map<unknown, Answer>;
  return {
    test(actual, context) {
      const known = context.explaining || context.isRepeat ? answersFor(actual).get(actual) : undefined;
      const answer = known ?? predicate.ask(actual, context);
      if (primitives.size >= MOST_REMEMBERED) primitives.clear();
      // After many values, only the verdict is kept and not the recorded values, to bound the memory of a long search.
      const isPlainNo =
        ++asked > MOST_WITH_DIAGRAM && answer.verdict === false && !answer.failure && !context.explaining;
      answersFor(actual).set(actual, isPlainNo ? NO : answer);
      return typeof answer.verdict === 'string' ? cannotTell(context, answer.verdict) : answer.verdict;
    },
    explain(actual) {
      const { failure, decision } = answersFor(actual).get(actual) ?? {};
      const why = failure?.() ?? (decision && observer.diagramOf?.(decision));
      if (why) return plainLines(why);
      return hasCut(printShort(actual)) ? expanded('the value', actual) : [];
    },
  };
}
