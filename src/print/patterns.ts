import type { Line } from '../core/text.js';
import { real } from '../core/timers.js';
import { attempt } from '../core/values.js';
import { excerpt, placeIn } from './excerpt.js';
import { printShort } from './print.js';

/** The time limit for `closestMatch`, in milliseconds. Each try may be as slow as the check itself was. */
const LONGEST_SEARCH = 100;
const SHORTEST_WORTH_SHOWING = 3;

/** Unlike the pattern's own `exec`, this neither reads nor moves the position of a global or sticky one. */
const firstMatch = (text: string, source: string, flags: string): RegExpExecArray | null =>
  new RegExp(source, flags).exec(text);

/** Where a pattern is found in a text. */
export function whereMatched(text: string, pattern: RegExp, name: string): Line[] {
  const match = firstMatch(text, pattern.source, pattern.flags);
  if (!match) return [];
  const heading = `${printShort(pattern)} matches ${name} ${placeIn(text, match.index)}`;
  return [[heading], ...excerpt(text, match.index, match[0].length)];
}

/** For a pattern that does not match, shows where its longest prefix does. The text departs from the pattern there. */
export function closestMatch(text: string, { source, flags }: RegExp): Line[] {
  const deadline = real.now() + LONGEST_SEARCH;
  for (let end = source.length - 1; end >= SHORTEST_WORTH_SHOWING && real.now() < deadline; end--) {
    // Skips prefixes that end inside `{2,3}` or `\u1234`, or in `|`. They would mean something else.
    if (/\{[\d,]*$|\\[ux][\da-f]*$|\|$/i.test(source.slice(0, end))) continue;
    const match = attempt(() => firstMatch(text, source.slice(0, end), flags));
    if (!match) continue;
    if (match[0].length < SHORTEST_WORTH_SHOWING) break;
    const heading = `only the pattern's start, ${printShort(new RegExp(source.slice(0, end)))}, matches, ${placeIn(text, match.index)}`;
    return [[heading], ...excerpt(text, match.index, match[0].length)];
  }
  return [];
}
