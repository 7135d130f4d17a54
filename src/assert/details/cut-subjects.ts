import { settings } from '../../core/settings.js';
import type { Evaluation } from '../../core/site.js';
import type { Line } from '../../core/text.js';
import { attempt, isObject } from '../../core/values.js';
import { expanded } from '../../print/expanded.js';
import { ownValue } from '../../print/object-kind.js';
import { onOneLine } from '../../print/quote.js';
import { isFetchResponse, responseFields } from '../../print/responses.js';
import { isMatcher } from '../../match/matcher.js';
import { isOpaque } from '../../core/opaque.js';
import { hasCut } from '../../print/width.js';
import type { Printed } from '../explanation/picture.js';
import { type Recorded, operandsOf, sidesOf } from '../explanation/reading.js';
import { searchedItems } from './searched-items.js';
import { surroundings } from './surroundings.js';

const MOST_SUBJECTS = 2;

const isInside = (inner: Recorded, outer: Recorded): boolean =>
  inner.start >= outer.start && inner.end <= outer.end && inner.end - inner.start < outer.end - outer.start;

/** The receiver and the arguments of a call, or what a property is read from. */
function partsOf(term: Recorded, terms: Printed[]): Printed[] {
  const inner = terms.filter((other) => isInside(other, term));
  return inner.filter((part) => !inner.some((other) => isInside(part, other)));
}

/** A result such as `false`, `-1` or a length, which describes another value without showing its content. */
function isSummary({ value, source }: Recorded): boolean {
  if (typeof value === 'number') return value === -1 || Number.isNaN(value) || /\.(length|size)$/.test(source);
  return value == null || typeof value === 'boolean' || source.startsWith('typeof ');
}

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

/**
 * The values that a summary describes. For `rows.filter(…).length`, that is the filtered list or, if it is empty,
 * `rows`.
 */
function subjectsOf(term: Recorded, terms: Printed[]): Printed[] {
  const parts = partsOf(term, terms);
  return parts.flatMap((part) => (isSummary(part) || isEmptyList(part.value) ? subjectsOf(part, terms) : part));
}

function decidingTerms(evaluation: Evaluation, cause: Recorded, isExplained: boolean, terms: Printed[]): Printed[] {
  const drawn = (term: Recorded): Printed[] =>
    terms.filter(({ start, end }) => start === term.start && end === term.end);
  const sides = sidesOf(evaluation, cause);
  if (!sides) {
    // A cause with reasons of its own needs no more, except that the text that a pattern did not match is worth
    // reading.
    const [receiver, argument] = operandsOf(evaluation, cause);
    const searched = cause.operator === 'test' ? argument : cause.operator === 'match' ? receiver : undefined;
    if (isExplained) return !cause.value && typeof searched?.value === 'string' ? drawn(searched) : [];
    return isSummary(cause) ? subjectsOf(cause, terms) : drawn(cause);
  }
  const [left, right] = operandsOf(evaluation, cause) as Recorded[];
  const [actual, expected] = sides.reversed ? [right, left] : [left, right];
  if (isSummary(actual) || isEmptyList(actual.value))
    return isExplained && actual.operator ? [] : subjectsOf(actual, terms);
  return isExplained || isMatcher(expected.value) ? [] : drawn(actual);
}

/** False for an object that has only methods, such as `screen` or `fs`. It is not worth showing. */
function hasContent(value: unknown): boolean {
  if (typeof value === 'function' || isOpaque(value)) return false;
  const keys = isObject(value) && !Array.isArray(value) && !ArrayBuffer.isView(value) ? Object.keys(value) : [];
  return keys.length === 0 || keys.some((key) => typeof ownValue(value as object, key) !== 'function');
}

const isResponse = (value: unknown): boolean =>
  isObject(value) && !isOpaque(value) && !!attempt(() => responseFields(value));

/** Shows an HTTP response. Its headers are left out, except for `location`, unless the check mentions them. */
function responseLines({ source, value }: Printed, evaluation: Evaluation): Line[] {
  const { headers, ...rest } = responseFields(value as object)!;
  if (/header/i.test(evaluation.site.source)) return expanded(onOneLine(source), { ...rest, headers });
  const location = attempt(() => (headers as Headers).get?.('location') ?? (headers as { location?: string }).location);
  if (location) return expanded(onOneLine(source), { ...rest, headers: { location } });
  // Its body can only be read later: see `addResponseBodies`.
  return isFetchResponse(value) ? [] : expanded(onOneLine(source), rest);
}

/** See `Details.cutSubjects`. */
export function cutSubjects(
  evaluation: Evaluation,
  causes: Recorded[],
  explained: Recorded[],
  terms: Printed[],
): Line[] {
  // With `-vv`, every cut value is shown whole anyway.
  if (settings.full) return [];
  const subjects = new Map<unknown, Line[]>();
  const add = (term: Printed, lines: () => Line[]): void => {
    const isWanted = hasCut(term.text) && subjects.size < MOST_SUBJECTS && !subjects.has(term.value);
    if (isWanted && attempt(() => hasContent(term.value))) subjects.set(term.value, attempt(lines) ?? []);
  };
  for (const cause of causes) {
    const deciding = decidingTerms(evaluation, cause, explained.includes(cause), terms);
    for (const term of deciding.filter(({ value }) => !isResponse(value)))
      add(term, () => searchedItems(evaluation, term) ?? expanded(onOneLine(term.source), term.shown));
    // Whatever is wrong with a response, its body is likely to say why.
    const isBodyShown = subjects.size > 0 || explained.includes(cause);
    for (const term of terms.filter(
      (each) => (isInside(each, cause) || deciding.includes(each)) && isResponse(each.value),
    ))
      if (!isBodyShown || !/\.(body|data|text|payload)\b/.test(cause.source))
        add(term, () => responseLines(term, evaluation));
  }
  const partsOfCause = (cause: Recorded): Printed[] =>
    terms.filter((term) => term.start >= cause.start && term.end <= cause.end && !isResponse(term.value));
  const around = causes
    .slice(0, MOST_SUBJECTS)
    .flatMap((cause) => attempt(() => surroundings(evaluation, cause, partsOfCause(cause), subjects)) ?? []);
  return [...[...subjects.values()].flat(), ...around];
}
