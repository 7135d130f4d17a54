import { settings } from '../core/settings.js';
import type { Line } from '../core/text.js';
import { gapsBetween, trimmed, type Gap } from './align.js';
import { clipLine, limit, textOf } from './bound.js';
import { escapeCharacter } from './quote.js';
import { displayWidth, graphemes, spaces } from './width.js';

export type Side = 'expected' | 'actual';

const CONTEXT = 24;
const LONGEST_COMPARED = 2000;

/** Each text cut into stretches. Those at even indexes are the same in both texts, and those at odd indexes differ. */
type Stretches = Record<Side, string[]>;

export const commonEnds = (actual: ArrayLike<string>, expected: ArrayLike<string>): Gap =>
  trimmed(actual.length, expected.length, (left, right) => actual[left] === expected[right]);

const isWordPart = (character = ''): boolean => /^\w$/.test(character);

/** The index at which each word, and each character between words, starts. The text's length comes last. */
const wordStarts = (characters: string[]): number[] => [
  ...characters.flatMap((character, at) => (isWordPart(character) && isWordPart(characters[at - 1]) ? [] : at)),
  characters.length,
];

const gapsIn = (actual: string[], expected: string[]): Gap[] =>
  gapsBetween(actual.length, expected.length, (left, right) => actual[left] === expected[right]);

/** Compares words first, so that letters in common by chance do not break up a word that was replaced. */
function stretchesOf(actualText: string, expectedText: string): Stretches {
  const [actual, expected] = [graphemes(actualText), graphemes(expectedText)];
  const [left, right] = [wordStarts(actual), wordStarts(expected)];
  const words = (text: string[], starts: number[]): string[] =>
    starts.slice(1).map((end, at) => text.slice(starts[at], end).join(''));
  const stretches: Stretches = { actual: [], expected: [] };
  let done = 0;
  for (const gap of gapsIn(words(actual, left), words(expected, right))) {
    const start = left[gap.actualFrom];
    const got = actual.slice(start, left[gap.actualTo]);
    const wanted = expected.slice(right[gap.expectedFrom], right[gap.expectedTo]);
    const inner = gapsIn(got, wanted);
    const kept = inner.reduce((count, { actualFrom, actualTo }) => count - (actualTo - actualFrom), got.length);
    for (const part of kept * 2 > Math.max(got.length, wanted.length) ? inner : [commonEnds(got, wanted)]) {
      const same = actual.slice(done, start + part.actualFrom).join('');
      stretches.actual.push(same, got.slice(part.actualFrom, part.actualTo).join(''));
      stretches.expected.push(same, wanted.slice(part.expectedFrom, part.expectedTo).join(''));
      done = start + part.actualTo;
    }
  }
  for (const side of Object.values(stretches)) side.push(actual.slice(done).join(''));
  return stretches;
}

/** The part of two texts around their first difference. */
function excerpts(actual: string, expected: string, width: number): Stretches {
  const gap = commonEnds(actual, expected);
  const fits = Math.max(actual.length, expected.length) <= width;
  let from = fits ? 0 : Math.max(gap.actualFrom - limit(CONTEXT), 0);
  if (/[\uDC00-\uDFFF]/.test(actual.charAt(from))) from = Math.max(from - 1, 0);
  const cut = (text: string, to: number): string =>
    (from ? '…' : '') + text.slice(from, Math.min(to + limit(2 * width), from + limit(LONGEST_COMPARED)));
  return stretchesOf(cut(actual, gap.actualTo), cut(expected, gap.expectedTo));
}

export interface Marking {
  /** What comes before each side's text. Both have the same width. */
  labels: Record<Side, string>;
  /** The quotation mark, if any. */
  mark: string;
  /** Prints a stretch. `last` is whether it ends the text. */
  show(text: string, last: boolean): string;
}

function caretsUnder(line: Line, indent: number): Line[] {
  const isChange = (piece: Line[number]): boolean => typeof piece !== 'string' && piece.style.endsWith('change');
  const carets = line.map((piece) => (isChange(piece) ? '^' : ' ').repeat(displayWidth(textOf(piece))));
  const text = carets.join('').trimEnd();
  return text ? [[spaces(indent) + text]] : [];
}

/** Both texts, each over a row of `^` under the characters that the other lacks. */
export function markedLines(actual: string, expected: string, { labels, mark, show }: Marking): Line[] {
  const indent = labels.actual.length + mark.length;
  const width = Math.max(Math.min(settings.width, 160) - indent - 6, 40);
  const stretches = excerpts(actual, expected, width);
  const looksAlike = (at: number): boolean => stretches.actual[at].normalize() === stretches.expected[at].normalize();
  return (['expected', 'actual'] as const).flatMap((side) => {
    const last = stretches[side].findLastIndex(Boolean);
    const pieces: Line = stretches[side].map((stretch, at) => {
      const text = show(stretch, at === last);
      if (at % 2 === 0) return { text, style: side };
      return { text: looksAlike(at) ? text.replace(/[^ -~]/gu, escapeCharacter) : text, style: `${side}-change` };
    });
    const line = clipLine(pieces, limit(width));
    return [
      [{ text: labels[side] + mark, style: side }, ...line, { text: mark, style: side }],
      ...caretsUnder(line, indent),
    ];
  });
}

/** From 0, for strings with nothing in common, to nearly 1. */
export function stringLikeness(actual: string, expected: string): number {
  // Long paths and addresses share their start, so they are judged by what follows it.
  const skipped = Math.max(commonEnds(actual.slice(0, 2000), expected.slice(0, 2000)).actualFrom - 50, 0);
  const [got, wanted] = [actual, expected].map((text) => text.slice(skipped, skipped + 100).toLowerCase());
  const gap = commonEnds(got, wanted);
  let unused = wanted;
  for (const character of got) unused = unused.replace(character, '');
  const inCommon = gap.actualFrom + got.length - gap.actualTo + wanted.length - unused.length;
  return (inCommon + 2 * skipped) / (2 * (Math.max(got.length, wanted.length) + skipped) + 1);
}
