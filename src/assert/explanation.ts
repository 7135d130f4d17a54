import type { Explanation } from '../core/problems.js';
import { settings } from '../core/settings.js';
import type { Evaluation, EveryProbe } from '../core/site.js';
import { joinLines, plainLines, type Line } from '../core/text.js';
import { bound, indented } from '../explain/bound.js';
import { attempt } from '../explain/family.js';
import { formatErrors } from '../explain/own-text.js';
import { printFull, printShort } from '../explain/print.js';
import { asActual } from '../explain/wording.js';
import { picture, type Printed } from './explanation/picture.js';
import { onOneLine } from './explanation/plain.js';
import { causesOf, drawnTerms, operandsOf, plainExpected, sidesOf } from './explanation/reading.js';
import type { Causes, Comparison, Recorded } from './explanation/reading.js';
import { pluginFailure, reasonsFor } from './explanation/reasons.js';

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
  const heading = [`the first item that failed is at index ${printShort(refused.index)}: `, asActual(refused.item)];
  return [heading, ...(refused.callback ? indented(account(refused.callback, true, findings, room - 2)) : [])];
}

/** With `-vv`, the values that the diagram had to cut. */
function cutValues(terms: Printed[]): Line[] {
  const cut = terms.filter(({ text }) => settings.full && text.includes('…'));
  return cut.flatMap(({ source, shown, text }) => {
    const whole = printFull(shown);
    return whole === text ? [] : plainLines(`${onOneLine(source)} = ${whole}`);
  });
}

function account(evaluation: Evaluation, failed: boolean, findings: Findings, room: number): Line[] {
  const isRecorded = (evaluation.site.style ?? settings.style) !== 'none';
  const terms = (isRecorded ? drawnTerms(evaluation) : []).map((term) => ({ ...term, text: printShort(term.shown) }));
  const causes: Causes = failed && isRecorded ? causesOf(evaluation) : { terms: [], decisive: [] };
  findings.terms.push(...terms);
  const drawn = picture(evaluation, terms, causes, room);
  const sections = causes.terms.map((cause) => {
    findings.sides ??= sidesOf(evaluation, cause);
    if (cause.operator === 'every') return whyNotEvery(evaluation, cause, findings, room);
    const lines = attempt(() => reasonsFor(evaluation, cause, findings.pluginFailures)) ?? [];
    return lines.length && causes.terms.length > 1 ? [[onOneLine(cause.source) + ':'], ...indented(lines)] : lines;
  });
  const reasons = [...sections, cutValues(terms)].flatMap((lines) => (lines.length ? [[], ...lines] : []));
  const top = bound(drawn, MOST_LINES - Math.min(reasons.length, LEAST_FOR_REASONS));
  return [...top, ...bound(reasons, MOST_LINES - top.length)];
}

/** The diagram of a check and, if it simply failed, the reasons under it. It never throws. */
export function explainCheck(evaluation: Evaluation, options: { threw?: boolean; passed?: boolean } = {}): Explanation {
  const findings: Findings = { terms: [], pluginFailures: [] };
  formatErrors.length = 0;
  const lines =
    attempt(() => account(evaluation, !options.threw && !options.passed, findings, settings.width)) ??
    plainLines(evaluation.site.source);
  const { terms, sides, pluginFailures } = findings;
  const printedSides = sides && { expected: printFull(plainExpected(sides.expected)), actual: printFull(sides.actual) };
  const failures = [...formatErrors.splice(0).map((error) => pluginFailure('format', error)), ...pluginFailures];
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
