import { isAssertionFailure } from '../check/condition.js';
import { valuesBehind } from '../check/failure-values.js';
import { type Raised, kindOf } from '../check/scope.js';
import type { Problem } from '../core/problems.js';
import { settings } from '../core/settings.js';
import { placeOf, siteOf } from '../core/site-table.js';
import { type Line as TextLine, type StyledText, joinLines, plainLines } from '../core/text.js';
import { attempt, isError } from '../core/values.js';
import { countDifferences } from '../match/differences.js';
import { withFormatFailure } from '../print/plugin-failures.js';
import { describeRange } from './counts.js';
import { argumentDifferences, argumentFindings, callLine, lineNumber, listCalls, listed } from './listing.js';
import { argumentMatches, argumentsFor, matches, wantedArguments } from './matching.js';
import { ANY, type MockCall, type Interaction, type Statement, isPartOf } from './model.js';
import { tryAside } from './try-aside.js';

const [MOST_RANKED, MOST_EXPLAINED] = [1000, 2];
type OwnerOf = (call: MockCall) => Interaction | undefined;

/** What may explain a missing call: the calls outside the count's `when`, and a promise that was not awaited. */
export interface Outside {
  calls: readonly MockCall[];
  unawaited?: Statement;
}

function sourceOf({ table, index }: Statement): TextLine[] {
  const { source, indent } = siteOf(table, index);
  return plainLines(source.replace(new RegExp(`\\n[ \\t]{0,${indent}}`, 'g'), '\n'));
}

const explain = (lines: () => TextLine[]): StyledText => joinLines(withFormatFailure(lines));

function problem(line: Interaction, heading: string, details: () => TextLine[]): Problem {
  const explanation = explain(() => [[heading], [], ...sourceOf(line), [], ...details()]);
  return { kind: 'interaction', explanation, place: placeOf(line.table, line.index) };
}

/** 0 for a matching call. Another method is further away than any difference in the arguments. */
function distance(line: Interaction, call: MockCall): number {
  const given = argumentsFor(line, call);
  if (!given) return Number.MAX_SAFE_INTEGER;
  const { fixed, open } = wantedArguments(line);
  const extra = given.args.length - fixed.length;
  const compared = fixed.slice(0, given.args.length);
  const unlike = compared.map((wanted, at) =>
    argumentMatches(line, given, at) ? 0 : 1000 + countDifferences(given.remembered[at], wanted),
  );
  return unlike.reduce((sum, each) => sum + each, (open ? Math.max(0, -extra) : Math.abs(extra)) * 1500);
}

/** Only so many calls of the method are compared, however many there are of others. */
function mostSimilarFirst(line: Interaction, calls: MockCall[]): MockCall[] {
  let ranked = 0;
  const far = Number.MAX_SAFE_INTEGER - 1;
  return calls
    .map((call) => ({ call, away: argumentsFor(line, call) && ++ranked > MOST_RANKED ? far : distance(line, call) }))
    .sort((a, b) => a.away - b.away)
    .map(({ call }) => call);
}

function likelyCauses(line: Interaction, { calls, unawaited }: Outside, isMethodUncalled: boolean): TextLine[] {
  const causes: TextLine[] = [];
  const outside = calls.filter((call) => matches(line, call));
  if (outside.length > 0)
    causes.push([], ['These match, but were not made during this `when`:'], ...listCalls(outside));
  if (unawaited)
    causes.push([], [`Nothing awaits the promise on line ${lineNumber(unawaited)}. Put \`await\` before it.`]);
  else if (isMethodUncalled && outside.length === 0 && line.mock !== ANY && line.mock.real)
    causes.push(
      [],
      ['A spy sees neither calls on its original, nor those that the real object makes to itself. spyOn() sees both.'],
    );
  return causes;
}

/**
 * Lists matching calls on other mocks. If there are none and the line's mock was never called, lists all their calls.
 */
function onOtherMocks(line: Interaction, calls: MockCall[], isUncalled: boolean): TextLine[] {
  const wouldMatch = (call: MockCall): boolean | undefined =>
    tryAside(() => matches({ ...line, mock: call.mock }, call));
  const same =
    line.key === ANY
      ? []
      : calls
          .filter((call) => call.key === line.key)
          .slice(0, MOST_RANKED)
          .filter(wouldMatch);
  if (same.length > 0) return [[], ['This call was made on another mock:'], ...listCalls(same)];
  if (!isUncalled || calls.length === 0) return [];
  // The last call gets more room, since it often shows the reason: `onError(…)` instead of `onDone()`, say.
  const isAtFault = (call: MockCall): boolean => call === calls.at(-1);
  return [[], ['Calls on other mocks:'], ...listCalls(calls, { isAtFault })];
}

export function tooFew(
  line: Interaction,
  claimed: MockCall[],
  seen: { calls: readonly MockCall[]; outside: Outside; ownerOf: OwnerOf },
): Problem {
  const subject = line.mock === ANY ? 'any mock' : line.mock.name;
  const isOnMock = (call: MockCall): boolean => line.mock === ANY || isPartOf(line.mock, call);
  const others = seen.calls.filter((call) => isOnMock(call) && seen.ownerOf(call) !== line);
  const note = (call: MockCall): string | undefined => {
    const owner = seen.ownerOf(call);
    return owner && `counted on line ${lineNumber(owner)}`;
  };
  const differences = (call: MockCall, at: number): TextLine[] =>
    at < MOST_EXPLAINED || settings.full ? argumentDifferences(line, call) : [];
  const elsewhere = seen.calls.filter((call) => !isOnMock(call) && !seen.ownerOf(call));
  const details = (): TextLine[] => [
    ...(claimed.length > 0 ? [['Matching calls:'], ...listCalls(claimed), []] : []),
    others.length > 0
      ? [`Other calls on ${subject}, most similar first:`]
      : [
          `There was no ${claimed.length > 0 ? 'other ' : ''}call on ${subject}${seen.outside.calls.length > 0 ? ' during `when`' : ''}.`,
        ],
    ...listCalls(mostSimilarFirst(line, others), { note, details: differences }),
    ...onOtherMocks(line, elsewhere, others.length + claimed.length === 0),
    ...likelyCauses(line, seen.outside, !seen.calls.some((call) => argumentsFor(line, call))),
  ];
  return problem(line, `Too few calls: wanted ${describeRange(line.count!)}, got ${claimed.length}`, details);
}

