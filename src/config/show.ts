import { inspect } from 'node:util';

export const show = (value: unknown): string =>
  inspect(value, { depth: 1, breakLength: Infinity, compact: true, maxArrayLength: 5, maxStringLength: 80 });
