import { type Line, plainLines } from '../core/text.js';
import { attempt, isObject } from '../core/values.js';
import { indented, leftOut, limit } from './bound.js';
import { lineWidth, textLines } from './excerpt.js';
import type { Outline } from './outline.js';
import { printFull, printShort, shapeOf } from './print.js';
import { counted } from './quote.js';
import { hasCut } from './width.js';

const MOST_LINES = 14;

/** One line for each item or field, for a value that is too large to show in depth. */
function entryLines(outline: Outline): Line[] {
  const lines: Line[] = [];
  let left = outline.size;
  for (const [entry, weight = 1] of outline.entries()) {
    if (lines.length === MOST_LINES - 3) break;
    left -= weight;
    lines.push([
      entry.map((part) => (typeof part === 'string' ? part : printShort(part[0], 2 * lineWidth() - 20))).join(''),
    ]);
  }
  return left ? [...lines, leftOut(counted(left, outline.brackets === '[]' ? 'more item' : 'more field'))] : lines;
}

/** Shortens long attribute values. Class lists and SVG paths would otherwise crowd out the page's text. */
export const withShortAttributes = (markup: string): string => markup.replace(/(="[^"]{24})[^"]{8,}"/g, '$1…"');

/** A longer, but still bounded, view of a value that the diagram had to cut. */
export function expanded(name: string, value: unknown): Line[] {
  const line = printShort(value, lineWidth() + 4 - name.length);
  if (!hasCut(line)) return [[`${name} = ${line}`]];
  const shape = isObject(value) ? attempt(() => shapeOf(value)) : String(value);
  if (typeof shape === 'string') {
    const isLongMarkup = isObject(value) && shape.length > limit(8 * lineWidth());
    return [[`${name}:`], ...indented(textLines(isLongMarkup ? withShortAttributes(shape) : shape))];
  }
  const isFlat =
    !!shape &&
    shape.brackets === '[]' &&
    Array.isArray(value) &&
    value.slice(0, 1000).every((item) => typeof item === 'number');
  if (isFlat) return [[`${name}:`], ...indented(textLines(printShort(value, 10 * lineWidth())))];
  const whole = plainLines(`${name} = ${printFull(value)}`);
  if (!shape || whole.length <= limit(MOST_LINES)) return whole;
  const [open, close] = shape.brackets;
  return [[`${name} = ${shape.title && shape.title + ' '}${open}`], ...indented(entryLines(shape)), [close]];
}
