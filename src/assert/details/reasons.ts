import type { Evaluation } from '../../core/site.js';
import type { Line } from '../../core/text.js';
import { isObject } from '../../core/values.js';
import { bound, indented } from '../../print/bound.js';
import { ALWAYS_WHOLE, excerpt, otherEnd, placeIn } from '../../print/excerpt.js';
import { bytesOf, objectKindOf, isRegExp } from '../../print/object-kind.js';
import { quickDiff, quickDiffLines } from '../../print/quick-diff.js';
import { sameNameNote } from '../../print/same-name-classes.js';
import { whatTextHas } from '../../print/near-match.js';
import { closestMatch, whereMatched } from '../../print/patterns.js';
import { printShort } from '../../print/print.js';
import { onOneLine } from '../../print/quote.js';
import { WIDE, asActual, asExpected } from '../../print/wording.js';
import { rulesOf } from '../../match/matcher.js';
import { isOpaque } from '../../core/opaque.js';
import { type Search, evaluationIn } from '../callback-verdict.js';
import type { Nested } from '../explanation/details.js';
import { type Recorded, operandsOf, sidesOf } from '../explanation/reading.js';

function aboutPattern(subject: Recorded, pattern: unknown, isFound: boolean): Line[] {
  const { value: text } = subject;
  if (typeof text !== 'string' || !isRegExp(pattern)) return [];
  const found = whereMatched(text, pattern, onOneLine(subject.source));
  if (isFound) return found;
  // `test` with the flag `g` or `y` starts where its last match ended.
  return found.length
    ? [[`${printShort(pattern)} does match, but with its flag it goes on from its last match`]]
    : closestMatch(text, pattern);
}

/** For a `test` with the flag `g` or `y`. Where its search began is unknown, so this shows where the match ended. */
function whereEnded({ value: text, source }: Recorded, { lastIndex }: RegExp): Line[] {
  if (typeof text !== 'string' || lastIndex === 0) return [];
  return [
    [`the match in ${onOneLine(source)} ends ${placeIn(text, lastIndex - 1)}`],
    ...excerpt(text, lastIndex - 1, 1),
  ];
}

const aboutIndex = (items: unknown, index: unknown): Line[] =>
  Array.isArray(items) && typeof index === 'number' && index >= 0
    ? [[`the item at index ${index} is `, asActual(items[index], WIDE)]]
    : [];

function aboutPart(subject: Recorded, part: unknown, method: string, isFound: boolean): Line[] {
  const { value } = subject;
  // A Buffer is searched for text as its bytes.
  const isBuffer = ArrayBuffer.isView(value) && objectKindOf(value).name === 'Buffer';
  const text = isBuffer ? new TextDecoder().decode(bytesOf(value)) : value;
  if (typeof text !== 'string' || typeof part !== 'string') return [];
  const isShort = text.length <= ALWAYS_WHOLE;
  if (!isFound && !method.endsWith('With'))
    return [[asExpected(part), ` is missing from ${onOneLine(subject.source)}`], ...whatTextHas(text, part)];
  if (!isFound) return isShort ? [] : otherEnd(text, part, method === 'startsWith' ? 'start' : 'end');
  const index = method === 'endsWith' ? text.length - part.length : text.indexOf(part);
  if (index < 0) return [];
  const heading = [asExpected(part), ` is in ${onOneLine(subject.source)}, ${placeIn(text, index)}`];
  return [heading, ...excerpt(text, index, part.length)];
}

function whichMatched({ found }: Search, nested: Nested): Line[] {
  if (!found) return [];
  const heading = [`the first item that matched is at index ${found.index}: `, asActual(found.item, WIDE)];
  return [heading, ...(found.callback ? indented(nested(evaluationIn(found.callback))) : [])];
}

/** For `a.equals(b)`. What that method compares is unknown, so this only lists how the two objects differ. */
function whyNotEqual(actual: unknown, expected: unknown): Line[] {
  const seen =
    isObject(actual) && isObject(expected) && !isOpaque(actual) ? quickDiff(actual, expected, 20_000) : undefined;
  const lines = seen ? quickDiffLines({ differences: seen.differences.slice(0, 100) }) : [];
  return lines.length > 0 ? [['their content differs:'], ...indented(bound(lines, 12))] : [];
}

function aboutCall(evaluation: Evaluation, call: Recorded, nested: Nested): Line[] {
  const [receiver, argument] = operandsOf(evaluation, call);
  const { operator = '', value } = call;
  if (!receiver || !argument) return [];
  if (operator === 'some') return whichMatched(argument.value as Search, nested);
  if (operator === 'equals') return value ? [] : whyNotEqual(receiver.value, argument.value);
  if (operator === 'findIndex') return aboutIndex(receiver.value, value);
  if (operator === 'search') return aboutPattern(receiver, argument.value, value !== -1);
  if (operator === 'test' && value && isRegExp(receiver.value) && /[gy]/.test(receiver.value.flags))
    return whereEnded(argument, receiver.value);
  if (operator === 'test') return aboutPattern(argument, receiver.value, !!value);
  if (operator === 'match') return aboutPattern(receiver, argument.value, !!value);
  if (!/^(includes|indexOf|startsWith|endsWith)$/.test(operator)) return [];
  return aboutPart(receiver, argument.value, operator, operator === 'indexOf' ? value !== -1 : !!value);
}

/** See `Details.reasons`. */
export function moreReasons(evaluation: Evaluation, cause: Recorded, nested: Nested): Line[] {
  const [left, right] = operandsOf(evaluation, cause);
  if (!left || !right) return [];
  if (cause.operator === 'instanceof') {
    const note = !cause.value && sameNameNote(left.value, right.value);
    return note ? [[note]] : [];
  }
  const sides = sidesOf(evaluation, cause);
  if (!sides) return aboutCall(evaluation, cause, nested);
  const rules = rulesOf(sides.expected);
  const isSame = cause.operator!.startsWith('=') === !!cause.value;
  if (rules) return (isSame && rules.whyAccepted?.(sides.actual)) || [];
  // `log.match(/x/) === null`, `log.indexOf('x') === -1`, `xs.some(…) === false`.
  const [subject, other] = sides.reversed ? [right, left] : [left, right];
  const asksWhether = other.literal && (typeof subject.value !== 'number' || (other.value as number) <= 0);
  return asksWhether ? aboutCall(evaluation, subject, nested) : [];
}
