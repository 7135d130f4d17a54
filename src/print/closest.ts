import type { Line } from '../core/text.js';
import { isObject } from '../core/values.js';
import { indented } from './bound.js';
import { SHORT_WIDTH } from './print.js';
import { quote } from './quote.js';
import { asActual, whyUnequal } from './wording.js';

const MOST_SEARCHED = { number: 5_000_000, string: 50_000, other: 2000 };

/** A way to compare an item with the one that is wanted. */
export interface Measure {
  /** 0 for the same content. */
  distance(item: unknown): number;
  differences(item: unknown): Line[];
}

/** The item that is most like one that a collection lacks, and how it differs. */
export function closestItem(items: Iterable<unknown>, wanted: unknown, measure: Measure): Line[] {
  const most = MOST_SEARCHED[typeof wanted as 'number'] ?? MOST_SEARCHED.other;
  let best: { item: unknown; index: number; distance: number } | undefined;
  let index = 0;
  let among = '';
  for (const item of items) {
    if (index === most) {
      among = ` of the first ${most}`;
      break;
    }
    const distance = measure.distance(item);
    if (!best || distance < best.distance) best = { item, index, distance };
    index++;
  }
  if (!best) return [['it is empty']];
  const { item, distance } = best;
  const heading = [
    `the closest item${among} is `,
    asActual(item),
    Array.isArray(items) ? `, at index ${best.index}` : '',
  ];
  if (!distance) return [heading, ['it looks the same, but is a distinct object: compare with containing()']];
  const isCutText = typeof item === 'string' && typeof wanted === 'string' && item.length >= SHORT_WIDTH - 2;
  if (isCutText || (isObject(item) && isObject(wanted))) return [heading, ...indented(measure.differences(item))];
  const note = whyUnequal(item, wanted);
  return note ? [heading, [note]] : [heading];
}

/**
 * The largest length below `most` for which the text includes `piece(length)`. It is a binary search, so each piece
 * must contain the shorter ones.
 */
export function longestFound(text: string, most: number, piece: (length: number) => string): number {
  let [found, absent] = [0, Math.min(most, 1000)];
  while (absent - found > 1) {
    const middle = (found + absent) >> 1;
    if (text.includes(piece(middle))) found = middle;
    else absent = middle;
  }
  return found;
}

/** For a part that a text lacks, shows where the text has the longest prefix of it. */
export function closestText(text: string, part: string): Line[] {
  const found = longestFound(text, part.length, (length) => part.slice(0, length));
  if (found < 3) return [];
  const at = text.indexOf(part.slice(0, found));
  const shown = quote(text.slice(at, at + part.length), 60);
  return [['the closest part is ', { text: shown, style: 'actual' }, `, at index ${at}`]];
}
