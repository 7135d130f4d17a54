import { isOpaque } from '../../core/opaque.js';
import type { Evaluation } from '../../core/site.js';
import type { Line } from '../../core/text.js';
import { isObject } from '../../core/values.js';
import { indented, leftOut } from '../../print/bound.js';
import { objectKindOf } from '../../print/object-kind.js';
import { printShort } from '../../print/print.js';
import { counted, onOneLine } from '../../print/quote.js';
import { hasCut } from '../../print/width.js';
import { WIDE } from '../../print/wording.js';
import type { Recorded } from '../explanation/reading.js';

const MOST_READ = 10_000;
const MOST_LINES = 12;

/** The fields of an item that are among `words`, or the item if it has none of them. */
function fieldsNamed(item: unknown, words: Set<string>): unknown {
  if (!isObject(item) || isOpaque(item) || objectKindOf(item).kind !== 'Object') return item;
  const fields = Object.entries(Object.getOwnPropertyDescriptors(item)).filter(
    ([key, { enumerable }]) => enumerable && words.has(key),
  );
  return fields.length > 0 ? Object.defineProperties({}, Object.fromEntries(fields)) : item;
}

/**
 * Summarises a long list that `some`, `every`, `find` or `filter` searched. It shows the fields whose names occur in
 * the callback's source, and counts items that are the same in those.
 */
export function searchedItems({ site }: Evaluation, list: Recorded): Line[] | undefined {
  const call = /^\s*\??\.(?:some|every|filter|find\w*)\(([^]*)/.exec(site.source.slice(list.end));
  const items = list.value;
  if (!call || !Array.isArray(items) || isOpaque(items)) return undefined;
  const isShort = items.length <= MOST_LINES;
  if (isShort && items.every((item) => !hasCut(printShort(item, WIDE)))) return undefined;
  const words = new Set(call[1].match(/[\p{IDC}$]+/gu));
  const counts = new Map<string, number>();
  for (const item of items.slice(0, MOST_READ)) {
    const text = printShort(fieldsNamed(item, words), WIDE);
    counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  const shown = [...counts].slice(0, MOST_LINES);
  const rest = shown.reduce((left, [, count]) => left - count, items.length);
  return [
    [`what the callback looks at, in the ${counted(items.length, 'item')} of ${onOneLine(list.source)}:`],
    ...indented([
      ...shown.map(([text, count]) => [count > 1 ? `${text} (${count} times)` : text]),
      ...(rest > 0 ? [leftOut(counted(rest, 'more item'))] : []),
    ]),
  ];
}
