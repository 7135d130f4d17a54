// `eastAsianWidth` would add a table of ambiguous characters, 2 kB, to every bundle with an assertion.
import { _isFullwidth, _isWide } from 'get-east-asian-width';

const TAB_STOP = 4;
/** Whether each code unit of a text takes exactly one column. */
const isSimple = (text: string): boolean => !/[^ -~\xAE-\u02FF…]/.test(text);

let segmenter: Intl.Segmenter | undefined;

/** The characters of a text as a reader counts them. */
export function graphemes(text: string): string[] {
  if (isSimple(text) || !Intl.Segmenter) return [...text];
  segmenter ??= new Intl.Segmenter();
  // Segmenting takes quadratic time in V8, so a long text goes in pieces.
  const pieces = text.match(/[^]{1,500}/gu)!;
  return pieces.flatMap((piece) => Array.from(segmenter!.segment(piece), ({ segment }) => segment));
}

function graphemeWidth(grapheme: string, column: number): number {
  if (grapheme === '\t') return TAB_STOP - (column % TAB_STOP);
  if (/^[\p{M}\p{Cc}\p{Cf}]+$/u.test(grapheme)) return 0;
  const first = grapheme.codePointAt(0)!;
  return /\p{Emoji_Presentation}|\p{Emoji}\uFE0F/u.test(grapheme) || _isWide(first) || _isFullwidth(first) ? 2 : 1;
}

/** The columns that one line takes in a terminal. */
export function displayWidth(text: string): number {
  if (isSimple(text)) return text.length;
  return graphemes(text).reduce((column, grapheme) => column + graphemeWidth(grapheme, column), 0);
}

/** Stands for whatever the printer left out. */
export const CUT = '…';

/**
 * Whether a printed value may be incomplete. It goes by the mark, since a matcher or an `inspect` method returns its
 * cut parts as plain text. A string with an ellipsis of its own counts too, and is then shown more fully than it need
 * be.
 */
export const hasCut = (printed: string): boolean => printed.includes(CUT);

/** The start of a line, with `…` in place of what does not fit. */
export function clip(text: string, width: number): string {
  const start = text.slice(0, Math.max(width, 1) * 8);
  if (start === text && displayWidth(text) <= width) return text;
  let kept = '';
  let column = 0;
  for (const grapheme of graphemes(start)) {
    column += graphemeWidth(grapheme, column);
    if (column >= width) break;
    kept += grapheme;
  }
  return kept + CUT;
}

export const spaces = (count: number): string => ' '.repeat(Math.max(count, 0));
