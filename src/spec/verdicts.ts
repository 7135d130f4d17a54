import type { Failure } from '../model/report.js';
import type { Outcome } from './contract.js';
import type { Test } from './test.js';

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
export function applyPending(outcome: Outcome, reason: string, { of, row }: Test): Outcome {
  if (outcome.status === 'skipped' || outcome.stop !== undefined) return outcome;
  const misuses = outcome.failures.filter(({ kind }) => kind === 'misuse');
  if (misuses.length > 0) return failed(misuses);
  if (outcome.status === 'failed') return skipped(`pending: ${reason}`);
  const news = row
    ? 'this row passes. Remove @pending or, if other rows still fail, give those a feature of their own'
    : 'it passes. Remove @pending';
  return failed([
    { kind: 'misuse', message: `This feature is marked @pending (${reason}), but ${news}.`, ...of.place },
  ]);
}
