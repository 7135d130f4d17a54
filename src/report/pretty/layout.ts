import type { ReporterContext } from '../../model/reporter.js';
import type { Paint } from './palette.js';

/** What every part of the terminal report is drawn with. */
export interface View extends Pick<ReporterContext, 'verbosity' | 'source'> {
  paint: Paint;
  width: number;
  isTerminal: boolean;
}

export const indent = (text: string, by: number): string => text.replace(/^(?=[^\n])/gm, ' '.repeat(by));

const LABEL_WIDTH = 8;
const MIN_WRAP_WIDTH = 20;

/** Lines beside a label, in the column that all labelled lines share. */
export function labelled(label: string, lines: string[], paint: (label: string) => string): string {
  const first = paint(label) + ' '.repeat(Math.max(1, LABEL_WIDTH - label.length));
  return lines.map((line, index) => ((index ? ' '.repeat(LABEL_WIDTH) : first) + line).trimEnd()).join('\n');
}

/** Joins items into as few lines as fit beside a label. */
export function flow(items: string[], { width }: View): string[] {
  const line = items.join(', ');
  return line.length <= width - LABEL_WIDTH - 2 ? [line] : items;
}

/** Breaks long lines between words, where a terminal would break them anywhere. Piped text stays whole, for grep. */
export function wrapped(text: string, margin: number, { width, isTerminal }: View): string {
  if (!isTerminal) return text;
  const wrap = (line: string): string => {
    const lead = /^ */.exec(line)![0];
    const room = width - margin - lead.length;
    if (line.length <= width - margin || room < MIN_WRAP_WIDTH || line.includes('\x1b')) return line;
    const pieces = line.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g')) ?? [];
    return pieces.map((piece) => lead + piece.trimEnd()).join('\n');
  };
  return text.split('\n').map(wrap).join('\n');
}
