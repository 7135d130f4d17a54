import { settings } from '../../core/settings.js';
import type { Evaluation } from '../../core/site.js';
import type { Line, Style } from '../../core/text.js';
import { dim, limit, textOf } from '../../print/bound.js';
import { drawDiagram, drawRanges } from '../../print/diagram.js';
import { sourceLines } from '../../print/drawing.js';
import { SHORT_WIDTH, printShort } from '../../print/print.js';
import { counted } from '../../print/quote.js';
import { displayWidth } from '../../print/width.js';
import { headlines, listValues } from './plain.js';
import type { Causes, Recorded } from './reading.js';

/** The widths tried for values. If the diagram fits with none of them, the values are listed instead. */
const VALUE_WIDTHS = [SHORT_WIDTH, 40, 28];
const MOST_LINES = 20;

/** A drawn term, with its value as `values` reports it. */
export type Printed = Recorded & { text: string };

/** In a long source, replaces each run of lines that have no values with a note. */
function shorten(groups: Line[][]): Line[] {
  if (groups.flat().length <= limit(MOST_LINES)) return groups.flat();
  const isBare = (at: number): boolean => groups[at]?.length === 1;
  let skipped = 0;
  return groups.flatMap((group, at) => {
    if (isBare(at - 1) && isBare(at) && isBare(at + 1)) {
      skipped++;
      return [];
    }
    const note = skipped ? [[dim(`  … ${counted(skipped, 'line')} (-vv shows all)`)]] : [];
    skipped = 0;
    return [...note, ...group];
  });
}

interface Picture {
  lines: Line[];
  /** The terms, with their values as they were cut to fit. */
  terms: Printed[];
  /** The values are listed without a headline, so the reasons are shown first. */
  comesLast?: boolean;
}

/** The source with its values, in the chosen style. `explained` are the causes that have reasons of their own. */
export function picture(
  evaluation: Evaluation,
  terms: Printed[],
  causes: Causes,
  explained: Recorded[],
  room: number,
): Picture {
  const { source, indent } = evaluation.site;
  const { style = settings.style } = evaluation.site;
  if (style === 'none' || !evaluation.site.terms.length)
    return { lines: sourceLines(source, indent).map((line) => line.styled([])), terms };
  for (const width of style === 'plain' ? [] : VALUE_WIDTHS) {
    const labels = terms.map((term, index) => ({
      ...term,
      text: displayWidth(term.text) > width ? printShort(term.shown, width) : term.text,
      style: `pair${index % 6}` as Style,
    }));
    const lines = shorten(
      style === 'ranges' ? drawRanges(source, indent, labels) : drawDiagram(source, indent, labels, causes.decisive),
    );
    if (lines.every((line) => displayWidth(line.map(textOf).join('')) <= room)) return { lines, terms: labels };
  }
  const heading = headlines(evaluation, causes.terms, style === 'plain' ? [] : explained);
  const lines = [...heading, ...listValues(evaluation, causes.terms, style === 'plain', room)];
  return { lines, terms, comesLast: explained.length > 0 && heading.length === 0 };
}
