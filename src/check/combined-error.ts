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

/** An exception's place is that of its first frame, which the runner may have yet to map to the source. */
const isPlacedByStack = ({ kind, stack }: Failure): boolean => kind === 'exception' && Boolean(stack?.length);

function section(failure: Failure, index: number): string {
  const place = isPlacedByStack(failure) ? HEADINGS.exception : placeText(failure);
  return `${[`${index + 1}) ${place}`, ...(failure.context ?? [])].join(', ')}\n\n${failure.message}`;
}

/** Runners print the first line after the error's name, where a diagram would lose its columns. */
function alone(failure: Failure): string {
  const heading = HEADINGS[failure.kind] + (isPlacedByStack(failure) ? '' : ` at ${placeText(failure)}`);
  return `${[heading, ...(failure.context ?? [])].join(', ')}\n\n${failure.message}\n`;
}

function errorOf(text: string, { kind, stack = [] }: Failure, cause?: Error): Error {
  const error = new AssertionError(text);
  // Under its own name, Jest would take it for one of Node's and print a comparison of nothing with nothing.
  Object.defineProperty(error, 'name', { value: 'Failure', configurable: true, writable: true });
  if (cause) Object.defineProperty(error, 'cause', { value: cause, configurable: true, writable: true });
  // A misuse may have been found while its file loaded, far from where it is.
  error.stack = [`Failure: ${text}`, ...(kind === 'misuse' ? [] : stack)].join('\n    at ');
  return error;
}

/** One error that tells of every failure, for a runner that takes only one. Later exceptions keep their stacks as its causes. */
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
