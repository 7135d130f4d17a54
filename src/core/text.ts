/**
 * `pair0` to `pair5` tie a value to the source it belongs to. `expected` and `actual` mark the two sides of a
 * difference, and their `-change` forms the characters that differ.
 */
export type Style =
  `pair${0 | 1 | 2 | 3 | 4 | 5}` | 'expected' | 'actual' | 'expected-change' | 'actual-change' | 'dim';

/** Offsets into a text. The spans of one text are in order, never overlap and never cross a line end. */
export type Span = [start: number, end: number, style: Style];

/** Text that is complete without its styles. Reporters turn the spans into colours. */
export interface StyledText {
  text: string;
  spans: Span[];
}

export type Piece = string | { text: string; style: Style };
export type Line = Piece[];

export function joinLines(lines: readonly Line[]): StyledText {
  let text = '';
  const spans: Span[] = [];
  lines.forEach((line, index) => {
    if (index > 0) text += '\n';
    for (const piece of line) {
      const start = text.length;
      text += typeof piece === 'string' ? piece : piece.text;
      if (typeof piece !== 'string' && text.length > start) spans.push([start, text.length, piece.style]);
    }
  });
  return { text, spans };
}

export const plainLines = (text: string): Line[] => text.split('\n').map((line) => [line]);
