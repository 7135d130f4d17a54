import { describeThrown } from '../check/describe-thrown.js';
import { Scope } from '../check/scope.js';
import { originOf } from '../check/stack.js';
import { types } from 'node:util';
import { misuse, recordProblem } from '../core/problems.js';
import { isError, isObject } from '../core/values.js';
import { printShort } from '../explain/print.js';
import type { Thrown } from './frame.js';
import { Run } from './run.js';

type Class<T> = abstract new (...args: never[]) => T;

/** What the `when` before this `then` threw. */
function stimulusOutcome(name: string, type: unknown): Thrown | undefined {
  const frame = Run.current()?.frames.findLast((each) => each.label === 'then');
  if (!frame)
    misuse(
      `${name}() belongs in a \`then\` block, after the \`when\` that holds the call:\n  when: parse('');\n  then: ${name}(SyntaxError);`,
    );
  if (type !== undefined && (typeof type !== 'function' || !isObject(type.prototype))) {
    const fix =
      typeof type === 'function'
        ? 'The call that may throw goes in `when`.'
        : `For a message, write \`thrown(${isError(type) ? `${type.constructor.name}, ${printShort(type.message)}` : `Error, ${printShort(type)}`})\`.`;
    misuse(`${name}() takes an error's class first, but got ${printShort(type)}. ${fix}`);
  }
  Scope.current()!.countCheck();
  return frame.thrown;
}

/** Under Jest, Node's own errors come from another realm than the spec's `TypeError`. */
function isInstance(error: unknown, type: Function): boolean {
  if (error instanceof type) return true;
  if (!isError(error) || error instanceof Error || Reflect.get(globalThis, type.name) !== type) return false;
  for (let prototype = Object.getPrototypeOf(error); prototype; prototype = Object.getPrototypeOf(prototype))
    if (prototype.constructor?.name === type.name) return true;
  return false;
}

function hasMessage(error: unknown, wanted: string | RegExp): boolean {
  const message: unknown = isObject(error) ? Reflect.get(error, 'message') : error;
  if (typeof message !== 'string') return false;
  return typeof wanted === 'string' ? message.includes(wanted) : message.search(wanted) >= 0;
}

function unmet(text: string, outcome?: Thrown): Error {
  const place = originOf(new Error());
  if (!outcome) return recordProblem({ kind: 'condition', explanation: { text, spans: [] }, place });
  outcome.claimed = true;
  const explanation = { text: `${text}\n\n${describeThrown(outcome.error)}`, spans: [] };
  return recordProblem({
    kind: 'condition',
    explanation,
    place,
    cause: isError(outcome.error) ? outcome.error : undefined,
  });
}

/** In `then`: demands that `when` threw, or rejected, and returns the error. A string must be contained in its message. */
export function thrown<E = Error>(type?: Class<E>, message?: string | RegExp): E;
export function thrown(...args: [type?: Class<unknown>, message?: string | RegExp]): unknown {
  const [type, message] = args;
  const outcome = stimulusOutcome('thrown', type);
  if (args.length > 0 && type === undefined && message === undefined)
    misuse('thrown() got `undefined` as the class, and would accept any error. Check its import, or write `thrown()`.');
  if (message !== undefined && typeof message !== 'string' && !types.isRegExp(message))
    misuse(
      `The message that thrown() takes is a string or a RegExp, but this is ${printShort(message)}.\nFor more, check the error that it returns: \`const error = thrown(…);\``,
    );

  const about =
    message === undefined
      ? ''
      : ` with a message ${typeof message === 'string' ? 'containing' : 'matching'} ${printShort(message, 200)}`;
  const wanted = `Expected \`when\` to throw${type ? ` ${type.name}` : ''}${about}`;
  if (!outcome)
    throw unmet(`${wanted}, but nothing was thrown.\nIf it calls an async function, put \`await\` before the call.`);
  const { error } = outcome;
  if ((type && !isInstance(error, type)) || (message !== undefined && !hasMessage(error, message)))
    throw unmet(`${wanted}, but it threw:`, outcome);
  outcome.claimed = true;
  Scope.current()!.withdraw(error);
  return error;
}

/** In `then`: states that `when` did not throw. An exception of another type still fails the feature, as itself. */
export function notThrown(type?: Class<unknown>): void {
  const outcome = stimulusOutcome('notThrown', type);
  if (outcome && (!type || isInstance(outcome.error, type)))
    throw unmet(`Expected \`when\` not to throw${type ? ` ${type.name}` : ''}, but it threw:`, outcome);
}
