import { UsageError } from '../core/usage-error.js';
import type { Report } from '../model/report.js';
import { streamSink } from './sinks.js';

export const WRONG_CALL = 2;

/** A run that was stopped has not shown that all is well. */
export const exitCodeOf = ({ summary, errors }: Report): number =>
  summary.failed > 0 || errors.length > 0 || summary.stopped !== undefined ? 1 : 0;

// oxlint-disable-next-line no-control-regex -- users' text must not steer the terminal
const CONTROL = /[\0-\x1f\x7f-\x9f]/g;

/** One line for a wrong call. Anything else is a bug of ours, and keeps its stack. */
export function complain(error: unknown): number {
  const text =
    error instanceof UsageError
      ? error.message.replace(/\s*\n\s*/g, ' ').replace(CONTROL, '\uFFFD')
      : `internal error: ${error instanceof Error ? error.stack : error}`;
  streamSink('stderr').write(`tuvok: ${text}\n`);
  return WRONG_CALL;
}
