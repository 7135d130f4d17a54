import type { Line } from '../core/text.js';
import { changesIn, gapsBetween } from './align.js';
import { dim, leftOut, limit } from './bound.js';
import { commonEnds, markedLines, stringLikeness, type Side } from './marks.js';
import { counted, escapeText, quoteMarkFor, showInvisible } from './quote.js';
import { clip } from './width.js';

const CONTEXT_LINES = 2;
const MOST_LINES = 24;
const MOST_COUNTED = 1000;
const LONGEST_ANALYSED = 200_000;

/** Differences that are hard to see, each with a way to remove it. */
const SUBTLE: [name: string, remove: (text: string) => string][] = [
  ['line endings (CRLF and LF)', (text) => text.replaceAll('\r\n', '\n')],
  ['the newline at the end', (text) => text.replace(/\r?\n$/, '')],
  ['trailing space', (text) => text.replace(/(?<![ \t])[ \t]+$/gm, '')],
  ['no-break spaces', (text) => text.replace(/[\xA0\u202F]/g, ' ')],
  ['Unicode normal form (NFC and NFD)', (text) => text.normalize()],
  ['white space', (text) => text.replace(/\s/g, '')],
  ['case', (text) => text.toLowerCase()],
];

function subtleNote(actual: string, expected: string, at: number): Line[] {
  const isShort = actual.length + expected.length < LONGEST_ANALYSED;
  const subtle = isShort && SUBTLE.find(([, remove]) => remove(actual) === remove(expected));
  if (subtle) return [[`they differ only in ${subtle[0]}`]];
  // Letters of different alphabets can look the same.
  const pair = expected.charAt(at) + actual.charAt(at);
  if (!/^\p{L}{2}$/u.test(pair) || !/\w\W|\W\w/.test(pair)) return [];
  const code = (letter: string): string =>
    `${letter} (U+${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')})`;
  return [[`expected ${code(pair[0])}, but got ${code(pair[1])}`]];
}

function showLine(text: string, last = true): string {
  const shown = showInvisible(text);
  return last ? shown.replace(/(?<! ) +(?=(\\r)?$)/, (trailing) => '·'.repeat(trailing.length)) : shown;
}

function lineDiff(actualText: string, expectedText: string): Line[] {
  const texts = { actual: actualText.split('\n'), expected: expectedText.split('\n') };
  const { actual, expected } = texts;
  const same = (left: number, right: number): boolean => actual[left] === expected[right];
  const digits = String(Math.max(actual.length, expected.length)).length;
  const label = (index: number, sign: string): string => `${String(index + 1).padStart(digits)} ${sign} `;
  const whole = (side: Side, index: number, sign: string): string =>
    (label(index, sign) + clip(showLine(texts[side][index].slice(0, limit(1000))), limit(90))).trimEnd();
  const lines: Line[] = [];
  let shownTo = 0;
  let hidden = 0;
  const addContext = (upTo: number, beforeChange: boolean): void => {
    const afterChange = lines.length ? shownTo + CONTEXT_LINES : 0;
    const resume = beforeChange ? upTo - CONTEXT_LINES : upTo;
    for (; shownTo < upTo; shownTo++) {
      if (shownTo < afterChange || shownTo >= resume) lines.push([dim(whole('actual', shownTo, ' '))]);
      else {
        lines.push([dim('…'.padStart(digits))]);
        shownTo = resume - 1;
      }
    }
  };
  const distance = (left: number, right: number): number => -stringLikeness(actual[left], expected[right]);
  for (const [left, right, position] of changesIn(gapsBetween(actual.length, expected.length, same), distance)) {
    if (same(left, right)) continue;
    if (lines.length >= limit(MOST_LINES)) {
      if (++hidden > MOST_COUNTED) return [...lines, leftOut(`over ${MOST_COUNTED} differing lines`)];
      continue;
    }
    addContext(position, true);
    if (left >= 0) shownTo++;
    if (left < 0) lines.push([{ text: whole('expected', right, '-'), style: 'expected' }]);
    else if (right < 0) lines.push([{ text: whole('actual', left, '+'), style: 'actual' }]);
    else {
      const labels = { expected: label(right, '-'), actual: label(left, '+') };
      lines.push(...markedLines(actual[left], expected[right], { labels, mark: '', show: showLine }));
    }
  }
  if (hidden) lines.push(leftOut(counted(hidden, 'more differing line')));
  else addContext(actual.length, false);
  return lines;
}

/** How two unequal strings differ. The first line is a heading. */
export function describeStrings(actual: string, expected: string): Line[] {
  const at = commonEnds(actual, expected).actualFrom;
  const note = subtleNote(actual, expected, at);
  if ([actual, expected].some((text) => /\n[^]/.test(text)))
    return [['the lines differ (- expected, + actual)'], ...note, ...lineDiff(actual, expected)];
  const mark = quoteMarkFor(actual + expected);
  const labels = { expected: 'expected: ', actual: 'actual:   ' };
  const lines = markedLines(actual, expected, { labels, mark, show: (text) => escapeText(text, mark) });
  const lengths =
    actual.length === expected.length ? '' : ` (expected length ${expected.length}, got ${actual.length})`;
  const isCut =
    Math.max(actual.length, expected.length) > 40 &&
    lines.flat().some((piece) => typeof piece !== 'string' && /^…|…$/.test(piece.text));
  return [[`the strings differ at index ${at}${lengths}`], ...lines, ...note, ...(isCut ? [leftOut('the rest')] : [])];
}
