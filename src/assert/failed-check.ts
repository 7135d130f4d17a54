import { type Explanation, observer, problems } from '../core/problems.js';
import type { Evaluation } from '../core/site.js';
import type { Span } from '../core/text.js';
import { isError } from '../core/values.js';
import { AssertionError, rewriteMessage, startStackAt } from './assertion-error.js';
import { comparisonOf, explainCheck } from './explanation.js';
import { announceFailure } from './hooks.js';

export type NodeAssert = (value: unknown, message: string) => void;

export interface FailedCheckOptions {
  /** The user's message: a text, an error, or a function that gives either. */
  message?: unknown;
  /** Tuvok's advice, shown under the explanation. */
  hint?: string;
  isCondition?: boolean;
  /** Node's `assert`, which is called to create the error, so that it has Node's class and code. */
  nodeAssert?: NodeAssert;
  /** Tests may compare the user's message, so only the stack gets the diagram. */
  keepsMessage?: boolean;
  /** The stack starts at this function's caller. */
  boundary: Function;
}

export function withHeading(heading: string | undefined, explanation: Explanation): Explanation {
  if (!heading) return explanation;
  const shift = heading.length + 2;
  const spans = explanation.spans.map(([start, end, style]): Span => [start + shift, end + shift, style]);
  return { ...explanation, text: `${heading}\n\n${explanation.text}`, spans };
}

function newError(text: string, nodeAssert: NodeAssert | undefined): Error {
  try {
    nodeAssert?.(false, text);
  } catch (error) {
    return error as Error;
  }
  return new AssertionError(text);
}

function resolveMessage(message: unknown): unknown {
  try {
    return typeof message === 'function' ? message() : message;
  } catch (error) {
    return `The message function threw: ${isError(error) ? error.message : typeof error}`;
  }
}

// The original messages of the user's errors. One that is reused for many failures would otherwise pile up diagrams.
const ownMessages = new WeakMap<Error, string>();

function ownMessage(error: Error): string {
  if (!ownMessages.has(error)) ownMessages.set(error, error.message);
  return ownMessages.get(error)!;
}

/** Builds the error for a check that did not hold, and asks the plugins whether to go on without throwing it. */
export function failedCheck(evaluation: Evaluation, options: FailedCheckOptions): { error: Error; goOn: boolean } {
  const given = resolveMessage(options.message);
  const heading = isError(given) ? ownMessage(given) : given == null ? undefined : String(given);
  const explanation = explainCheck(evaluation);
  if (options.hint) explanation.text += `\n\n${options.hint}`;
  const goOn = announceFailure(evaluation, heading, explanation);

  // The diagram must not start on the first line, which is printed after the error's name and so would be shifted.
  const text = `${heading || 'Assertion failed'}\n\n${explanation.text}\n`;
  const error = isError(given) ? given : newError(text, options.nodeAssert);
  if (error === given) {
    if (!options.keepsMessage) rewriteMessage(error, text);
  } else {
    startStackAt(error, options.boundary);
    // The engine writes the stack on its first read. So it is read now, while the message still has the diagram.
    if (options.keepsMessage && heading !== undefined) Object.assign(error, { stack: error.stack, message: heading });
    const comparison = comparisonOf(evaluation);
    if (comparison)
      Object.assign(error, { actual: comparison.actual, expected: comparison.expected, operator: comparison.operator });
    // Without an operator, Jest would print a diff of `undefined` against `undefined`.
    else if (Symbol.for('jest-native-promise') in globalThis) (error as AssertionError).operator ??= 'fail';
  }
  const { file, line, column } = evaluation.site;
  problems.set(error, {
    kind: 'condition',
    explanation: withHeading(heading, explanation),
    place: { file, line, column },
    // Only a feature's report uses the recorded values. Elsewhere the error must not keep them alive.
    evaluation: observer.feature?.() === undefined ? undefined : evaluation,
    isClaimable: !options.isCondition,
  });
  return { error, goOn };
}
