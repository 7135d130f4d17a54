import { misuse } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { isObject } from '../core/values.js';
import { printShort } from '../print/print.js';
import { isMatcher } from '../match/matcher.js';

/** @internal */
export type Answer = (args: unknown[]) => unknown;

// `>>` needs a number on its right, and the answer must still be anything.
// oxlint-disable-next-line typescript/no-explicit-any
export type Staged = any;

const sequences = shared('answers', () => new WeakMap<object, Answer[]>());

/** @internal An operand for `*` or `>>` in a compiled statement. It throws if JavaScript's own operator converts it. */
export function operand(example: string): object {
  const refuse = (): never => misuse(`This works only in a statement of its own, in a specification: \`${example}\`.`);
  return { [Symbol.toPrimitive]: refuse };
}

function sequence(name: string, answers: Answer[]): Staged {
  const token = operand(`mock.method() >> ${name}(…);`);
  sequences.set(token, answers);
  return token;
}

/** @internal Why a value cannot be meant as an answer. */
export function answerFault(value: unknown): string | undefined {
  if (isMatcher(value))
    return `An answer is a value, but this is the matcher ${printShort(value)}. Matchers stand for arguments.`;
  const [name] = Object.entries({ returns, resolves, throws, rejects, answers }).find(([, f]) => f === value) ?? [];
  return name && `${name} must be called to give an answer: \`>> ${name}(…)\`.`;
}

/** @internal What the right side of `>>` answers, in turn. */
export function answersOf(value: unknown): Answer[] {
  const fault = answerFault(value);
  if (fault) misuse(fault);
  return (isObject(value) && sequences.get(value)) || [Object.assign(() => value, { value })];
}

/** @internal Whether the answer is known to be no function. */
export const isPlainValue = (answer: Answer): boolean => 'value' in answer && typeof answer.value !== 'function';

/** @internal Whether the answer is the user's own function, which may keep state as a fake does. */
export const isComputed = (answer: Answer): boolean => 'compute' in answer;

function refuseClass(name: string, error: unknown): void {
  if (typeof error === 'function' && (error === Error || error.prototype instanceof Error))
    misuse(`${name}() takes the error itself, not its class: \`${name}(new ${error.name}(…))\`.`);
}

/** @internal The right side of `<<`. */
export function inTurn(values: unknown): Staged {
  if (!Array.isArray(values) || values.length === 0)
    misuse(
      `\`<<\` takes an array with at least one answer, but got ${printShort(values)}. For one answer, use \`>>\`.`,
    );
  return sequence('returns', values.flatMap(answersOf));
}

const orUndefined = (values: unknown[]): unknown[] => (values.length > 0 ? values : [undefined]);

/** Returns these values in turn. The last repeats. */
export function returns(...values: unknown[]): Staged {
  return sequence('returns', orUndefined(values).flatMap(answersOf));
}

/** Returns promises of these values in turn. The last repeats. */
export function resolves(...values: unknown[]): Staged {
  return sequence(
    'resolves',
    orUndefined(values).map((value) => () => Promise.resolve(value)),
  );
}

/** Throws this error at each call. */
export function throws(error: unknown): Staged {
  refuseClass('throws', error);
  return sequence('throws', [
    () => {
      throw error;
    },
  ]);
}

/** Returns a rejected promise, made at the call. */
export function rejects(error: unknown): Staged {
  refuseClass('rejects', error);
  return sequence('rejects', [() => Promise.reject(error)]);
}

/** Computes the answer from the call's arguments. */
// oxlint-disable-next-line typescript/no-explicit-any -- `>>` hides the method's parameter types from the callback.
export function answers(compute: (...args: any[]) => unknown): Staged {
  if (typeof compute !== 'function')
    misuse(`answers() takes a function, but got ${printShort(compute)}. For a value, use returns().`);
  return sequence('answers', [Object.assign((args: unknown[]) => compute(...args), { compute })]);
}
