import { manyLines } from '../safe-text.js';
import { plural } from '../wording.js';
import type { View } from './layout.js';

// The end of the output is nearest to the failure, so more of it is kept.
const FIRST_LINES = 10;
const LAST_LINES = 30;
const MAX_LINE_LENGTH = 500;

/** What a feature printed, behind a rule so that it cannot pass for the report's own lines. */
export function outputLines(output: string, { paint, verbosity }: View): string[] {
  if (!output) return [];
  const lines = output.replace(/\r?\n$/, '').split(/\r?\n/);
  const leftOut = (count: number, noun: string): string => paint('dim', `… ${plural(count, noun)}; -vv shows all`);
  const show = (line: string): string => {
    const extra = verbosity > 1 ? 0 : line.length - MAX_LINE_LENGTH;
    const cut = extra > 0 && line.slice(0, MAX_LINE_LENGTH).replace(/[\ud800-\udbff]$/, '');
    return `${paint('dim', '│')} ${cut ? manyLines(cut) + leftOut(extra, 'more character') : manyLines(line)}`;
  };
  const hidden = lines.length - FIRST_LINES - LAST_LINES;
  if (verbosity > 1 || hidden <= 1) return lines.map(show);
  return [
    ...lines.slice(0, FIRST_LINES).map(show),
    leftOut(hidden, 'more line'),
    ...lines.slice(-LAST_LINES).map(show),
  ];
}
