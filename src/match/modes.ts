import { isObject } from '../core/values.js';
import { enumerableSymbols, familyOf } from '../explain/family.js';
import { ABSENT } from '../explain/wording.js';
import { type Mode, type Parts } from './comparison.js';
import { hasPrivateFields } from './private-state.js';
import { read } from './step.js';

function compareLike(actual: unknown, expected: unknown, parts: Parts): boolean | undefined {
  if (typeof expected !== 'object' || !expected || !isObject(actual)) return undefined;
  if (Array.isArray(expected)) return Array.isArray(actual) && parts.items(actual, expected, LIKE);
  const family = familyOf(expected);
  // The keys of these say nothing, so they would match any object.
  if (family.kind !== 'Object' || hasPrivateFields(family)) return undefined;
  return [...Object.keys(expected), ...enumerableSymbols(expected)].every((key) => {
    const got = key in actual ? read(actual, key) : ABSENT;
    return parts.field(key, got, read(expected, key), LIKE);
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
    compare: (actual, expected) =>
      Number.isFinite(actual) && Number.isFinite(expected)
        ? Math.abs((actual as number) - (expected as number)) <= toleranceFor(expected as number)
        : undefined,
    note(actual, expected) {
      if (!Number.isFinite(actual) || !Number.isFinite(expected)) return undefined;
      const gap = Math.abs((actual as number) - (expected as number));
      return `off by ${short(gap)}, and the tolerance is ${short(toleranceFor(expected as number))}`;
    },
  };
}
