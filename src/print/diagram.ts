import type { Line, Style } from '../core/text.js';
import { columnsOf, sourceLines, type Extent, type Label, type SourceLine } from './drawing.js';
import { displayWidth, spaces } from './width.js';

interface Cell {
  column: number;
  text: string;
  style: Style;
}

/** The row of pipes, then the rows of values. Each row's cells run from right to left. */
function place(labels: Label[], line: SourceLine): Cell[][] {
  const rows: Cell[][] = [[]];
  const firstTaken = (row: number): number => rows[row]?.at(-1)?.column ?? Infinity;
  for (const { anchor, text, style } of labels.toSorted((left, right) => right.anchor - left.anchor)) {
    const column = line.column(anchor);
    let row = 0;
    for (; row === 0 || column + displayWidth(text) >= firstTaken(row); row++)
      if (column < firstTaken(row)) rows[row].push({ column, text: '|', style });
    (rows[row] ??= []).push({ column, text, style });
  }
  return rows;
}

function render(cells: Cell[], underlined: Extent[]): Line {
  const line: Line = [];
  let column = 0;
  const fillTo = (end: number): void => {
    let text = '';
    for (; column < end; column++)
      text += underlined.some((part) => column >= part.start && column < part.end) ? '~' : ' ';
    line.push(text);
  };
  for (const { column: start, text, style } of cells.toReversed()) {
    fillTo(start);
    line.push({ text, style });
    column += displayWidth(text);
  }
  fillTo(Math.max(0, ...underlined.map(({ end }) => end)));
  return line;
}

/** For each line of the source: that line, then its values, each hanging from its anchor. */
export function drawDiagram(source: string, indent: number, labels: Label[], decisive: Extent[]): Line[][] {
  return sourceLines(source, indent).map((line) => {
    const own = labels.filter(({ anchor }) => anchor >= line.start && anchor < line.end);
    const underlined = decisive.flatMap((extent) => columnsOf(extent, line, source) ?? []);
    const rows = own.length || underlined.length ? place(own, line) : [];
    return [line.styled(own), ...rows.map((cells, row) => render(cells, row ? [] : underlined))];
  });
}

/** For each line of the source: that line, then a row for each sub-expression on it. A value follows its end. */
export function drawRanges(source: string, indent: number, labels: Label[]): Line[][] {
  return sourceLines(source, indent).map((line) => [
    line.styled(labels),
    ...labels.flatMap((label): Line[] => {
      const columns = columnsOf(label, line, source);
      if (!columns) return [];
      const text = '~'.repeat(columns.end - columns.start) + (label.end <= line.end ? ' ' + label.text : '');
      return [[spaces(columns.start), { text, style: label.style }]];
    }),
  ]);
}
