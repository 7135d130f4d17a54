import { misuse } from '../core/problems.js';
import { placeOf, siteOf } from '../core/site-table.js';
import { isObject } from '../core/values.js';
import { sourceOf } from '../print/object-kind.js';
import { textWithFormatFailure } from '../print/plugin-failures.js';
import { printShort } from '../print/print.js';
import type { MatchContext } from '../match/comparison.js';
import { isEqual, matches as holds } from '../match/equality.js';
import { ANY_FURTHER, isMatcher, isWildcard } from '../match/matcher.js';
import { isOpaque } from '../core/opaque.js';
import { type Verdict, decide } from '../match/verdict.js';
import { whereOf } from './call-place.js';
import { ANY, type Arguments, type MockCall, DIRECT, type Interaction, type Rule, isPartOf, nameOf } from './model.js';

/**
 * The argument to give a matcher. That is the original object if it is unchanged, so that its identity can be tested,
 * and otherwise the copy made at the call.
 */
export function argumentAt({ args, remembered }: Arguments, index: number): unknown {
  const [now, then] = [args[index], remembered[index]];
  return now === then || !isObject(now) || isEqual(now, then) ? now : then;
}

function compareArgument(line: Rule, given: Arguments, index: number, context: MatchContext): boolean {
  const wanted = line.args![index];
  if (isWildcard(wanted) || (!isMatcher(wanted) && wanted === given.args[index])) return true;
  context.earlier = given.earlier;
  context.isByName = !line.inPlace?.includes(index);
  return holds(isMatcher(wanted) ? argumentAt(given, index) : given.remembered[index], wanted, context);
}

export const argumentMatches = (line: Rule, given: Arguments, index: number): boolean =>
  decide((context) => compareArgument(line, given, index, context), { isAboutCall: true }) === true;

/** Compares the arguments that the call and the line both have. */
export function compareArguments(line: Rule, given: Arguments, isLearning = false): Verdict {
  const shared = wantedArguments(line).fixed.slice(0, given.args.length);
  function question(context: MatchContext): boolean {
    const holds = shared.every((_wanted, at) => compareArgument(line, given, at, context));
    if (context.canLearn) given.isLearnable = true;
    return holds;
  }
  return decide(question, { isAboutCall: true, isLearning });
}

/** The arguments that a line names, and whether `..._` allows more. */
export function wantedArguments(line: Rule): { fixed: unknown[]; open: boolean } {
  const args = line.args ?? [ANY_FURTHER];
  const open = args.at(-1) === ANY_FURTHER;
  return { fixed: open ? args.slice(0, -1) : args, open };
}

/** The call's arguments as the line sees them, if it is about the same method. */
export function argumentsFor(line: Rule, call: MockCall): Arguments | undefined {
  if (line.mock !== ANY && line.mock !== call.mock && !(line.key === ANY && isPartOf(line.mock, call)))
    return undefined;
  // React calls `bind` on a callback ref. For a mock of a function, a wildcard does not count that as a call.
  if (line.key === ANY && call.key === 'bind' && call.mock.shape) return undefined;
  if (line.key === ANY || line.key === call.key) return call;
  return line.key === DIRECT ? call.direct : undefined;
}

/**
 * In `1 * dispatch(load(7))`, the line and the code under test each create a function. Their closures cannot be
 * compared.
 */
function doubtAboutFunctions({ args, inPlace = [] }: Rule, given: Arguments): Verdict {
  const isTwin = (wanted: unknown, got: unknown): boolean =>
    typeof wanted === 'function' &&
    wanted !== got &&
    !isOpaque(wanted) &&
    !isOpaque(got) &&
    sourceOf(wanted) === sourceOf(got);
  return (
    inPlace.some((at) => isTwin(args![at], given.args[at])) &&
    'The line makes a new function, which equals no other. Write `instanceOf(Function)`, or count what the function does.'
  );
}

function judgeArguments(line: Rule, given: Arguments, isLearning: boolean): Verdict {
  const { fixed, open } = wantedArguments(line);
  if (open ? given.args.length < fixed.length : given.args.length !== fixed.length) return false;
  return compareArguments(line, given, isLearning) || doubtAboutFunctions(line, given);
}

export const WENT_ROUND =
  'That code got the function before it was replaced, or from where Tuvok cannot replace it.\n' +
  'Have it look the function up at each call, or replace the module before it loads, with mockModule().';

/** Whether the call is sure to match. If that cannot be told, the doubt is stored on the call for `refuseDoubt`. */
export function matches(line: Rule, call: MockCall, isLearning = false): boolean {
  const given = argumentsFor(line, call);
  if (!given) return false;
  let verdict = call.bypass?.hasArguments === false || judgeArguments(line, given, isLearning);
  if (call.bypass && verdict) verdict = WENT_ROUND;
  if (typeof verdict === 'string') (call.doubts ??= new Map()).set(line, verdict);
  return verdict === true;
}

/** Raises the misuse, if it could not be told whether the call matches `line` or, without one, any line. */
export function refuseDoubt(call: MockCall, line?: Rule): void {
  const [rule, doubt] = [...(call.doubts ?? [])].find(([each]) => !line || each === line) ?? [];
  if (doubt === undefined) return;
  const { table, index } = rule as Interaction;
  const message = textWithFormatFailure(() => {
    const args = call.remembered.map((value) => printShort(value)).join(', ');
    const what = call.bypass
      ? `This count cannot see every call: ${whereOf(call) ?? 'other code'} called the real ${nameOf(call)}`
      : `It cannot be told whether this line is about the call ${nameOf(call)}(${args})`;
    return `${siteOf(table, index).source}\n\n${what}.\n${doubt}`;
  });
  misuse(message, placeOf(table, index));
}

/** A `0 *` line that names arguments forbids those calls outright. With only wildcards, it means "no other". */
export const forbids = (line: Rule): boolean => line.count?.max === 0 && !wantedArguments(line).fixed.every(isWildcard);
export const meansNoOther = (line: Rule): boolean => line.count?.max === 0 && !forbids(line);
