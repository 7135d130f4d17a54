import { settings } from '../core/settings.js';
import { siteOf } from '../core/site-table.js';
import type { Line as TextLine } from '../core/text.js';
import { printShort } from '../print/print.js';
import { counted } from '../print/quote.js';
import { describeMatch } from '../match/accepted.js';
import { describeDifferences } from '../match/differences.js';
import { hasCut } from '../print/width.js';
import { type CallGroup, groupCalls } from './call-groups.js';
import { whereOf } from './call-place.js';
import { argumentMatches, argumentsFor, wantedArguments } from './matching.js';
import { type MockCall, type Rule, type Statement, nameOf } from './model.js';

const [MOST_CALLS, MOST_LINES_OF_DIFFERENCES] = [12, 16];
const [ROOM_FOR_ARGUMENTS, ROOM_AT_FAULT, LEAST_FOR_AN_ARGUMENT] = [60, 160, 24];

const dim = (text: string): TextLine[number] => ({ text, style: 'dim' });
export const lineNumber = ({ table, index }: Statement): number => siteOf(table, index).line;

/** The arguments share the room, and what a short one leaves goes to the others. */
function printArguments(call: MockCall, room: number): string[] {
  const values = call.remembered.map((value) => call.earlier?.get(value as object) ?? value);
  if (settings.full) return values.map((value) => printShort(value, Infinity));
  const texts = values.map((value) => printShort(value, LEAST_FOR_AN_ARGUMENT));
  const whole = texts.filter((text) => !hasCut(text));
  const width = Math.floor((room - whole.join('').length) / (texts.length - whole.length));
  return texts.map((text, at) =>
    hasCut(text) && width > LEAST_FOR_AN_ARGUMENT ? printShort(values[at], width) : text,
  );
}

/** One call with its place. One that `isAtFault` gets more room for its arguments. */
export function callLine(call: MockCall, note?: string, isAtFault = false): TextLine {
  const args = printArguments(call, isAtFault ? ROOM_AT_FAULT : ROOM_FOR_ARGUMENTS);
  const where = whereOf(call);
  const notes = [note, call.bypass && 'round the patch'].filter(Boolean).join(', ');
  const text = call.bypass?.hasArguments === false ? '…' : args.join(', ');
  return [`  ${nameOf(call)}(${text})`, dim((where ? `  at ${where}` : '') + (notes ? `  (${notes})` : ''))];
}

/** A bounded list, which is sure to show the item at `focus`. */
export function listed<T>(items: readonly T[], lines: (item: T, index: number) => TextLine[], focus = 0): TextLine[] {
  if (settings.full) return items.flatMap(lines);
  const from = Math.max(0, Math.min(focus - MOST_CALLS + 2, items.length - MOST_CALLS));
  const shown = items.slice(from, from + MOST_CALLS);
  const rest = items.length - from - shown.length;
  return [
    ...(from > 0 ? [[dim(`  … ${counted(from, 'earlier call')}; -vv shows all`)]] : []),
    ...shown.flatMap((item, at) => lines(item, from + at)),
    ...(rest > 0 ? [[dim(`  … and ${rest} more; -vv shows all`)]] : []),
  ];
}

interface CallListing {
  note?(call: MockCall): string | undefined;
  isAtFault?(call: MockCall): boolean;
  /** The lines under a call. `at` is its position in the list. */
  details?(call: MockCall, at: number): TextLine[];
}

/** A bounded list of calls that is sure to show the first one at fault. In a long one, equal calls share a line. */
export function listCalls(
  calls: readonly MockCall[],
  { note = () => undefined, isAtFault, details }: CallListing = {},
): TextLine[] {
  const groups: CallGroup[] =
    calls.length > MOST_CALLS && !settings.full
      ? groupCalls(calls, note)
      : calls.map((call) => ({ call, note: note(call), times: 1 }));
  const lines = ({ call, note, times, lookalike }: CallGroup, at: number): TextLine[] => {
    const notes = [times > 1 && `${times} times`, note].filter(Boolean).join(', ');
    const own = details?.(call, at) ?? [];
    const unlike =
      lookalike && own.length === 0 ? describeDifferences(call.remembered, lookalike.remembered, 'arguments') : [];
    const apart = unlike.length > 0 ? [['against the call above that prints the same:'], ...unlike] : [];
    return [callLine(call, notes, isAtFault?.(call)), ...own, ...underCall(apart)];
  };
  return listed(
    groups,
    lines,
    Math.max(
      0,
      groups.findIndex(({ call }) => isAtFault?.(call)),
    ),
  );
}

function underCall(lines: TextLine[]): TextLine[] {
  const kept = settings.full ? lines : lines.slice(0, MOST_LINES_OF_DIFFERENCES);
  if (kept.length < lines.length) kept.push([dim('… -vv shows all')]);
  return kept.map((text) => ['    ', ...text]);
}

/** What the line's matchers found in those arguments of a forbidden call that are too long to show. */
export function argumentFindings(rule: Rule, call: MockCall): TextLine[] {
  const given = argumentsFor(rule, call)!;
  return underCall(
    wantedArguments(rule).fixed.flatMap((wanted, at) =>
      hasCut(printShort(given.remembered[at])) ? describeMatch(given.remembered[at], wanted, `argument ${at + 1}`) : [],
    ),
  );
}

function arityNote(given: number, { fixed, open }: ReturnType<typeof wantedArguments>): TextLine[] {
  if (open ? given >= fixed.length : given === fixed.length) return [];
  const wanted = `${open ? 'at least ' : ''}${fixed.length} ${fixed.length === 1 ? 'was' : 'were'} wanted`;
  return [[`it has ${counted(given, 'argument')}, but ${wanted}${given > fixed.length ? '; `..._` allows more' : ''}`]];
}

/** Why the call does not match, to go under its line. */
export function argumentDifferences(rule: Rule, call: MockCall): TextLine[] {
  const given = argumentsFor(rule, call);
  if (!given) return [];
  const wanted = wantedArguments(rule);
  const differences = wanted.fixed.slice(0, given.args.length).flatMap((value, at): TextLine[] => {
    if (argumentMatches(rule, given, at)) return [];
    const caveat = given.cut?.includes(at) ? ' (it was too large to copy whole, so later changes may show)' : '';
    const details = describeDifferences(given.remembered[at], value, '', given.earlier).map((text) => ['  ', ...text]);
    return [[`argument ${at + 1} differs${caveat}:`], ...details];
  });
  return underCall([...arityNote(given.args.length, wanted), ...differences]);
}
