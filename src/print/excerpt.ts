import { settings } from '../core/settings.js';
import type { Line } from '../core/text.js';
import { indented, leftOut, limit } from './bound.js';
import { commonEnds } from './marks.js';
import { printShort } from './print.js';
import { counted, quote, showInvisible } from './quote.js';
import { clip, displayWidth, hasCut, spaces } from './width.js';

const [BEFORE, AFTER, LONGEST_MARKED] = [30, 40, 60];
/** A text up to this length is never cut in a diagram. */
export const ALWAYS_WHOLE = 24;
const MOST_LINES = 12;

/** `slice`, without half of a surrogate pair at either end. */
const part = (text: string, from: number, to?: number): string =>
  text.slice(Math.max(from, 0), to).replace(/^[\uDC00-\uDFFF]|[\uD800-\uDBFF]$/g, '');

/** `at index 7`, with the line too if the text has several. */
export function placeIn(text: string, index: number): string {
  if (!text.trimEnd().includes('\n')) return `at index ${index}`;
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) line++;
  return `at index ${index}, on line ${line}`;
}

/** A part of a text in its surroundings, over a row of `^`. */
export function excerpt(text: string, index: number, length: number): Line[] {
  if (text.length <= ALWAYS_WHOLE) return [];
  const end = index + length;
  const before = showInvisible((index > BEFORE ? '…' : '') + part(text, index - BEFORE, index));
  const marked = clip(showInvisible(part(text, index, Math.min(end, index + limit(1000)))), limit(LONGEST_MARKED));
  const after = showInvisible(part(text, end, end + AFTER) + (end + AFTER < text.length ? '…' : ''));
  // The line must fit the terminal, or it would wrap and no longer stand over its `^`.
  const room = Math.max(settings.width - 6 - displayWidth(before + marked), 12);
  return [
    ['  ', before, { text: marked, style: 'actual-change' }, clip(after, room)],
    [spaces(2 + displayWidth(before)) + '^'.repeat(Math.max(displayWidth(marked), 1))],
  ];
}

/** For a failed `startsWith` or `endsWith`: both texts, around the first character from that side that differs. */
export function otherEnd(text: string, wanted: string, side: 'start' | 'end'): Line[] {
  const same = side === 'start' ? commonEnds(text, wanted).actualFrom : commonEnding(text, wanted);
  const [near, far] = [Math.max(same - BEFORE, 0), same + AFTER];
  const [expected, actual] = [wanted, text].map((whole) => {
    const [from, to] = side === 'start' ? [near, far] : [whole.length - far, whole.length - near];
    return quote((from > 0 ? '…' : '') + part(whole, from, to) + (to < whole.length ? '…' : ''));
  });
  const width = side === 'end' ? Math.max(displayWidth(expected), displayWidth(actual)) : 0;
  return [
    [`the ${side} differs`],
    ['expected: ', spaces(width - displayWidth(expected)), { text: expected, style: 'expected' }],
    ['actual:   ', spaces(width - displayWidth(actual)), { text: actual, style: 'actual' }],
  ];
}

function commonEnding(left: string, right: string): number {
  let count = 0;
  while (count < right.length && left.at(-1 - count) === right.at(-1 - count)) count++;
  return count;
}

/** The columns for a value that stands under the diagram, indented. */
export const lineWidth = (): number => Math.max(Math.min(settings.width, 160) - 6, 40);

function wrapped(text: string): string[] {
  const width = lineWidth();
  const pieces = new RegExp(`[^]{1,${width}}$|[^]{${width >> 1},${width - 1}}[ >]|[^]{1,${width}}`, 'gu');
  return text.split('\n').flatMap(
    (line) =>
      showInvisible(line)
        .match(pieces)
        ?.map((piece, at, all) => (at < all.length - 1 ? piece.trimEnd() : piece)) ?? '',
  );
}

/** A text without quotes, wrapped into lines. Of a long one, only the start and the end are shown. */
export function textLines(text: string): Line[] {
  const half = limit(MOST_LINES / 2);
  const most = half * 200;
  const isHuge = text.length > 2 * most;
  const lines = wrapped(isHuge ? `${part(text, 0, most)}\n${part(text, text.length - most)}` : text);
  const shown = (texts: string[]): Line[] => texts.map((line) => (line ? [{ text: line, style: 'actual' }] : []));
  if (!isHuge && lines.length <= 2 * half + 1) return shown(lines);
  const note = leftOut(isHuge ? 'the middle' : counted(lines.length - 2 * half, 'line'));
  return [...shown(lines.slice(0, half)), note, ...shown(lines.slice(-half))];
}

/** Shows a text at length, if the diagram had to cut it. */
export const textIfCut = (text: string): Line[] =>
  hasCut(printShort(text)) ? [['the text is:'], ...indented(textLines(text))] : [];
