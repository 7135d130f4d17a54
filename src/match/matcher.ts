import { misuse } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { INSPECT } from '../explain/own-text.js';
import { judging, type Context, type Rules } from './comparison.js';

interface State {
  rules: Rules;
  consultations: number;
}

const states = shared('matchers', () => new WeakMap<object, State>());

export const isMatcher = (value: unknown): boolean => typeof value === 'object' && states.has(value as object);

export const rulesOf = (value: unknown): Rules | undefined =>
  typeof value === 'object' ? states.get(value as object)?.rules : undefined;

/** How often the matcher was asked, at the top or nested. */
export const consultations = (matcher: unknown): number => states.get(matcher as object)?.consultations ?? 0;

/** What a matcher is to the program that holds it: it prints as it was written, and refuses to be a plain value. */
class Matcher {
  [INSPECT](_depth: number, _options: object, print: (value: unknown) => string): string {
    const { name, written } = rulesOf(this)!;
    return written ? `${name}(${written.map((value) => print(value)).join(', ')})` : name;
  }

  [Symbol.toPrimitive](): never {
    const { name, written } = rulesOf(this)!;
    misuse(
      `The matcher ${name}${written ? '(…)' : ''} was used as a plain value. A matcher only works beside === or !==, ` +
        'inside another matcher, or as the argument of a mock. Write `actual === matcher`.',
    );
  }
}

/** Matchers pose as the value that they match, hence the free return type. */
export function createMatcher<T>(rules: Rules, methods?: object): T {
  const matcher = Object.freeze(Object.assign(new Matcher(), methods));
  states.set(matcher, { rules, consultations: 0 });
  return matcher as T;
}

/** Counts a matcher as asked, although the comparison around it ended first. */
export function excuse(matcher: unknown): void {
  states.get(matcher as object)!.consultations ||= 1;
}

/** Asks a matcher as part of a larger question. */
export function consult(matcher: unknown, actual: unknown, context: Context): boolean {
  if (isMatcher(actual)) {
    if (context.explaining) return false;
    misuse(
      'Both sides of the comparison are matchers. Put the actual value on one side: `actual === equal(expected)`.',
    );
  }
  const state = states.get(matcher as object)!;
  context.consulted++;
  if (!context.explaining) state.consultations++;
  return state.rules.test(actual, context);
}

export const accepts = (matcher: unknown, actual: unknown): boolean => consult(matcher, actual, judging());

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
