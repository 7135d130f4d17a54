// Checks of parsed JSON. Each throws a `Mismatch` that names the path, and fills in what may be left out.

import { isJsonObject } from '../core/values.js';

export type Shape = (value: unknown, path: string) => unknown;

export class Mismatch extends Error {}

const demand =
  (what: string, test: (value: unknown) => boolean): Shape =>
  (value, path) => {
    if (!test(value)) throw new Mismatch(`${path} ${value === undefined ? 'is missing' : `should be ${what}`}`);
    return value;
  };

export const text = demand('a string', (value) => typeof value === 'string');
export const flag = demand('true or false', (value) => typeof value === 'boolean');
export const number = demand('a number', Number.isFinite);
export const count = demand('a whole number', (value) => Number.isSafeInteger(value) && (value as number) >= 0);
export const percentage = demand('a percentage', (value) => typeof value === 'number' && value >= 0 && value <= 100);
const array = demand('an array', Array.isArray);
const anyObject = demand('an object', isJsonObject);

export const oneOf = (...choices: string[]): Shape =>
  demand(`one of ${choices.join(', ')}`, (value) => choices.includes(value as string));

/** A missing or `null` value is replaced by what `fallback` gives. */
export const optional =
  (shape: Shape, fallback?: () => unknown): Shape =>
  (value, path) =>
    value === undefined || value === null ? fallback?.() : shape(value, path);

export const list =
  (item: Shape): Shape =>
  (value, path) =>
    (array(value, path) as unknown[]).map((each, index) => item(each, `${path}[${index}]`));

export const tuple =
  (...items: Shape[]): Shape =>
  (value, path) =>
    items.map((item, index) => item((array(value, path) as unknown[])[index], `${path}[${index}]`));

export const dictionary =
  (item: Shape): Shape =>
  (value, path) => {
    for (const [key, each] of Object.entries(anyObject(value, path) as object)) item(each, `${path}.${key}`);
    return value;
  };

/** Fields that it does not know are kept. */
export function object(fields: Record<string, Shape>): Shape {
  const entries = Object.entries(fields);
  return (value, path) => {
    const record = anyObject(value, path) as Record<string, unknown>;
    for (const [key, shape] of entries) {
      const checked = shape(record[key], path ? `${path}.${key}` : key);
      if (checked !== undefined) record[key] = checked;
      else if (key in record) delete record[key];
    }
    return record;
  };
}
