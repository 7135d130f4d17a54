// Matchers that were written for Jest's `expect.extend`, such as jest-dom's, as matchers of Tuvok.
import { misuse } from '../core/problems.js';
import { type Line, plainLines } from '../core/text.js';
import { attempt, isError, isObject, isThenable } from '../core/values.js';
import { printFull, printShort } from '../print/print.js';
import type { MatchContext } from './comparison.js';
import { defineMatcher } from './define.js';
import { doubtIfPromise } from './doubts.js';
import { isEqual } from './equality.js';
import { matcherMakers } from './makers.js';
import { cannotTell } from './verdict.js';

/** Each takes the arguments that its original takes after the value. */
export type JestMatchers<Given> = {
  [Name in keyof Given as Given[Name] extends Function ? Name : never]: Given[Name] extends (
    actual: never,
    ...args: infer Args
  ) => unknown
    ? // oxlint-disable-next-line typescript/no-explicit-any -- no other type fits beside every value
      (...args: Args) => any
    : never;
};

interface Answer {
  pass: boolean;
  message(): string;
}

type Tester = (actual: unknown, expected: unknown) => boolean | undefined;

const plain = (text: unknown): string => String(text);
const printed = (value: unknown): string => printShort(value, 200);
const asText = (value: unknown): string => (typeof value === 'string' ? value : printFull(value));

/** The diagram shows the call, so there is no hint. */
const UTILS = {
  matcherHint: (): string => '',
  stringify: printed,
  printExpected: printed,
  printReceived: printed,
  printWithType: (name: string, value: unknown): string => `${name} has value: ${printed(value)}`,
  diff: (expected: unknown, actual: unknown): string =>
    `Expected:\n${asText(expected)}\n\nReceived:\n${asText(actual)}`,
  EXPECTED_COLOR: plain,
  RECEIVED_COLOR: plain,
};

const equals = (actual: unknown, expected: unknown, testers: Tester[] = []): boolean =>
  testers.map((test) => test(actual, expected)).find((verdict) => verdict !== undefined) ?? isEqual(actual, expected);

// oxlint-disable-next-line no-control-regex -- these matchers colour their own text
const withoutColour = (text: string): string => text.replace(/\x1b\[[\d;]*m/g, '').trim();

function adapt(name: string, original: Function, args: unknown[]): unknown {
  /** A text says why there is no answer. */
  function ask(actual: unknown, isNot: boolean): Answer | string {
    try {
      const answer: unknown = original.call(
        { isNot, promise: '', equals, utils: UTILS, customTesters: [] },
        actual,
        ...args,
      );
      if (isThenable(answer))
        return (answer.then(undefined, () => {}), `${name}() is asynchronous, and a matcher cannot wait.`);
      const pass = isObject(answer) ? (answer as Answer).pass : answer;
      return isObject(answer) && 'pass' in answer
        ? { ...(answer as Answer), pass: Boolean(pass) }
        : `${name}() gave no verdict.`;
    } catch (error) {
      return `${name}() cannot judge ${printShort(actual)}:\n${withoutColour(isError(error) ? error.message : String(error))}`;
    }
  }

  /** A matcher of Tuvok does not know whether it is negated, so it asks both ways. */
  function test(actual: unknown, context: MatchContext): boolean {
    const doubt = doubtIfPromise(actual, context);
    if (doubt) return cannotTell(context, doubt);
    const [asIs, negated] = [ask(actual, false), ask(actual, true)];
    if (typeof negated === 'string') return cannotTell(context, negated);
    // `toBeInTheDocument()` takes `null` only when it is negated.
    if (typeof asIs === 'string') return negated.pass ? cannotTell(context, asIs) : false;
    if (asIs.pass === negated.pass) return asIs.pass;
    return cannotTell(
      context,
      `${name}() means something else when it is negated, as it was called here. Give it what to look for.`,
    );
  }

  function why(actual: unknown, isNot: boolean): Line[] {
    const answer = ask(actual, isNot);
    const text = typeof answer === 'string' ? answer : attempt(() => withoutColour(answer.message()));
    return text ? plainLines(text) : [];
  }

  return defineMatcher({
    name,
    written: args,
    test,
    explain: (actual) => why(actual, false),
    whyAccepted: (actual) => why(actual, true),
  });
}

/**
 * Turns matchers for Jest's `expect.extend` into Tuvok's: `const { toBeDisabled } = jestMatchers(jestDom)`, and then
 * `button === toBeDisabled()`.
 */
export function jestMatchers<Given extends object>(matchers: Given): JestMatchers<Given> {
  const originals = Object.entries(Object(matchers)).filter(
    (entry): entry is [string, Function] => typeof entry[1] === 'function',
  );
  if (originals.length === 0)
    misuse(
      `jestMatchers() takes an object of matchers, but got ${printShort(matchers)}. ` +
        "For jest-dom, write `import * as jestDom from '@testing-library/jest-dom/matchers'`.",
    );
  const makers = originals.map(([name, original]) => {
    const make = (...args: unknown[]): unknown => adapt(name, original, args);
    matcherMakers.add(make);
    return [name, Object.defineProperty(make, 'name', { value: name })];
  });
  return Object.fromEntries(makers) as JestMatchers<Given>;
}
