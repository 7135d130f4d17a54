import type { Line, Style } from '../core/text.js';
import { displayWidth, spaces } from './width.js';

/** Offsets into a source. */
export interface Extent {
  start: number;
  end: number;
}

/** A sub-expression and its printed value. */
export interface Label extends Extent {
  anchor: number;
  text: string;
  style: Style;
}

export interface SourceLine extends Extent {
  /** The column at which an offset into the whole source is shown. */
  column(offset: number): number;
  /** The line, with the word that each label hangs from in the label's style. */
  styled(labels: Label[]): Line;
}

/** The lines of a source as they are shown: tabs as spaces, and later lines without the first one's `indent`. */
export function sourceLines(source: string, indent: number): SourceLine[] {
  let next = 0;
  return source.split('\n').map((text, index) => {
    const start = next + (index && Math.min(indent, text.search(/\S|$/)));
    const end = Math.max(next + text.trimEnd().length, start);
    next += text.length + 1;
    const column = (offset: number): number => displayWidth(source.slice(start, offset));
    const shown = (from: number, to: number): string =>
      source.slice(from, to).replace(/\t/g, (_tab, at) => spaces(column(from + at + 1) - column(from + at)));
    function styled(labels: Label[]): Line {
      const line: Line = [];
      let done = start;
      for (const { anchor, style } of labels.toSorted((left, right) => left.anchor - right.anchor)) {
        if (anchor < done || anchor >= end) continue;
        const [word] = source.slice(anchor, end).match(/^(#?[\p{IDC}$]+|[=!]==?|[-+*/%&|^<>?=]+|[^])/u)!;
        line.push(shown(done, anchor), { text: word, style });
        done = anchor + word.length;
      }
      return [...line, shown(done, end)];
    }
    return { start, end, column, styled };
  });
}

/** The columns that an extent takes on one line, without the line's indentation. */
export function columnsOf(extent: Extent, line: SourceLine, source: string): Extent | undefined {
  const text = source.slice(line.start, line.end);
  const [start, end] = [Math.max(extent.start, line.end - text.trimStart().length), Math.min(extent.end, line.end)];
  return start < end ? { start: line.column(start), end: line.column(end) } : undefined;
}
