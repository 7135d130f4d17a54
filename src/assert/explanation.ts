import { type Explanation, observer } from '../core/problems.js';
import { settings } from '../core/settings.js';
import type { Evaluation, EveryProbe } from '../core/site.js';
import { joinLines, plainLines, type Line } from '../core/text.js';
import { attempt } from '../core/values.js';
import { bound, dim, indented, textOf } from '../print/bound.js';
import { collectFormatErrors } from '../print/own-text.js';
import { pluginFailure } from '../print/plugin-failures.js';
import { printFull, printShort } from '../print/print.js';
import { onOneLine } from '../print/quote.js';
import { hasCut } from '../print/width.js';
import { WIDE, asActual } from '../print/wording.js';
import { details } from './explanation/details.js';
import { picture, type Printed } from './explanation/picture.js';
import { causesOf, drawnTerms, operandsOf, plainExpected, sidesOf } from './explanation/reading.js';
import type { Causes, Comparison, Recorded } from './explanation/reading.js';
import { reasonsFor } from './explanation/reasons.js';

const MOST_LINES = 40;
const LEAST_FOR_REASONS = 16;

/** What is gathered while a check and the callbacks inside it are explained. */
interface Findings {
  terms: Printed[];
  pluginFailures: Line[];
  /** The first comparison that made it fail. */
  sides?: Comparison;
}

function whyNotEvery(evaluation: Evaluation, cause: Recorded, findings: Findings, room: number): Line[] {
  const refused = (operandsOf(evaluation, cause)[1]?.value as EveryProbe | undefined)?.refused;
  if (cause.value || !refused) return [];
  const heading = [
    `the first item that failed is at index ${printShort(refused.index)}: `,
    asActual(refused.item, WIDE),
  ];
  return [
    heading,
    ...(refused.callback ? indented(explainEvaluation(refused.callback, true, findings, room - 2)) : []),
  ];
}

/** With `-vv`, the values that the diagram had to cut. */
function cutValues(terms: Printed[]): Line[] {
  const cut = terms.filter(({ text }) => settings.full && hasCut(text));
  return cut.flatMap(({ source, shown, text }) => {
    const whole = printFull(shown);
    return whole === text ? [] : plainLines(`${onOneLine(source)} = ${whole}`);
  });
}

function reasonsUnder(evaluation: Evaluation, cause: Recorded, findings: Findings, room: number): Line[] {
  if (cause.operator === 'every') return whyNotEvery(evaluation, cause, findings, room);
  const more = (): Line[] =>
    details.reasons?.(evaluation, cause, (callback) => explainEvaluation(callback, true, findings, room - 2)) ?? [];
  return attempt(() => reasonsFor(evaluation, cause, findings.pluginFailures, more)) ?? [];
}

const paragraphs = (sections: Line[][]): Line[] => sections.flatMap((lines) => (lines.length ? [[], ...lines] : []));

function explainEvaluation(evaluation: Evaluation, failed: boolean, findings: Findings, room: number): Line[] {
  const isRecorded = (evaluation.site.style ?? settings.style) !== 'none';
  const terms = (isRecorded ? drawnTerms(evaluation) : []).map((term) => ({ ...term, text: printShort(term.shown) }));
  const causes: Causes = failed && isRecorded ? causesOf(evaluation) : { terms: [], decisive: [] };
  findings.terms.push(...terms);
  const sections = causes.terms.map((cause) => {
    findings.sides ??= sidesOf(evaluation, cause);
    const lines = reasonsUnder(evaluation, cause, findings, room);
    const isOneOfMany = lines.length && causes.terms.length > 1 && cause.operator !== 'every';
    return isOneOfMany ? [[onOneLine(cause.source) + ':'], ...indented(lines)] : lines;
  });
  const explained = causes.terms.filter((_cause, at) => sections[at].length);
  const drawn = picture(evaluation, terms, causes, explained, room);
  const subjects = attempt(() => details.cutSubjects?.(evaluation, causes.terms, explained, drawn.terms)) ?? [];
  const reasons = paragraphs([...sections, subjects, cutValues(terms)]);
  const top = bound(drawn.lines, MOST_LINES - Math.min(reasons.length, LEAST_FOR_REASONS));
  const rest = bound(reasons, MOST_LINES - top.length);
  return drawn.comesLast ? [...rest.slice(1), [], ...top] : [...top, ...rest];
}

const printSides = ({ expected, actual }: Comparison): Pick<Explanation, 'expected' | 'actual'> => ({
  expected: printFull(plainExpected(expected)),
  actual: printFull(actual),
});

/** The diagram of a check and, if it simply failed, the reasons under it. It never throws. */
export function explainCheck(
  evaluation: Evaluation,
  options: { threw?: boolean; passed?: boolean; isNested?: boolean } = {},
): Explanation {
  const findings: Findings = { terms: [], pluginFailures: [] };
  const failed = !options.threw && !options.passed;
  const room = settings.width - (options.isNested ? 6 : 0);
  const [{ lines, printedSides }, formatErrors] = collectFormatErrors(() => ({
    lines: attempt(() => explainEvaluation(evaluation, failed, findings, room)) ?? plainLines(evaluation.site.source),
    printedSides: findings.sides && printSides(findings.sides),
  }));
  const { terms, pluginFailures } = findings;
  // The `…` in `Promise { … }` does not count as a cut, since `-vv` would show no more.
  const isCut = lines.flat().some((piece) => /(?<!\w \{ )…/.test(textOf(piece)));
  const saysHow = lines.flat().some((piece) => textOf(piece).includes('-vv'));
  if (
    isCut &&
    !saysHow &&
    !options.isNested &&
    !settings.full &&
    lines.length < MOST_LINES &&
    observer.feature?.() !== undefined
  )
    lines.push([dim('(-vv shows what … stands for)')]);
  const failures = [...formatErrors.map((error) => pluginFailure('format', error)), ...pluginFailures];
  return {
    ...joinLines(failures.length ? [...lines, [], ...bound(failures, 4)] : lines),
    ...printedSides,
    values: terms.map(({ source, text }) => ({ source, value: text })),
  };
}

/** The sides of a check that is one comparison. For `equal(v)` and `like(v)`, `expected` is `v`. */
export function comparisonOf(evaluation: Evaluation): Comparison | undefined {
  const sides = sidesOf(evaluation, evaluation.site.terms[evaluation.site.root]);
  if (!sides) return undefined;
  const { operator, left, right, actual, expected } = sides;
  return { operator, left, right, actual, expected: plainExpected(expected) };
}
