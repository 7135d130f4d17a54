import { isObject } from '../core/values.js';
import { type Context, judging } from '../match/comparison.js';
import { isEqual, matches as holds } from '../match/equality.js';
import { ANY_FURTHER, isMatcher, isWildcard } from '../match/matcher.js';
import { ANY, type Arguments, type Call, DIRECT, type Rule } from './model.js';

/** The argument to judge: the caller's own object while it is unchanged, so that a matcher can test its identity. */
export function argumentAt({ args, remembered }: Arguments, index: number): unknown {
  const [now, then] = [args[index], remembered[index]];
  return now === then || !isObject(now) || isEqual(now, then) ? now : then;
}

export function argumentMatches(
  wanted: unknown,
  given: Arguments,
  index: number,
  postpone: Context['postpone'] = () => {},
): boolean {
  if (isWildcard(wanted) || (!isMatcher(wanted) && wanted === given.args[index])) return true;
  const argument = isMatcher(wanted) ? argumentAt(given, index) : given.remembered[index];
  return holds(argument, wanted, { ...judging(), postpone });
}

/** The arguments that a line names, and whether `..._` allows more. */
export function wantedArguments(line: Rule): { fixed: unknown[]; open: boolean } {
  const args = line.args ?? [ANY_FURTHER];
  const open = args.at(-1) === ANY_FURTHER;
  return { fixed: open ? args.slice(0, -1) : args, open };
}

/** The call's arguments as the line sees them, if it is about the same method. */
export function argumentsFor(line: Rule, call: Call): Arguments | undefined {
  if (line.mock !== ANY && line.mock !== call.mock) return undefined;
  if (line.key === ANY || line.key === call.key) return call;
  return line.key === DIRECT ? call.direct : undefined;
}

export function matches(line: Rule, call: Call): boolean {
  const given = argumentsFor(line, call);
  if (!given) return false;
  const { fixed, open } = wantedArguments(line);
  if (open ? given.args.length < fixed.length : given.args.length !== fixed.length) return false;
  // Telling instances apart by identity alone would let a line hold that needs no call.
  const holdsUncalled = line.count?.min === 0 && line.count.max < Infinity;
  const postpone = (refuse: () => never): void =>
    holdsUncalled ? refuse() : void (call.incomparable ??= new Map()).set(line, refuse);
  return fixed.every((wanted, index) => argumentMatches(wanted, given, index, postpone));
}

/** Identity did not settle this call. If an argument could not be compared with `line`'s, or any line's, that is the fault. */
export function refuseIncomparable({ incomparable }: Call, line?: Rule): void {
  (line ? incomparable?.get(line) : incomparable?.values().next().value)?.();
}

/** A `0 *` line that names arguments forbids those calls outright. With only wildcards, it means "no other". */
export const forbids = (line: Rule): boolean => line.count?.max === 0 && !wantedArguments(line).fixed.every(isWildcard);
export const meansNoOther = (line: Rule): boolean => line.count?.max === 0 && !forbids(line);
