import type { Line } from '../core/text.js';
import { indented } from '../explain/bound.js';
import { isObject } from '../explain/family.js';
import { quote } from '../explain/quote.js';
import type { Context } from './comparison.js';
import { countDifferences, listDifferences } from './differences.js';
import { asActual, whyUnequal } from './wording.js';

const MOST_SEARCHED = { numbers: 5_000_000, others: 20_000, work: 200_000 };

/** The item that is most like one that a collection lacks, and how it differs. */
export function closestItem(items: Iterable<unknown>, wanted: unknown, context: Context): Line[] {
  const most = typeof wanted === 'number' ? MOST_SEARCHED.numbers : MOST_SEARCHED.others;
  const lastWork = context.work + MOST_SEARCHED.work;
  let best: { item: unknown; index: number; distance: number } | undefined;
  let index = 0;
  let among = '';
  for (const item of items) {
    if (index === most || context.work > lastWork) {
      among = ` of the first ${index}`;
      break;
    }
    const distance = countDifferences(item, wanted, context);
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
  if (!distance) return [heading, ['it has the same content, but is a distinct object: compare with containing()']];
  if (isObject(item) && isObject(wanted)) return [heading, ...indented(listDifferences(item, wanted, context))];
  const note = whyUnequal(item, wanted);
  return note ? [heading, [note]] : [heading];
}

/** The place in a text that has the longest start of a part that it lacks. */
export function closestText(text: string, part: string): Line[] {
  let [found, absent] = [0, Math.min(part.length, 1000)];
  while (absent - found > 1) {
    const middle = (found + absent) >> 1;
    if (text.includes(part.slice(0, middle))) found = middle;
    else absent = middle;
  }
  if (found < 3) return [];
  const at = text.indexOf(part.slice(0, found));
  return [
    [
      'the closest part is ',
      { text: quote(text.slice(at, at + part.length), 60), style: 'actual' },
      `, at index ${at}`,
    ],
  ];
}
