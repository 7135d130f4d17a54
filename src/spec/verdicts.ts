import type { Place } from '../core/site.js';
import type { Failure } from '../events/report.js';
import type { Outcome } from './contract.js';

export const failed = (failures: Failure[]): Outcome => ({
  status: 'failed',
  reason: null,
  durationMs: 0,
  failures,
  subtests: [],
});
export const skipped = (reason: string): Outcome => ({
  status: 'skipped',
  reason,
  durationMs: 0,
  failures: [],
  subtests: [],
});

/** A pending feature is expected to fail. A misuse in it is still one. */
export function applyPending(outcome: Outcome, reason: string, { file, line, column }: Place): Outcome {
  if (outcome.status === 'skipped' || outcome.stop !== undefined) return outcome;
  const misuses = outcome.failures.filter(({ kind }) => kind === 'misuse');
  if (misuses.length > 0) return failed(misuses);
  if (outcome.status === 'failed') return skipped(`pending: ${reason}`);
  const message = `This feature is marked @pending (${reason}), but it passes. Remove @pending.`;
  return failed([{ kind: 'misuse', message, file, line, column }]);
}
