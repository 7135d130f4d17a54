import { misuse } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { INSPECT } from '../print/own-text.js';
import type { MatchContext, Rules } from './comparison.js';
import { decideOrRefuse } from './verdict.js';

interface State {
  rules: Rules;
  consultations: number;
}

/**
 * The object that a spec holds as a matcher. It prints as it was written, and throws if it is used as a plain value.
 * Its state is in a private field, since testing for one triggers no proxy trap and is faster than a `WeakMap`.
 */
const Matcher = shared(
  'Matcher',
  () =>
    class Matcher {
      readonly #state: State;

      constructor(rules: Rules) {
        this.#state = { rules, consultations: 0 };
      }

      static stateOf(value: unknown): State | undefined {
        return typeof value === 'object' && value !== null && #state in value ? value.#state : undefined;
      }

      [INSPECT](_depth: number, _options: object, print: (value: unknown) => string): string {
        const { name, written } = this.#state.rules;
        return written ? `${name}(${written.map((value) => print(value)).join(', ')})` : name;
      }

      [Symbol.toPrimitive](): never {
        const { name, written } = this.#state.rules;
        misuse(
          `The matcher ${name}${written ? '(…)' : ''} was used as a plain value. A matcher only works beside === or !==, ` +
            'inside another matcher, or as the argument of a mock. Write `actual === matcher`.',
        );
      }
    },
);

const { stateOf } = Matcher;

export const isMatcher = (value: unknown): boolean => stateOf(value) !== undefined;

export const rulesOf = (value: unknown): Rules | undefined => stateOf(value)?.rules;

/** How often the matcher was asked, at the top or nested. */
export const consultations = (matcher: unknown): number => stateOf(matcher)?.consultations ?? 0;

/** The return type is free, because a matcher is typed as the value that it matches. */
export function createMatcher<T>(rules: Rules, methods?: object): T {
  return Object.assign(new Matcher(rules), methods) as T;
}

/** Marks a matcher as consulted, for when the comparison around it ended before reaching it. */
export function excuse(matcher: unknown): void {
  stateOf(matcher)!.consultations ||= 1;
}

/** Tests a value against a matcher, within a larger comparison. */
export function consult(matcher: unknown, actual: unknown, context: MatchContext): boolean {
  if (isMatcher(actual)) {
    if (context.explaining) return false;
    misuse(
      'Both sides of the comparison are matchers. Put the actual value on one side: `actual === equal(expected)`.',
    );
  }
  const state = stateOf(matcher)!;
  context.consulted++;
  if (!context.explaining) state.consultations++;
  return state.rules.test(actual, context);
}

/** Tests the value beside `===` against a matcher. If the matcher cannot tell, that is raised as a misuse. */
export const accepts = (matcher: unknown, actual: unknown): boolean =>
  decideOrRefuse((context) => consult(matcher, actual, context), actual);

function createWildcards(): Record<'any' | 'further', unknown> {
  const further = createMatcher({
    name: '..._',
    test: (_actual, context) =>
      !!context.explaining ||
      misuse('`..._` stands for any further arguments of a mock call, and comes last. For one value, write `_`.'),
  });
  const any = createMatcher({ name: '_', test: () => true }, { [Symbol.iterator]: () => [further].values() });
  return { any, further };
}

const wildcard = (name: 'any' | 'further'): unknown => shared('wildcards', createWildcards)[name];

export const ANYTHING = /* @__PURE__ */ wildcard('any');

/** What `..._` spreads into. */
export const ANY_FURTHER = /* @__PURE__ */ wildcard('further');

export const isWildcard = (value: unknown): boolean => value === ANYTHING;
