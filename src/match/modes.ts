import { attempt, isObject } from '../core/values.js';
import { enumerableSymbols, objectKindOf } from '../print/object-kind.js';
import { printShort } from '../print/print.js';
import { ABSENT } from '../print/wording.js';
import type { MatchContext, Mode, Parts } from './comparison.js';
import { matches } from './equality.js';
import { hasEntry } from './items.js';
import { compareLibraryValues, hasOwnEquality, isImmutable } from './library-values.js';
import { hiddenStateOf } from './private-state.js';
import { isSameType, read } from './step.js';
import { cannotTell } from './verdict.js';

/**
 * The doubt for `map === like({ id: 7 })` or `list === like({ id: 7 })`, where an entry or an item was probably meant.
 */
function doubtAboutCollection(
  actual: object,
  pattern: object,
  key: PropertyKey,
  context: MatchContext,
): string | undefined {
  if (hasEntry(actual, key))
    return `like() reads properties, and ${printShort(key)} is an entry of ${printShort(actual)}.\nCompare \`actual.get(${printShort(key)})\`.`;
  const isList = Array.isArray(actual) && actual === context.subject;
  if (isList && actual.some((item) => matches(item, pattern, context, LIKE)))
    return 'like() is given an array here, and its pattern describes one of the items.\nWrite `containing(like(…))`.';
}

/** Parses a text that is the JSON of an object or an array. Otherwise `undefined`. */
export const dataIn = (text: string): unknown => (/^\s*[{[]/.test(text) ? attempt(() => JSON.parse(text)) : undefined);

function isJsonOf(text: string, pattern: object, context: MatchContext): boolean {
  const data = context.explaining ? undefined : dataIn(text);
  return data !== undefined && matches(data, pattern, context, LIKE);
}

function compareLike(actual: unknown, expected: unknown, parts: Parts): boolean | undefined {
  if (typeof expected !== 'object' || !expected) return undefined;
  if (typeof actual === 'string' && isJsonOf(actual, expected, parts.context))
    return cannotTell(
      parts.context,
      `${printShort(actual)} is JSON text, which like() does not read.\nMatch \`JSON.parse(actual)\`.`,
    );
  if (!isObject(actual)) return undefined;
  const objectKind = objectKindOf(expected);
  if (isImmutable(objectKind) && isSameType(actual, expected))
    return compareLibraryValues(actual, expected, objectKind, parts, LIKE);
  // A `Date`, a `Map` or a DOM node has no keys for its content, so as a pattern it would match anything. `equal`
  // compares it.
  if ((objectKind.kind !== 'Object' && !Array.isArray(expected)) || hasOwnEquality(expected, objectKind))
    return undefined;
  const hidden = hiddenStateOf(expected, objectKind);
  if (hidden && (!hidden.isBlank || (isSameType(actual, expected) && hiddenStateOf(actual)))) return undefined;
  if (Array.isArray(expected)) return Array.isArray(actual) && parts.items(actual, expected, LIKE);
  return [...Object.keys(expected), ...enumerableSymbols(expected)].every((key) => {
    if (key in actual) return parts.field(key, read(actual, key), read(expected, key), LIKE);
    const doubt = !parts.context.explaining && doubtAboutCollection(actual, expected, key, parts.context);
    return doubt ? cannotTell(parts.context, doubt) : parts.field(key, ABSENT, read(expected, key), LIKE);
  });
}

/** Objects need only have the pattern's keys. */
export const LIKE: Mode = { compare: compareLike };

/** Numbers need only be near. */
export function within(rel: number, abs: number): Mode {
  const toleranceFor = (expected: number): number => Math.max(rel * Math.abs(expected), abs);
  const short = (number: number): number => +number.toPrecision(3);
  return {
    inherited: true,
    compare(actual, expected, { context }) {
      if (!Number.isFinite(expected)) return undefined;
      const isNear = (number: number): boolean =>
        Math.abs(number - (expected as number)) <= toleranceFor(expected as number);
      if (Number.isFinite(actual)) return isNear(actual as number);
      const mayStandForNumber = typeof actual === 'bigint' || (isObject(actual) && !Array.isArray(actual));
      if (!mayStandForNumber || !attempt(() => isNear(Number(actual)))) return undefined;
      return cannotTell(
        context,
        `approx() compares numbers, and ${printShort(actual)} is none. Write \`Number(actual)\`.`,
      );
    },
    note(actual, expected) {
      if (!Number.isFinite(actual) || !Number.isFinite(expected)) return undefined;
      const gap = Math.abs((actual as number) - (expected as number));
      return `off by ${short(gap)}, and the tolerance is ${short(toleranceFor(expected as number))}`;
    },
  };
}
