import type { Evaluation } from '../../core/site.js';
import type { Line } from '../../core/text.js';
import { textOf } from '../../print/bound.js';
import { sourceLines } from '../../print/drawing.js';
import { printInline } from '../../print/print.js';
import { hasCut } from '../../print/width.js';
import { asActual, asExpected } from '../../print/wording.js';
import { drawnTerms, plainExpected, recorded, sidesOf, type Recorded } from './reading.js';

const BOUNDS: Record<string, string> = { '<': 'less than ', '<=': 'at most ', '>': 'more than ', '>=': 'at least ' };
const OPPOSITE: Record<string, string> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' };

/** `showsDifference` is false unless the line has two sides that can be told apart. */
function headline(evaluation: Evaluation, cause: Recorded): { line: Line; showsDifference: boolean } {
  const sides = sidesOf(evaluation, cause);
  if (!sides) {
    const wanted = typeof cause.value === 'boolean' ? !cause.value : cause.value ? 'a falsy value' : 'a truthy value';
    return { line: [`expected ${wanted}, but got `, asActual(cause.value)], showsDifference: false };
  }
  const { operator, reversed } = sides;
  // A comparison can be true and still be the cause, under a `!`. Then the opposite relation was expected.
  const mirrored = reversed ? operator.replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<')) : operator;
  const relation =
    BOUNDS[cause.value ? OPPOSITE[mirrored] : mirrored] ??
    (operator.startsWith('=') === !cause.value ? '' : 'anything but ');
  const expected = plainExpected(sides.expected);
  const isAlike = !relation && printInline(expected) === printInline(sides.actual);
  const line = [
    `expected ${relation}`,
    asExpected(expected),
    ', but got ',
    isAlike ? 'another value' : asActual(sides.actual),
  ];
  return { line, showsDifference: !isAlike && !line.map(textOf).some(hasCut) };
}

/**
 * An "expected …, but got …" line for each cause. One that shows no difference is left out if the cause has reasons.
 */
export const headlines = (evaluation: Evaluation, causes: Recorded[], explained: Recorded[]): Line[] =>
  causes.flatMap((cause) => {
    const { line, showsDifference } = headline(evaluation, cause);
    return !showsDifference && explained.includes(cause) ? [] : [line];
  });

/** Breaks a line of source at spaces, where it has any. */
const wrapped = (text: string, width: number): Line[] =>
  text.length <= width
    ? [[text]]
    : text
        .match(new RegExp(` *\\S.{0,${width - 3}}(?: |$)|.{${width - 2}}`, 'gu'))!
        .map((part, at) => [at ? '  ' : '', part.trimEnd()]);

/**
 * `name = value`, on two lines if it is long. A very long name keeps its end, since the parts of a chain all start
 * alike.
 */
function assignment(name: string, value: string, width: number): Line[] {
  if (name.length + value.length + 3 <= width) return [[`${name} = ${value}`]];
  const shown = name.length > width - 2 ? `${name.slice(0, 20)} … ${name.slice(25 - width)}` : name;
  return [[`${shown} =`], [`  ${value}`]];
}

const withHeading = (heading: string, lines: Line[]): Line[] =>
  lines.map((line, index) => [(index ? '' : heading).padEnd('checked: '.length), ...line]);

/** The `plain` style. For a comparison, `brief` leaves out operators' results and the receivers of what is listed. */
export function listValues(evaluation: Evaluation, causes: Recorded[], brief: boolean, room: number): Line[] {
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
  const width = Math.max(room - 9, 40);
  const values = new Map<string, Line[]>();
  for (const term of terms) {
    if (isBrief ? isOperation(term) || isReceiver(term) : term.source === whole?.source) continue;
    const [name, value] = [term.source.replace(/\s*\n\s*/g, ' '), printInline(term.shown)];
    if (name.replace(/\s/g, '') !== value.replace(/\s/g, '')) values.set(name + value, assignment(name, value, width));
  }
  return [
    ...withHeading(
      'checked:',
      sourceLines(source, indent).flatMap((line) => wrapped(line.styled([]).join(''), width)),
    ),
    ...withHeading('where:', [...values.values()].flat()),
  ];
}
