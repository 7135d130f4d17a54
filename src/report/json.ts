import type { Report } from '../model/report.js';
import type { ReporterFactory } from '../model/reporter.js';
import { safeJson } from './safe-text.js';
import { writeAll } from './write-all.js';

/**
 * Each result gets a line. That is easy to grep, and a huge report never needs one string that is too long for the
 * engine.
 */
function* lines({ results, ...rest }: Report): Generator<string> {
  yield '{';
  for (const [key, value] of Object.entries(rest))
    if (value !== undefined) yield `  ${safeJson(key)}: ${safeJson(value)},`;
  yield '  "results": [';
  for (const [index, result] of results.entries())
    yield `    ${safeJson(result)}${index < results.length - 1 ? ',' : ''}`;
  yield '  ]';
  yield '}';
}

export const json: ReporterFactory = ({ write }) => ({ end: (report) => writeAll(write, lines(report)) });
