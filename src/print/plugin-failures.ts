import { type Line, joinLines } from '../core/text.js';
import { collectFormatErrors } from './own-text.js';
import { printShort } from './print.js';

export const pluginFailure = (hook: string, error: unknown): Line => [
  `a plugin's ${hook}() threw ${printShort(error, 160)}`,
];

/** Builds a message. If a `format` plugin threw while its values were printed, a last paragraph says so. */
export function withFormatFailure(explain: () => Line[]): Line[] {
  const [lines, errors] = collectFormatErrors(explain);
  return [...lines, ...errors.flatMap((error) => [[], pluginFailure('format', error)])];
}

/** The same for a message without styles. */
export const textWithFormatFailure = (explain: () => string): string =>
  joinLines(withFormatFailure(() => [[explain()]])).text;
