import { AssertionError } from '../assert/assertion-error.js';
import type { Failure } from '../events/report.js';

const placeText = ({ file, line, column }: Failure): string => `${file}:${line}:${column}`;

function section(failure: Failure, index: number): string {
  const heading = [`${index + 1}) ${placeText(failure)}`, ...(failure.context ?? [])].join(', ');
  return `${heading}\n\n${failure.message}`;
}

/** One error that tells of every failure, for a runner that takes only one. */
export function combineFailures(failures: readonly Failure[]): Error {
  const [first] = failures;
  const text =
    failures.length === 1
      ? `${first.context?.join(', ') ?? 'Condition not satisfied'}\n\n${first.message}\n`
      : `${failures.length} failures\n\n${failures.map(section).join('\n\n')}\n`;
  const error = new AssertionError(text);
  const frames = first.stack?.length ? first.stack : [placeText(first)];
  error.stack = [`AssertionError: ${text}`, ...frames].join('\n    at ');
  return error;
}
