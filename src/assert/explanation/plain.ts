import type { Evaluation } from '../../core/site.js';
import type { Line } from '../../core/text.js';
import { sourceLines } from '../../explain/drawing.js';
import { printInline } from '../../explain/print.js';
import { clip } from '../../explain/width.js';
import { asActual, asExpected } from '../../explain/wording.js';
import { drawnTerms, plainExpected, recorded, sidesOf, type Recorded } from './reading.js';

const BOUNDS: Record<string, string> = { '<': 'less than ', '<=': 'at most ', '>': 'more than ', '>=': 'at least ' };
const OPPOSITE: Record<string, string> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' };

export const onOneLine = (source: string): string => clip(source.replace(/\s*\n\s*/g, ' '), 100);

function headline(evaluation: Evaluation, cause: Recorded): Line {
  const sides = sidesOf(evaluation, cause);
  if (!sides) {
    const wanted = typeof cause.value === 'boolean' ? !cause.value : cause.value ? 'a falsy value' : 'a truthy value';
    return [`expected ${wanted}, but got `, asActual(cause.value)];
  }
  const { operator, reversed } = sides;
  // A comparison that is true failed under a `!`.
  const mirrored = reversed ? operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<')) : operator;
  const relation =
    BOUNDS[cause.value ? OPPOSITE[mirrored] : mirrored] ??
    (operator.startsWith('=') === !cause.value ? '' : 'anything but ');
  const expected = plainExpected(sides.expected);
  const isAlike = !relation && printInline(expected) === printInline(sides.actual);
  return [
    `expected ${relation}`,
    asExpected(expected),
    ', but got ',
    isAlike ? 'another value' : asActual(sides.actual),
  ];
}

const withHeading = (heading: string, lines: Line[]): Line[] =>
  lines.map((line, index) => [(index ? '' : heading).padEnd('checked: '.length), ...line]);

/** The `plain` style. For a comparison, `brief` leaves out operators' results and the receivers of what is listed. */
export function listValues(evaluation: Evaluation, causes: Recorded[], brief: boolean): Line[] {
  const { source, indent, root } = evaluation.site;
  const terms = drawnTerms(evaluation);
  const whole = causes.length ? recorded(evaluation, root) : undefined;
  const isOperation = (term: Recorded): boolean => /[-+*/%&|^<>=!?~]/.test(source[term.anchor]);
  const isReceiver = (term: Recorded): boolean =>
    terms.some(
      (other) =>
        other.start === term.start &&
        other.end > term.end &&
        /^(\??\.|!?\[|!\.)/.test(source.slice(term.end).trimStart()),
    );
  const isBrief = brief && causes.length > 0 && causes.every((cause) => sidesOf(evaluation, cause));
  const values = new Map<string, Line>();
  for (const term of terms) {
    if (isBrief ? isOperation(term) || isReceiver(term) : term.source === whole?.source) continue;
    const [name, value] = [onOneLine(term.source), printInline(term.shown)];
    if (name.replace(/\s/g, '') !== value.replace(/\s/g, '')) values.set(name + value, [`${name} = ${value}`]);
  }
  return [
    ...causes.map((cause) => headline(evaluation, cause)),
    ...withHeading(
      'checked:',
      sourceLines(source, indent).map((line) => line.styled([])),
    ),
    ...withHeading('where:', [...values.values()]),
  ];
}
