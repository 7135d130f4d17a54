import { relative } from 'node:path';
import { originOf } from '../check/stack.js';
import { settings } from '../core/settings.js';
import { siteOf } from '../core/site-table.js';
import type { Line as TextLine } from '../core/text.js';
import { printShort } from '../explain/print.js';
import { counted } from '../explain/quote.js';
import { describeDifferences } from '../match/differences.js';
import { argumentMatches, argumentsFor, wantedArguments } from './matching.js';
import { type Call, type Rule, type Statement, nameOf } from './model.js';

const [MOST_CALLS, MOST_LINES_OF_DIFFERENCES] = [12, 12];
const ROOM_FOR_ARGUMENTS = 60;

const dim = (text: string): TextLine[number] => ({ text, style: 'dim' });
export const lineNumber = ({ table, index }: Statement): number => siteOf(table, index).line;

export function callLine(call: Call, note?: string): TextLine {
  const width = settings.full ? Infinity : Math.max(24, Math.floor(ROOM_FOR_ARGUMENTS / call.args.length));
  const args = call.remembered.map((value) => printShort(call.earlier?.get(value as object) ?? value, width));
  const place = originOf(call.origin);
  const where = place ? `  at ${relative(process.cwd(), place.file).replaceAll('\\', '/')}:${place.line}` : '';
  return [`  ${nameOf(call)}(${args.join(', ')})`, dim(where + (note ? `  (${note})` : ''))];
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

function arityNote(given: number, { fixed, open }: ReturnType<typeof wantedArguments>): TextLine[] {
  if (open ? given >= fixed.length : given === fixed.length) return [];
  const wanted = `${open ? 'at least ' : ''}${fixed.length} ${fixed.length === 1 ? 'was' : 'were'} wanted`;
  return [[`it has ${counted(given, 'argument')}, but ${wanted}${given > fixed.length ? '; `..._` allows more' : ''}`]];
}

/** Why the call does not match, to go under its line. */
export function argumentDifferences(rule: Rule, call: Call): TextLine[] {
  const given = argumentsFor(rule, call);
  if (!given) return [];
  const wanted = wantedArguments(rule);
  const differences = wanted.fixed.slice(0, given.args.length).flatMap((value, at): TextLine[] => {
    if (argumentMatches(rule, given, at)) return [];
    const caveat = given.cut?.includes(at) ? ' (it was too large to copy whole, so later changes may show)' : '';
    const details = describeDifferences(given.remembered[at], value, '', given.earlier).map((text) => ['  ', ...text]);
    return [[`argument ${at + 1} differs${caveat}:`], ...details];
  });
  const lines = [...arityNote(given.args.length, wanted), ...differences];
  const kept = settings.full ? lines : lines.slice(0, MOST_LINES_OF_DIFFERENCES);
  if (kept.length < lines.length) kept.push([dim('… -vv shows all')]);
  return kept.map((text) => ['    ', ...text]);
}
