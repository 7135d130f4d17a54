import type { Line } from '../core/text.js';
import { isObject } from '../core/values.js';
import { bound, indented, leftOut, limit } from '../print/bound.js';
import { SHORT_WIDTH, printShort } from '../print/print.js';
import { counted } from '../print/quote.js';
import { ABSENT, asItemOf, differenceLines, distance } from '../print/wording.js';
import { explaining, type MatchContext } from './comparison.js';
import { isEqual } from './equality.js';
import { noteOn } from './notes.js';
import { differences, pathOf, type Place } from './walk.js';

const MOST_COUNTED = 1000;
const MOST_RANKED = 20;
const MOST_LINES = 24;
const MOST_LINES_FOR_ONE = 32;
const MOST_STEPS = 16;

function linesFor(place: Place, rootName: string, context: MatchContext): Line[] {
  const { actual, expected, mode, rules } = place;
  const path = pathOf(place, rootName, limit(MOST_STEPS));
  const isPair = !rules && actual !== ABSENT && expected !== ABSENT;
  const note = isPair ? (mode?.note?.(actual, expected) ?? noteOn(actual, expected)) : undefined;
  const holder = typeof place.key === 'number' && place.parent?.actual;
  const [got, wanted] = [asItemOf(holder, actual), asItemOf(holder, expected)];
  const reasons = rules?.explain?.(actual, context) ?? [];
  const lines = differenceLines(path && path + ': ', got, wanted, note, reasons.length ? SHORT_WIDTH : undefined);
  return [...lines, ...indented(reasons)];
}

/** As `describeDifferences`, but it throws what reading the values throws. */
export function listDifferences(actual: unknown, expected: unknown, context: MatchContext, rootName = ''): Line[] {
  const lines: Line[] = [];
  let count = 0;
  let shown = 0;
  for (const place of differences(actual, expected, context)) {
    if (shown === count++) {
      const more = bound(linesFor(place, rootName, context), MOST_LINES_FOR_ONE);
      if (!shown || lines.length + more.length <= limit(MOST_LINES)) {
        for (const line of more) lines.push(line);
        shown++;
      }
    }
    if (count > limit(MOST_COUNTED)) break;
  }
  if (count < 2) return lines;
  const isCapped = count > limit(MOST_COUNTED);
  const heading = isCapped ? `more than ${MOST_COUNTED} differences:` : `${count} differences:`;
  const rest = isCapped ? 'the other differences' : counted(count - shown, 'more difference');
  return [[heading], ...indented(shown < count ? [...lines, leftOut(rest)] : lines)];
}

/** Only what differs, each with its path. It is empty exactly when the values are equal. */
export function describeDifferences(
  actual: unknown,
  expected: unknown,
  rootName?: string,
  earlier?: MatchContext['earlier'],
): Line[] {
  try {
    return listDifferences(actual, expected, { ...explaining(), earlier }, rootName);
  } catch (error) {
    return [[`the differences could not be listed: ${printShort(error, 120)}`]];
  }
}

/** How far apart two values are, to rank near misses: 0 when they are equal, and 1 or more for each difference. */
export function countDifferences(actual: unknown, expected: unknown, context = explaining()): number {
  if (!isObject(actual) && !isObject(expected)) return isEqual(actual, expected) ? 0 : distance(actual, expected);
  let total = 0;
  let count = 0;
  try {
    for (const place of differences(actual, expected, context)) {
      total += place.rules ? 2 : distance(place.actual, place.expected);
      if (++count === MOST_RANKED) break;
    }
    return total;
  } catch {
    return 2 * MOST_RANKED;
  }
}
