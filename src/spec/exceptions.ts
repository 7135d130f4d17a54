import { describeThrown } from '../check/describe-thrown.js';
import { Scope } from '../check/scope.js';
import { originOf } from '../check/stack.js';
import { types } from 'node:util';
import { misuse, recordProblem } from '../core/problems.js';
import { type Line, joinLines, plainLines } from '../core/text.js';
import { isError, isObject } from '../core/values.js';
import { sameNameNote } from '../print/same-name-classes.js';
import { printShort } from '../print/print.js';
import { describeDifferences } from '../match/differences.js';
import { accepts, isMatcher, rulesOf } from '../match/matcher.js';
import type { Thrown } from './feature-call.js';
import { FeatureBody } from './feature-body.js';

type Class<T> = abstract new (...args: never[]) => T;

/** What the `when` before this `then` threw. */
function stimulusOutcome(name: string, type: unknown): Thrown | undefined {
  const call = FeatureBody.current()?.calls.findLast((each) => each.label === 'then');
  if (!call)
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
  return call.thrown;
}

/** Under Jest, Node's own errors come from another realm than the spec's `TypeError`. */
function isInstance(error: unknown, type: Function): boolean {
  if (error instanceof type) return true;
  if (!isError(error) || error instanceof Error || Reflect.get(globalThis, type.name) !== type) return false;
  for (let prototype = Object.getPrototypeOf(error); prototype; prototype = Object.getPrototypeOf(prototype))
    if (prototype.constructor?.name === type.name) return true;
  return false;
}

const messageOf = (error: unknown): unknown => (isObject(error) ? Reflect.get(error, 'message') : error);

function hasMessage(error: unknown, wanted: string | RegExp): boolean {
  const message = messageOf(error);
  if (typeof message !== 'string') return false;
  return typeof wanted === 'string' ? message.includes(wanted) : message.search(wanted) >= 0;
}

function unmet(text: string, outcome?: Thrown, differences: Line[] = []): Error {
  const place = originOf(new Error());
  if (!outcome) return recordProblem({ kind: 'condition', explanation: { text, spans: [] }, place });
  outcome.claimed = true;
  const lines = plainLines(`${text}\n\n${describeThrown(outcome.error)}`);
  const explanation = joinLines(differences.length > 0 ? [...lines, [], ...differences] : lines);
  return recordProblem({
    kind: 'condition',
    explanation,
    place,
    cause: isError(outcome.error) ? outcome.error : undefined,
  });
}

/** A matcher of text is about the message, and any other about the error. */
const subjectFor = (matcher: unknown, error: unknown): unknown =>
  rulesOf(matcher)!.isAboutText ? messageOf(error) : error;

function describeWanted(type: Function | undefined, detail: unknown): string {
  const start = `Expected \`when\` to throw${type ? ` ${type.name}` : ''}`;
  if (detail === undefined) return start;
  const printed = printShort(detail, 200);
  if (!isMatcher(detail))
    return `${start} with a message ${typeof detail === 'string' ? 'containing' : 'matching'} ${printed}`;
  return rulesOf(detail)!.isAboutText
    ? `${start} with a message that is ${printed}`
    : `${start}${type ? ',' : ''} ${printed}`;
}

/**
 * In `then`: demands that `when` threw, or rejected, and returns the error. A string must be contained in its message.
 * `matching` and `containing` are tried on the message too, and other matchers on the error.
 */
export function thrown<E = Error>(type?: Class<E>, detail?: string | RegExp | object): E;
export function thrown(matcher: object): Error;
export function thrown(...args: unknown[]): unknown {
  const [type, detail] = (isMatcher(args[0]) && args.length === 1 ? [undefined, args[0]] : args) as [
    Function?,
    unknown?,
  ];
  const outcome = stimulusOutcome('thrown', type);
  if (args.length > 0 && type === undefined && detail === undefined)
    misuse('thrown() got `undefined` as the class, and would accept any error. Check its import, or write `thrown()`.');
  if (detail !== undefined && typeof detail !== 'string' && !types.isRegExp(detail) && !isMatcher(detail))
    misuse(
      `After the class, thrown() takes a string, a RegExp or a matcher, but this is ${printShort(detail)}.\nFor the error's properties, write \`thrown(Error, like({ … }))\`.`,
    );

  const wanted = describeWanted(type, detail);
  if (!outcome)
    throw unmet(`${wanted}, but nothing was thrown.\nIf it calls an async function, put \`await\` before the call.`);
  const { error } = outcome;
  if (type && !isInstance(error, type)) {
    const note = sameNameNote(error, type);
    throw unmet(`${wanted}, but it threw:`, outcome, note ? [[note]] : []);
  }
  if (isMatcher(detail)) {
    // From here on, a misuse of the matcher is the failure, and not the exception.
    outcome.claimed = true;
    const subject = subjectFor(detail, error);
    if (!accepts(detail, subject))
      throw unmet(`${wanted}, but it threw:`, outcome, describeDifferences(subject, detail));
  } else if (detail !== undefined && !hasMessage(error, detail as string | RegExp))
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
