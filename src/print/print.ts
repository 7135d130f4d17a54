import { settings } from '../core/settings.js';
import { attempt, isObject } from '../core/values.js';
import { limit } from './bound.js';
import { objectKindOf } from './object-kind.js';
import { globalTitle, outlineOf, printPrimitive, type Entry, type Outline } from './outline.js';
import { inspected, ownString, pluginText } from './own-text.js';
import { printers } from './printers.js';
import { showInvisible } from './quote.js';
import { CUT, clip, displayWidth, hasCut } from './width.js';

export const SHORT_WIDTH = 60;
const FULL = { lineWidth: 76, lines: 36, valueWidth: 160, textWidth: 2000, depth: 500 };

/** The state of printing one value. */
interface Printing {
  /** The objects that are being printed, outermost first. */
  path: unknown[];
  /** Each object is read once, however many layouts are tried. */
  outlines: Map<object, Outline | string>;
  /** The width for values that an `inspect.custom` prints. */
  innerWidth: number;
  linesLeft: number;
}

function readObject(object: object, printing: Printing): Outline | string {
  const known = globalTitle(object) ?? attempt(() => printers.libraryObject?.(object));
  if (known) return known;
  const { kind, platform } = objectKindOf(object);
  // Node's own `inspect` for these is too long, or shows internals.
  const skipsInspect = platform && /^(URL|Headers|FormData|Error)/.test(kind);
  const shown = skipsInspect ? object : inspected(object, (inner) => oneLine(inner, printing.innerWidth, printing));
  if (shown === object) return ownString(object) ?? outlineOf(object);
  return isObject(shown) ? outlineOf(shown) : String(shown);
}

function read(value: unknown, width: number, printing: Printing): Outline | string {
  if (!isObject(value)) return pluginText(value) ?? printPrimitive(value, width);
  const { path, outlines } = printing;
  if (path.includes(value)) return '[Circular]';
  if (path.length > FULL.depth) return CUT;
  path.push(value);
  try {
    if (!outlines.has(value)) outlines.set(value, pluginText(value) ?? readObject(value, printing));
    return outlines.get(value)!;
  } catch (error) {
    return error instanceof TypeError && /revoked/.test(error.message) ? '<Revoked Proxy>' : '<unreadable>';
  } finally {
    path.pop();
  }
}

const flatten = (text: string): string => showInvisible(text.replace(/(?<=[,{[(])\n\s*|\n\s*(?=[}\])])/g, ' '));
const opening = ({ title, brackets }: Outline): string => (title && flatten(title) + ' ') + brackets[0];

function entryLine(entry: Entry, room: number, printing: Printing): string {
  let text = '';
  for (const part of entry)
    text += typeof part === 'string' ? part : oneLine(part[0], room - displayWidth(text), printing);
  return text;
}

function fitEntries(outline: Outline, room: number, printing: Printing): string[] {
  const texts: string[] = [];
  let left = outline.size;
  const rest = (count: number): string => (outline.brackets === '[]' ? `${CUT} ${count} more` : CUT);
  const fitting = { count: 0, left };
  for (const [entry, weight = 1] of room > 0 ? outline.entries() : []) {
    left -= weight;
    const reserved = left ? rest(left).length + 2 : 0;
    // The entry first gets all the room, even that reserved for `… 3 more`, since the later entries may all fit.
    let text = entryLine(entry, room, printing);
    // An entry that is cut anyway must leave the reserved room. So must the first, or a list whose first item just fits
    // would print as `[ … ]`.
    if (reserved && (hasCut(text) || (!texts.length && room > 40)) && displayWidth(text) > room - reserved)
      text = entryLine(entry, room - reserved, printing);
    room -= displayWidth(text);
    if (room < 0) break;
    texts.push(text);
    if (room >= reserved) Object.assign(fitting, { count: texts.length, left });
    room -= 2;
  }
  if (!fitting.left) return texts;
  return [...texts.slice(0, fitting.count), fitting.count ? rest(fitting.left) : CUT];
}

/** As much of a value as fits in `room` columns. The result is wider if even its shortest form does not fit. */
function oneLine(value: unknown, room: number, printing: Printing): string {
  const outline = read(value, room, printing);
  if (typeof outline === 'string')
    return isObject(value) ? clip(flatten(outline), Math.max(room, 24)) : flatten(outline);
  const open = opening(outline);
  if (!outline.size) return open + outline.brackets[1];
  printing.path.push(value);
  const texts = fitEntries(outline, room - displayWidth(open) - 3, printing);
  printing.path.pop();
  return `${open} ${texts.join(', ')} ${outline.brackets[1]}`;
}

function manyLines(value: unknown, indent: string, printing: Printing): string {
  const width = settings.full ? Infinity : indent ? FULL.valueWidth : FULL.textWidth;
  const outline = read(value, width, printing);
  if (typeof outline === 'string')
    return clip(outline, width)
      .split('\n')
      .map(showInvisible)
      .join('\n' + indent);
  const line = oneLine(value, FULL.lineWidth - indent.length, printing);
  if (!hasCut(line) || printing.linesLeft < 2) return line;
  const inner = indent + '  ';
  const lines: string[] = [];
  let left = outline.size;
  printing.path.push(value);
  printing.linesLeft--;
  for (const [entry, weight = 1] of outline.entries()) {
    if (printing.linesLeft-- <= 0) break;
    left -= weight;
    lines.push(entry.map((part) => (typeof part === 'string' ? part : manyLines(part[0], inner, printing))).join(''));
  }
  printing.path.pop();
  if (left) lines.push(`${CUT} ${left} more`);
  return `${opening(outline)}\n${inner}${lines.join(',\n' + inner)}\n${indent}${outline.brackets[1]}`;
}

const start = (innerWidth: number): Printing => ({
  path: [],
  outlines: new Map(),
  innerWidth,
  linesLeft: limit(FULL.lines),
});

function print(innerWidth: number, layOut: (printing: Printing) => string): string {
  return attempt(() => layOut(start(innerWidth))) ?? '<unreadable>';
}

/** One level of an object, or the text that stands for all of it. */
export const shapeOf = (object: object): Outline | string => read(object, SHORT_WIDTH, start(SHORT_WIDTH));

/** A value on one line of at most `maxWidth` columns, as in the diagram. */
export const printShort = (value: unknown, maxWidth = SHORT_WIDTH): string =>
  print(Math.max(maxWidth - 12, 12), (printing) => clip(oneLine(value, maxWidth, printing), maxWidth));

/** A value on as many lines as it needs, within bounds unless `-vv` lifts them. */
export const printFull = (value: unknown): string =>
  print(settings.full ? 1e7 : FULL.valueWidth, (printing) => manyLines(value, '', printing));

/** A value on one line under the diagram, where `-vv` cuts nothing. */
export const printInline = (value: unknown, width = SHORT_WIDTH): string =>
  printShort(value, settings.full ? 1e7 : width);
