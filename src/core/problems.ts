import { shared } from './shared.js';
import type { Decision } from './site-table.js';
import type { Evaluation, Place } from './site.js';
import type { StyledText } from './text.js';

/** A rendered account of a failed check. */
export interface Explanation extends StyledText {
  /** The printed sides of a comparison. */
  expected?: string;
  actual?: string;
  /** Every value that the diagram draws. */
  values?: { source: string; value: string }[];
}

/** What Tuvok knows about a thrown value, beyond its message and stack. */
export interface Problem {
  kind: 'condition' | 'interaction' | 'exception' | 'misuse' | 'timeout';
  explanation: Explanation;
  /** Without it, the first frame of the stack that is the user's. */
  place?: Place;
  /** An exception that this problem is about, whose stack says more than the problem's own. */
  cause?: unknown;
  /** The values of a check that did not hold. */
  evaluation?: Evaluation;
  /**
   * From `assert()`, which code under test may use, so `thrown()` may expect it. No other failed check can be expected.
   */
  isClaimable?: boolean;
}

export const problems = shared('problems', () => new WeakMap<object, Problem>());

/** What a user's predicate returned, and what its checks came to. */
export interface Tried {
  value?: unknown;
  checks: number;
  /** The explanation of the first check that failed. */
  failure?: () => string;
  /** If it was written in place, and returned something falsy. */
  decision?: Decision;
}

interface Observer {
  record?(error: object): void;
  feature?(): string | undefined;
  diagramOf?(decision: Decision): string;
  /**
   * Calls a predicate and counts its checks. With `holds`, those that fail are its answer, and do not fail the feature.
   */
  tryChecks?(predicate: () => unknown, how: { holds: boolean; isExplaining: boolean }): Tried;
}

/** The link from the layers that know nothing of features to the feature that is running, if any. */
export const observer = shared('observer', (): Observer => ({}));

export function problemError(problem: Problem): Error {
  const error = new Error(problem.explanation.text);
  error.name = problem.kind === 'misuse' ? 'MisuseError' : 'AssertionError';
  problems.set(error, problem);
  return error;
}

/** Builds the error for a problem and records it against the running feature, so that no `catch` can undo it. */
export function recordProblem(problem: Problem): Error {
  const error = problemError(problem);
  observer.record?.(error);
  return error;
}

/** The error for a mistake in a spec, neither recorded nor thrown. */
export const misuseError = (text: string, place: Place): Error =>
  problemError({ kind: 'misuse', explanation: { text, spans: [] }, place });

/** Refuses a mistake in a spec. The message says what to write instead. */
export function misuse(message: string, place?: Place): never {
  throw recordProblem({ kind: 'misuse', explanation: { text: message, spans: [] }, place });
}
