import { misuse } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { isObject } from '../core/values.js';
import { printShort } from '../print/print.js';
import { isWildcard } from '../match/matcher.js';
import { operand } from './answers.js';
import type { Range } from './model.js';

const ranges = shared('counts', () => new WeakMap<object, Range>());
const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

function range(name: string, min: number, max: number): number {
  if (!isCount(min) || !(isCount(max) || max === Infinity) || min > max)
    misuse(`${name}() takes whole numbers from 0, the smaller first.`);
  const token = operand(`${name}(…) * mock.method();`);
  ranges.set(token, { min, max });
  // It poses as a number, so that `*` type-checks.
  return token as unknown as number;
}

/** A count: `atLeast(1) * m.save(_)`. */
export const atLeast = (n: number): number => range('atLeast', n, Infinity);
/** A count: `atMost(2) * m.save(_)`. */
export const atMost = (n: number): number => range('atMost', 0, n);
/** A count that includes both ends: `between(1, 3) * m.save(_)`. */
export const between = (min: number, max: number): number => range('between', min, max);

/** @internal What the left side of `*` allows. */
export function rangeOf(count: unknown): Range | undefined {
  if (isCount(count)) return { min: count, max: count };
  if (isWildcard(count)) return { min: 0, max: Infinity };
  return isObject(count) ? ranges.get(count) : undefined;
}

/** @internal */
export const countFault = (count: unknown): string =>
  `A count is a whole number from 0, \`_\`, atLeast(), atMost() or between(), but this is ${printShort(count)}.`;

/** @internal */
export function describeRange({ min, max }: Range): string {
  if (min === max) return min === 0 ? 'none' : String(min);
  if (max === Infinity) return `at least ${min}`;
  return min === 0 ? `at most ${max}` : `${min} to ${max}`;
}
