import { plugins } from '../../core/plugins.js';
import type { Evaluation } from '../../core/site.js';
import { plainLines, type Line } from '../../core/text.js';
import { isObject } from '../../core/values.js';
import { indented } from '../../print/bound.js';
import { closestItem, closestText } from '../../print/closest.js';
import { objectKindOf } from '../../print/object-kind.js';
import { pluginFailure } from '../../print/plugin-failures.js';
import { quickDiff, quickDiffDistance, quickDiffLines, type QuickDiff } from '../../print/quick-diff.js';
import { onOneLine } from '../../print/quote.js';
import { describeStrings } from '../../print/strings.js';
import { asExpected, whyUnequal } from '../../print/wording.js';
import { isMatcher, rulesOf } from '../../match/matcher.js';
import { isOpaque } from '../../core/opaque.js';
import { operandsOf, sidesOf, type Recorded } from './reading.js';

/** How many parts of two objects to look at. */
const QUICK_DIFF = { atPair: 4000, atItem: 200 };

function askPlugins(operator: string, left: unknown, right: unknown, failures: Line[]): Line[] | undefined {
  for (const plugin of plugins.list) {
    try {
      const lines = plugin.explain?.(operator, left, right);
      if (lines) return [lines].flat().flatMap((line) => plainLines(String(line)));
    } catch (error) {
      failures.push(pluginFailure('explain', error));
    }
  }
}

function whyDistinct(actual: object, expected: object): Line[] {
  if (isOpaque(actual) || isOpaque(expected) || typeof actual === 'function') return [['they are distinct objects']];
  const seen = quickDiff(actual, expected, QUICK_DIFF.atPair);
  if (seen.differences.length)
    return [
      [`they are distinct objects, and their content differs too${seen.partial ? ', at least here' : ''}:`],
      ...indented(quickDiffLines(seen)),
    ];
  return [[`they ${seen.partial ? '' : 'look the same, but '}are distinct objects: to compare content, use equal()`]];
}

function whyNotIdentical(actual: unknown, expected: unknown): Line[] {
  if (isMatcher(expected)) return rulesOf(expected)!.differences?.(actual) ?? [];
  if (typeof actual === 'string' && typeof expected === 'string') return describeStrings(actual, expected);
  if (Number.isNaN(actual) && Number.isNaN(expected)) return [['NaN is never === to itself: compare with equal(NaN)']];
  if (isObject(actual) && isObject(expected)) return whyDistinct(actual, expected);
  const note = whyUnequal(actual, expected);
  return note ? [[note]] : [];
}

function whyNotFound(receiver: Recorded, item: unknown): Line[] {
  const { value } = receiver;
  const heading = [asExpected(item), ` is missing from ${onOneLine(receiver.source)}`];
  if (typeof value === 'string') return [heading, ...closestText(value, isObject(item) ? '' : String(item))];
  if (!isObject(value) || isOpaque(value)) return [];
  const { kind } = objectKindOf(value);
  if (!/^(Array|TypedArray|Set|Map)$/.test(kind)) return [];
  const items = kind === 'Map' ? Map.prototype.keys.call(value) : (value as Iterable<unknown>);
  const look = (other: unknown): QuickDiff => quickDiff(other, item, QUICK_DIFF.atItem);
  const distance = (other: unknown): number => quickDiffDistance(look(other));
  return [heading, ...closestItem(items, item, { distance, differences: (other) => quickDiffLines(look(other)) })];
}

function whereFound(receiver: Recorded, item: unknown): Line[] {
  const { value } = receiver;
  const isSearchable = Array.isArray(value) || (typeof value === 'string' && typeof item === 'string');
  const index = isSearchable ? (value as unknown[]).indexOf(item) : -1;
  return index < 0 ? [] : [[asExpected(item), ` is in ${onOneLine(receiver.source)}, at index ${index}`]];
}

/**
 * The lines under the diagram for one term that made a check fail. Plugins that throw are added to `failures`.
 * `more` gives the reasons that only some entries have.
 */
export function reasonsFor(evaluation: Evaluation, cause: Recorded, failures: Line[], more: () => Line[]): Line[] {
  const { operator, value } = cause;
  const [left, right] = operandsOf(evaluation, cause);
  if (!operator || !left || !right) return [];
  const fromPlugin = operator !== 'some' && askPlugins(operator, left.value, right.value, failures);
  if (fromPlugin) return fromPlugin;
  const detailed = more();
  if (detailed.length) return detailed;
  if (operator === 'includes' || operator === 'has') return (value ? whereFound : whyNotFound)(left, right.value);
  const sides = /^[=!]=/.test(operator) && sidesOf(evaluation, cause);
  // A `!==` that failed needs no reasons: the diagram shows that the sides are the same.
  return sides && operator.startsWith('=') === !value ? whyNotIdentical(sides.actual, sides.expected) : [];
}
