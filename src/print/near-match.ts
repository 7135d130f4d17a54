import type { Line } from '../core/text.js';
import { indented } from './bound.js';
import { closestText, longestFound } from './closest.js';
import { placeIn, textIfCut } from './excerpt.js';
import { markedLines } from './marks.js';
import { SHORT_WIDTH } from './print.js';
import { escapeText } from './quote.js';

/** A near match may be this many characters longer than the part that was sought. */
const SLACK = 30;
/** A text up to this length is shown whole, even when a near match is shown too. */
const SHORT_TEXT = 400;

/** The stretch of a text that is most like a part that it lacks, judged by the part's start and end. */
function nearMatch(text: string, part: string): { at: number; end: number } | undefined {
  const inOtherCase = text.length < 1_000_000 ? text.toLowerCase().indexOf(part.toLowerCase()) : -1;
  if (inOtherCase >= 0) return { at: inOtherCase, end: inOtherCase + part.length };
  const head = longestFound(text, part.length, (length) => part.slice(0, length));
  const tail = longestFound(text, part.length, (length) => part.slice(-length));
  // A short overlap is probably chance: finding 'order' says little about 'order placed'.
  if (Math.max(head, tail) < Math.min(Math.max(part.length / 2, 3), 12)) return undefined;
  if (tail > head) {
    const end = text.indexOf(part.slice(-tail)) + tail;
    return { at: Math.max(end - part.length, 0), end };
  }
  const at = text.indexOf(part.slice(0, head));
  const window = text.slice(at + head, at + part.length + SLACK);
  const closing = longestFound(window, part.length - head + 1, (length) => part.slice(-length));
  const end = closing > 1 ? at + head + window.indexOf(part.slice(-closing)) + closing : at + part.length;
  return { at, end };
}

/** What a text has in place of a part that it lacks: the closest stretch or, failing that, the text itself. */
export function whatTextHas(text: string, part: string): Line[] {
  if (text.length <= SHORT_WIDTH - 2) return [...closestText(text, part), ...textIfCut(text)];
  const near = nearMatch(text, part);
  if (!near) return textIfCut(text);
  const labels = { expected: 'expected: ', actual: 'actual:   ' };
  const marked = markedLines(text.slice(near.at, near.end), part, {
    labels,
    mark: "'",
    show: (each) => escapeText(each, "'"),
  });
  return [
    [`the closest part is ${placeIn(text, near.at)}:`],
    ...indented(marked),
    ...(text.length <= SHORT_TEXT ? textIfCut(text) : []),
  ];
}
