import type { Line, Piece } from '../core/text.js';
import { attempt, isObject } from '../core/values.js';
import { indented } from './bound.js';
import { objectKindOf } from './object-kind.js';
import { stringLikeness } from './marks.js';
import { INSPECT } from './own-text.js';
import { printInline, shapeOf } from './print.js';
import { describeStrings } from './strings.js';

/** Stands for the side that lacks a key or an item. */
export const ABSENT: unique symbol = Symbol.for('tuvok.absent');

/** For a value that has a line to itself. */
export const WIDE = 100;

export const asExpected = (value: unknown, width?: number): Piece => ({
  text: printInline(value, width),
  style: 'expected',
});
export const asActual = (value: unknown, width?: number): Piece => ({
  text: printInline(value, width),
  style: 'actual',
});

/** A Buffer prints its bytes in hexadecimal, so one of them is shown that way too. */
export function asItemOf(holder: unknown, item: unknown): unknown {
  const isByte = typeof item === 'number' && ArrayBuffer.isView(holder) && INSPECT in holder;
  return isByte ? { toString: () => `0x${item.toString(16).padStart(2, '0')}` } : item;
}

export function typeName(value: unknown): string {
  if (value === null) return 'null';
  return (typeof value === 'object' && attempt(() => objectKindOf(value).name)) || typeof value;
}

const unquoted = (value: unknown): unknown => (isObject(value) ? printInline(value) : String(value));

const printAlike = (actual: unknown, expected: unknown): boolean => unquoted(actual) === unquoted(expected);

/** A note for two unequal values that may look equal, such as `1` and `'1'`. At least one must be a primitive. */
export function whyUnequal(actual: unknown, expected: unknown): string | undefined {
  if (isObject(actual) && isObject(expected)) return undefined;
  if (typeName(actual) === 'Promise') return 'it is a promise: await it';
  if (typeof actual === 'number' && typeof expected === 'number') {
    const gap = Math.abs(actual - expected);
    const isNear = gap <= Math.max(1e-6 * Math.abs(expected), 1e-12) && gap < Infinity;
    if (isNear && !(Number.isInteger(actual) && Number.isInteger(expected)))
      return `they differ by only ${+gap.toPrecision(2)}: compare with approx(${expected})`;
  } else if (printAlike(actual, expected)) {
    if (typeof actual === typeof expected) return `two different ${typeof actual}s print alike`;
    return `the types differ: expected ${typeName(expected)}, got ${typeName(actual)}`;
  }
}

/** Strings that can be told apart at a glance need no marks. */
const isPlainWord = (text: string): boolean => /^[!-~]{0,16}$/.test(text);

/** One difference. `label` is its path, with a colon, or empty. */
export function differenceLines(
  label: string,
  actual: unknown,
  expected: unknown,
  note?: string,
  width = WIDE,
): Line[] {
  if (actual === ABSENT) return [[label, 'missing, expected ', asExpected(expected, WIDE)]];
  if (expected === ABSENT) return [[label, 'extra, got ', asActual(actual, WIDE)]];
  // Two long URLs, say, may differ only in the part that is cut, so their full texts are compared as strings.
  if (isObject(actual) && isObject(expected) && printAlike(actual, expected)) {
    const [got, wanted] = [shapeOf(actual), shapeOf(expected)];
    if (typeof got === 'string' && typeof wanted === 'string' && got !== wanted)
      return differenceLines(label, got, wanted);
  }
  if (typeof actual === 'string' && typeof expected === 'string') {
    if (!label || !isPlainWord(actual) || !isPlainWord(expected)) {
      const [heading, ...rest] = describeStrings(actual, expected);
      return [[label, ...heading], ...(label ? indented(rest) : rest)];
    }
  }
  return [[label, 'expected ', asExpected(expected), ', but got ', asActual(actual, width), note ? ` (${note})` : '']];
}

/**
 * The weight of one difference, for ranking near misses. It runs from 1 for nearly equal values to 2, and is 10 where
 * an object was expected and another type came.
 */
export function distance(actual: unknown, expected: unknown): number {
  if (actual === ABSENT || expected === ABSENT) return 2;
  if (typeof actual === 'string' && typeof expected === 'string') return 2 - stringLikeness(actual, expected);
  if (typeof actual === 'number' && typeof expected === 'number')
    return 2 - (1 / (1 + Math.abs(actual - expected)) || 0);
  if (typeName(actual) === typeName(expected)) return 2;
  return !isObject(actual) && !isObject(expected) && printAlike(actual, expected) ? 1 : isObject(expected) ? 10 : 2;
}
