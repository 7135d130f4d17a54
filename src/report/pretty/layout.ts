import type { ReporterContext } from '../../events/reporter.js';
import type { Paint } from './palette.js';

/** What every part of the terminal report is drawn with. */
export interface View extends Pick<ReporterContext, 'verbosity' | 'source'> {
  paint: Paint;
  width: number;
}

export const indent = (text: string, by: number): string => text.replace(/^(?=[^\n])/gm, ' '.repeat(by));

const LABEL_WIDTH = 8;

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
