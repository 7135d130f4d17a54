import { settings } from '../core/settings.js';
import type { Line, Piece } from '../core/text.js';
import { counted } from './quote.js';
import { clip, displayWidth } from './width.js';

const LONGEST_LINE = 200;

export const dim = (text: string): Piece => ({ text, style: 'dim' });
export const textOf = (piece: Piece): string => (typeof piece === 'string' ? piece : piece.text);
export const indented = (lines: Line[], indent = '  '): Line[] =>
  lines.map((line) => (line.length ? [indent, ...line] : line));

export const leftOut = (what: string): Line => [dim(`… ${what} left out (-vv shows all)`)];

/** `count`, unless `-vv` lifts the limit. */
export const limit = (count: number): number => (settings.full ? Infinity : count);

export function clipLine(line: Line, width: number): Line {
  const kept: Line = [];
  for (const piece of line) {
    const text = clip(textOf(piece), width);
    kept.push(typeof piece === 'string' ? text : { ...piece, text });
    if (text !== textOf(piece)) break;
    width -= displayWidth(text);
  }
  return kept;
}

/** At most `count` lines of a readable length, the last of which says what was left out. */
export function bound(lines: Line[], count: number): Line[] {
  if (settings.full) return lines;
  const kept = lines.length > count ? lines.slice(0, count - 1) : lines;
  const clipped = kept.map((line) => clipLine(line, LONGEST_LINE - 1));
  return kept === lines ? clipped : [...clipped, leftOut(counted(lines.length - kept.length, 'more line'))];
}
