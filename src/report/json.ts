import type { ReporterFactory } from '../events/reporter.js';
import { writeAll } from './write-all.js';
import type { Report } from '../events/report.js';

/** One result a line: readable in an editor, and never one string too long for the engine. */
function* lines({ results, ...rest }: Report): Generator<string> {
  yield '{';
  for (const [key, value] of Object.entries(rest))
    if (value !== undefined) yield `  ${stringify(key)}: ${stringify(value)},`;
  yield '  "results": [';
  for (const [index, result] of results.entries())
    yield `    ${stringify(result)}${index < results.length - 1 ? ',' : ''}`;
  yield '  ]';
  yield '}';
}

/** Also escapes what JSON allows raw but a terminal or a CI log would act on. */
const stringify = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028\u2029]|#(?=#\[)/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export const json: ReporterFactory = ({ write }) => ({ end: (report) => writeAll(write, lines(report)) });
