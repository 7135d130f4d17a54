import { relative } from 'node:path';
import { originOf } from '../check/stack.js';
import type { Problem } from '../core/problems.js';
import { settings } from '../core/settings.js';
import { placeOf, siteOf } from '../core/site-table.js';
import { type Line as TextLine, joinLines, plainLines } from '../core/text.js';
import { printShort } from '../explain/print.js';
import { countDifferences, describeDifferences } from '../match/differences.js';
import { describeRange } from './counts.js';
import { argumentMatches, argumentsFor, matches, wantedArguments } from './matching.js';
import { ANY, type Call, type Line, nameOf } from './model.js';

const [MAX_LISTED, MAX_RANKED, MAX_EXPLAINED] = [12, 1000, 2];
type OwnerOf = (call: Call) => Line | undefined;

const dim = (text: string): TextLine[number] => ({ text, style: 'dim' });
const lineNumber = (line: Line): number => siteOf(line.table, line.index).line;
const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function callLine(call: Call, note?: string): TextLine {
  const args = call.remembered.map((value) => printShort(value, call.args.length > 2 ? 30 : 50));
  const place = originOf(call.origin);
  const where = place && `at ${relative(process.cwd(), place.file).replaceAll('\\', '/')}:${place.line}`;
  return [
    `  ${nameOf(call)}(${args.join(', ')})`,
    dim(
      ['', where, note && `(${note})`]
        .filter((part) => part !== undefined && part !== '')
        .map((part) => `  ${part}`)
        .join(''),
    ),
  ];
}

function listed<T>(items: readonly T[], lines: (item: T, index: number) => TextLine[]): TextLine[] {
  const shown = settings.full ? items : items.slice(0, MAX_LISTED);
  const rest = items.length - shown.length;
  return [...shown.flatMap(lines), ...(rest > 0 ? [[dim(`  … and ${rest} more; -vv shows all`)]] : [])];
}

function problem(line: Line, heading: string, details: TextLine[]): Problem {
  const { source, indent } = siteOf(line.table, line.index);
  const written = plainLines(source.replace(new RegExp(`\\n[ \\t]{0,${indent}}`, 'g'), '\n'));
  const explanation = joinLines([[heading], [], ...written, [], ...details]);
  return { kind: 'interaction', explanation, place: placeOf(line.table, line.index) };
}

/** 0 for a matching call. Another method is further away than any difference in the arguments. */
function distance(line: Line, call: Call): number {
  const given = argumentsFor(line, call);
  if (!given) return Number.MAX_SAFE_INTEGER;
  const { fixed, open } = wantedArguments(line);
  const extra = given.args.length - fixed.length;
  const compared = fixed.slice(0, given.args.length);
  const unlike = compared.map((wanted, at) =>
    argumentMatches(wanted, given, at) ? 0 : 1000 + countDifferences(given.remembered[at], wanted),
  );
  return unlike.reduce((sum, each) => sum + each, (open ? Math.max(0, -extra) : Math.abs(extra)) * 1500);
}

function argumentDifferences(line: Line, call: Call): TextLine[] {
  const given = argumentsFor(line, call);
  if (!given) return [];
  const { fixed, open } = wantedArguments(line);
  const lines = fixed.slice(0, given.args.length).flatMap((wanted, at): TextLine[] => {
    if (argumentMatches(wanted, given, at)) return [];
    return [
      [`argument ${at + 1} differs:`],
      ...describeDifferences(given.remembered[at], wanted).map((text) => ['  ', ...text]),
    ];
  });
  if (open ? given.args.length < fixed.length : given.args.length !== fixed.length)
    lines.unshift([
      `it has ${plural(given.args.length, 'argument')}, but ${open ? 'at least ' : ''}${fixed.length} ${fixed.length === 1 ? 'was' : 'were'} wanted`,
    ]);
  const kept = settings.full ? lines : lines.slice(0, 12);
  if (kept.length < lines.length) kept.push([dim('… -vv shows all')]);
  return kept.map((text) => ['    ', ...text]);
}

export function tooFew(
  line: Line,
  claimed: Call[],
  seen: { calls: readonly Call[]; elsewhere: readonly Call[]; ownerOf: OwnerOf },
): Problem {
  const subject = line.mock === ANY ? 'any mock' : line.mock.name;
  const others = seen.calls.filter(
    (call) => (line.mock === ANY || call.mock === line.mock) && seen.ownerOf(call) !== line,
  );
  const ranked = others
    .map((call, at) => ({ call, distance: at < MAX_RANKED ? distance(line, call) : Infinity }))
    .sort((a, b) => (a.distance === b.distance ? 0 : a.distance - b.distance));
  const details: TextLine[] =
    claimed.length > 0 ? [['Matching calls:'], ...listed(claimed, (call) => [callLine(call)]), []] : [];
  if (ranked.length === 0) details.push([`There was no ${claimed.length > 0 ? 'other ' : ''}call on ${subject}.`]);
  else details.push([`Other calls on ${subject}, most similar first:`]);
  details.push(
    ...listed(ranked, ({ call }, at) => {
      const owner = seen.ownerOf(call);
      const differences = at < MAX_EXPLAINED || settings.full ? argumentDifferences(line, call) : [];
      return [callLine(call, owner && `counted on line ${lineNumber(owner)}`), ...differences];
    }),
  );
  const outside = seen.elsewhere.filter((call) => matches(line, call));
  if (outside.length > 0)
    details.push(
      [],
      ['These match, but were not made during this `when`:'],
      ...listed(outside, (call) => [callLine(call)]),
    );
  return problem(line, `Too few calls: wanted ${describeRange(line.count!)}, got ${claimed.length}`, details);
}

export function tooMany(line: Line, calls: Call[], surplus: Set<Call>, ownerOf: OwnerOf): Problem {
  const countedByOther = (call: Call): Line | undefined =>
    surplus.has(call) || ownerOf(call) === line ? undefined : ownerOf(call);
  const note = (call: Call): string | undefined => {
    const other = countedByOther(call);
    return other
      ? `counted on line ${lineNumber(other)}`
      : surplus.has(call) && line.count!.max > 0
        ? 'too many'
        : undefined;
  };
  const got = calls.filter((call) => !countedByOther(call)).length;
  const details = [['Matching calls, in order:'], ...listed(calls, (call) => [callLine(call, note(call))])];
  return problem(line, `Too many calls: wanted ${describeRange(line.count!)}, got ${got}`, details);
}

/** `happened[late]` is the first call that came after a call of a later `then`. */
export function wrongOrder(happened: { call: Call; line: Line }[], late: number): Problem {
  const skipped = settings.full ? 0 : Math.max(0, late - MAX_LISTED + 2);
  const details = listed(happened.slice(skipped), ({ call, line }, at) => {
    const verdict = skipped + at === late - 1 ? ', too early' : '';
    return [callLine(call, `for line ${lineNumber(line)}${verdict}`)];
  });
  const heading = `Wrong order: this call came before the one that line ${lineNumber(happened[late].line)} expects`;
  const earlier = skipped > 0 ? [[dim(`  … ${plural(skipped, 'earlier call')}`)]] : [];
  return problem(happened[late - 1].line, heading, [['The order that happened:'], ...earlier, ...details]);
}
