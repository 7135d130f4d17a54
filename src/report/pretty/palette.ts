import type { Span, Style } from '../../core/text.js';
import { manyLines } from '../safe-text.js';
import { runsOf } from '../spans.js';

export type Ink = Style | 'bold' | 'passed' | 'failed' | 'skipped' | 'warning' | 'label';
export type Paint = (ink: Ink, text: string) => string;

// Only the sixteen standard colours, which the user's theme keeps readable on light and dark.
const CODES: Record<Ink, string> = {
  'pair0': '36',
  'pair1': '35',
  'pair2': '33',
  'pair3': '34',
  'pair4': '1;36',
  'pair5': '1;35',
  'expected': '32',
  'actual': '31',
  'expected-change': '7;32',
  'actual-change': '7;31',
  'dim': '2',
  'bold': '1',
  'passed': '1;32',
  'failed': '1;31',
  'skipped': '33',
  'warning': '1;33',
  'label': '36',
};

export const MARKS = { passed: '✓', failed: '✗', skipped: '○' } as const;

export const palette =
  (colour: boolean): Paint =>
  (ink, text) =>
    colour && text && Object.hasOwn(CODES, ink) ? `\x1b[${CODES[ink]}m${text}\x1b[0m` : text;

export const paintSpans = (paint: Paint, text: string, spans?: Span[]): string =>
  runsOf(text, spans)
    .map((run) => (run.style ? paint(run.style, manyLines(run.text)) : manyLines(run.text)))
    .join('');
