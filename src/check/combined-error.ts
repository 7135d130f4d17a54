import { sep } from 'node:path';
import { AssertionError } from '../assert/assertion-error.js';
import type { Failure } from '../model/report.js';

const HEADINGS: Record<Failure['kind'], string> = {
  condition: 'Condition not satisfied',
  interaction: 'Interaction not satisfied',
  exception: 'An exception was thrown',
  misuse: 'Misuse',
  timeout: 'Out of time',
  load: 'The file did not load',
};

function placeText({ file, line, column }: Failure): string {
  const root = process.cwd() + sep;
  return `${file.startsWith(root) ? file.slice(root.length) : file}:${line}:${column}`;
}

/**
 * Such a failure is printed without a place. Its place comes from the stack, which the runner may not have mapped yet.
 */
const isPlacedByStack = ({ kind, stack }: Failure): boolean => kind === 'exception' && Boolean(stack?.length);

function section(failure: Failure, index: number): string {
  const place = isPlacedByStack(failure) ? HEADINGS.exception : placeText(failure);
  return `${[`${index + 1}) ${place}`, ...(failure.context ?? [])].join(', ')}\n\n${failure.message}`;
}

/** A heading comes first, since runners print the first line after the error's name, which would shift a diagram. */
function alone(failure: Failure): string {
  const heading = HEADINGS[failure.kind] + (isPlacedByStack(failure) ? '' : ` at ${placeText(failure)}`);
  return `${[heading, ...(failure.context ?? [])].join(', ')}\n\n${failure.message}\n`;
}

function errorOf(text: string, { kind, stack = [] }: Failure, cause?: Error): Error {
  const error = new AssertionError(text);
  // Jest would take an `AssertionError` for Node's, and print an empty comparison.
  Object.defineProperty(error, 'name', { value: 'Failure', configurable: true, writable: true });
  if (cause) Object.defineProperty(error, 'cause', { value: cause, configurable: true, writable: true });
  // A misuse gets no frames. It may have been raised while the file loaded, so they would point elsewhere.
  error.stack = [`Failure: ${text}`, ...(kind === 'misuse' ? [] : stack)].join('\n    at ');
  return error;
}

/**
 * One error for all the failures, for a runner that accepts only one. The stacks of later exceptions become its causes.
 */
export function combineFailures(failures: readonly Failure[]): Error {
  const [first] = failures;
  if (failures.length === 1) return errorOf(alone(first), first);
  const cause = failures.reduceRight<Error | undefined>(
    (later, failure, index) =>
      index > 0 && isPlacedByStack(failure) ? errorOf(`where failure ${index + 1} was thrown`, failure, later) : later,
    undefined,
  );
  return errorOf(`${failures.length} failures\n\n${failures.map(section).join('\n\n')}\n`, first, cause);
}