export function tooMany(line: Interaction, calls: MockCall[], surplus: Set<MockCall>, ownerOf: OwnerOf): Problem {
  const countedByOther = (call: MockCall): Interaction | undefined =>
    surplus.has(call) || ownerOf(call) === line ? undefined : ownerOf(call);
  const note = (call: MockCall): string | undefined => {
    const other = countedByOther(call);
    if (other) return `counted on line ${lineNumber(other)}`;
    return surplus.has(call) && line.count!.max > 0 ? 'too many' : undefined;
  };
  const got = calls.filter((call) => !countedByOther(call)).length;
  const [first] = surplus;
  const details = (): TextLine[] => [
    ['Matching calls, in order:'],
    ...listCalls(calls, {
      note,
      isAtFault: (call) => surplus.has(call),
      details: (call) => (call === first ? argumentFindings(line, call) : []),
    }),
  ];
  return problem(line, `Too many calls: wanted ${describeRange(line.count!)}, got ${got}`, details);
}

/** `happened[late]` is the first call that came after a call of a later `then`. */
export function wrongOrder(happened: { call: MockCall; line: Interaction }[], late: number): Problem {
  const describe = ({ call, line }: (typeof happened)[number], at: number): TextLine[] => [
    callLine(call, `for line ${lineNumber(line)}${at === late - 1 ? ', too early' : ''}`),
  ];
  const heading = `Calls in the wrong order: this one came before the one that line ${lineNumber(happened[late].line)} expects`;
  return problem(happened[late - 1].line, heading, () => [
    ['The order that happened:'],
    ...listed(happened, describe, late),
  ]);
}

export function cameTooLate(unawaited: Statement, line: Interaction, late: MockCall[]): Problem {
  const explanation = explain(() => [
    ...sourceOf(unawaited),
    [],
    [
      `\`when\` does not await this promise, and the count on line ${lineNumber(line)} held only because these calls came too late:`,
    ],
    ...listed(late, (call) => [callLine(call)]),
    ['Put `await` before it, or `void` if the calls are meant to come later.'],
  ]);
  return { kind: 'misuse', explanation, place: placeOf(unawaited.table, unawaited.index) };
}

export function cameWhileWaiting(line: Interaction, late: MockCall[]): Problem {
  const explanation = explain(() => [
    ...sourceOf(line),
    [],
    ['This count covers the calls of `when`, and holds only because these came later, while `then` was waiting:'],
    ...listed(late, (call) => [callLine(call)]),
    ['Move the waiting into `when`. If the calls are meant to come later, put the count before the `await`.'],
  ]);
  return { kind: 'misuse', explanation, place: placeOf(line.table, line.index) };
}

export function cameFromEarlier(line: Interaction, calls: MockCall[], feature: string | undefined): Problem {
  const explanation = explain(() => [
    ...sourceOf(line),
    [],
    [
      `This line cannot see these calls, which came from work that ${feature ? `'${feature}'` : 'an earlier feature'} started:`,
    ],
    ...listed(calls, (call) => [callLine(call)]),
    [
      'If that work serves several features, as a server or a queue does, start it in setupSpec(). If not, await it there.',
    ],
  ]);
  return { kind: 'misuse', explanation, place: placeOf(line.table, line.index) };
}

/** `undefined` itself, or what arithmetic and text make of it: `NaN`, `'Hello, undefined'`. */
const comesFromUndefined = (value: unknown): boolean =>
  value === undefined || Number.isNaN(value) || (typeof value === 'string' && /\b(?:undefined|NaN)\b/.test(value));

/** The engine's error for using `undefined` as an object. Only its message tells it from other `TypeError`s. */
const isCrashOnUndefined = (value: unknown): boolean =>
  attempt(() => isError(value) && /TypeError$/.test(value.name) && /undefined|is not iterable/.test(value.message)) ??
  false;

/**
 * For a failure about an `undefined`: a paragraph on the unanswered call that it probably came from. Otherwise empty.
 */
export function missingAnswerNote(raised: Raised, calls: readonly MockCall[]): string {
  const unanswered = calls.filter((call) => call.unanswered);
  const kind = kindOf(raised.error) ?? (isAssertionFailure(raised.error) ? 'condition' : 'exception');
  if (unanswered.length === 0 || (kind !== 'condition' && kind !== 'exception')) return '';
  const values = valuesBehind(raised);
  const isCrash = kind === 'exception' && values.some(isCrashOnUndefined);
  if (!isCrash && !values.some(comesFromUndefined)) return '';
  // Many calls need no answer, so one whose method has none at all is blamed only for a crash.
  const call = unanswered.findLast((each) => each.unanswered!.near) ?? (isCrash && unanswered.at(-1));
  if (!call) return '';
  const near = call.unanswered!.near as Interaction | undefined;
  const heading = near
    ? `This call returned undefined, because the answer on line ${lineNumber(near)} is for other arguments:`
    : 'This call had no answer, so it returned undefined:';
  return `\n\n${joinLines([[heading], callLine(call), ...(near ? argumentDifferences(near, call) : [])]).text}`;
}
