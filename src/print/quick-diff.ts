import { isOpaque } from '../core/opaque.js';
import type { Line } from '../core/text.js';
import { attempt, isObject } from '../core/values.js';
import { objectKindOf } from './object-kind.js';
import { type Outline, globalTitle, outlineOf } from './outline.js';
import { printShort, shapeOf } from './print.js';
import { printers } from './printers.js';
import { ABSENT, asItemOf, differenceLines, distance, whyUnequal } from './wording.js';

const DEEPEST = 20;

/**
 * How two values differ in what can be printed of them. It serves hints about values that nobody asked to compare
 * deeply, so unlike `equal` it runs no getter and no `equals` method, and it gives up on large values.
 */
export interface QuickDiff {
  differences: [path: string, actual: unknown, expected: unknown][];
  /** Some parts were not looked at. */
  partial?: boolean;
}

/**
 * An object's parts, keyed by their step in a path, such as `.name` or `[0]`. For an object that prints as text, that
 * text.
 */
function partsOf(outline: Outline | string, most: number): Map<string, unknown> | string {
  if (typeof outline === 'string') return outline;
  const parts = new Map<string, unknown>();
  for (const [entry] of outline.entries()) {
    const [first, last] = [entry[0], entry.at(-1)!];
    let step = `[${parts.size}]`;
    if (entry.length === 2) step = (first as string).replace(/^([^\w#].*): $/s, '[$1]').replace(/^(.*): $/s, '.$1');
    else if (outline.brackets === '{}') step = `.${entry.length > 1 ? 'get' : 'has'}(${printShort(first[0])})`;
    if (parts.set(step, typeof last === 'string' ? last : last[0]).size > most) break;
  }
  return parts;
}

/**
 * The outlines to compare. The real fields are used if a `toString` or `inspect` gives both objects the same text, and
 * for a Buffer, whose text shows only its first bytes.
 */
function outlinesOf(actual: object, expected: object): (Outline | string)[] {
  const shapes = [shapeOf(actual), shapeOf(expected)];
  const isOwnText =
    shapes[0] === shapes[1] && !isOpaque(actual) && !printers.libraryObject?.(actual) && !globalTitle(actual);
  return isOwnText || ArrayBuffer.isView(actual) ? [outlineOf(actual), outlineOf(expected)] : shapes;
}

export function quickDiff(actual: unknown, expected: unknown, budget: number): QuickDiff {
  const result: QuickDiff = { differences: [] };
  function compare(got: unknown, wanted: unknown, path: string, depth: number, holder?: object): void {
    if (got === wanted || Object.is(got, wanted)) return;
    if (
      typeof got === 'object' &&
      isObject(got) &&
      isObject(wanted) &&
      objectKindOf(got).name === objectKindOf(wanted).name
    ) {
      if (budget < 0 || depth > DEEPEST) return void (result.partial = true);
      const most = budget / 2;
      const [left, right] = outlinesOf(got, wanted).map((outline) => partsOf(outline, most));
      if (left === right) return;
      if (typeof left !== 'string' && typeof right !== 'string') {
        const size = Math.max(left.size, right.size);
        budget -= size;
        result.partial ||= size > most;
        const part = (parts: typeof left, step: string): unknown => (parts.has(step) ? parts.get(step) : ABSENT);
        for (const step of new Set([...right.keys(), ...left.keys()]))
          if (size <= most || (left.has(step) && right.has(step)))
            compare(part(left, step), part(right, step), path + step, depth + 1, got);
        return;
      }
    }
    result.differences.push([path.replace(/^\./, ''), asItemOf(holder, got), asItemOf(holder, wanted)]);
  }
  // A revoked proxy cannot even be asked for its class.
  if (!attempt(() => [compare(actual, expected, '', 0)])) result.partial = true;
  return result;
}

export const quickDiffDistance = ({ differences, partial }: QuickDiff): number =>
  differences.reduce((sum, [, actual, expected]) => sum + distance(actual, expected), partial ? 1 : 0);

export const quickDiffLines = ({ differences }: QuickDiff): Line[] =>
  differences.flatMap(([path, actual, expected]) =>
    differenceLines(path && path + ': ', actual, expected, whyUnequal(actual, expected)),
  );
