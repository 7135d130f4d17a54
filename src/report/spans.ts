import type { Span, Style } from '../core/text.js';

export interface StyledStretch {
  text: string;
  style?: Style;
}

/** Cuts a text at its spans. A span that does not fit is ignored, so no text is ever lost or repeated. */
export function runsOf(text: string, spans: readonly Span[] = []): StyledStretch[] {
  const runs: StyledStretch[] = [];
  let at = 0;
  for (const [start, end, style] of spans) {
    const styled = text.slice(start, end);
    if (start < at || end <= start || !styled || styled.includes('\n')) continue;
    if (start > at) runs.push({ text: text.slice(at, start) });
    runs.push({ text: styled, style });
    at = end;
  }
  if (at < text.length) runs.push({ text: text.slice(at) });
  return runs;
}
