import { plugins } from '../core/plugins.js';
import { observer } from '../core/problems.js';
import { type SiteTable, evaluationOf } from '../core/site-table.js';
import { type NodeAssert, failedCheck } from './failed-check.js';
import { announcePass } from './hooks.js';
import { noteInterruption } from './interrupted.js';

/** Ends an `assert()` outside spec code. Compiled code calls it only on a failure, or while a plugin watches passes. */
export function conclude(
  table: SiteTable,
  index: number,
  values: unknown[],
  value: unknown,
  rest?: unknown[],
  nodeAssert?: NodeAssert,
  keepsMessage?: boolean,
): void {
  if (value && !plugins.watchesPasses) return;
  const evaluation = evaluationOf(table, index, values);
  if (value) return announcePass(evaluation, rest?.[0]);
  const { error, goOn } = failedCheck(evaluation, { message: rest?.[0], nodeAssert, keepsMessage, boundary: conclude });
  if (!goOn) throw error;
  observer.record?.(error);
}

/** Notes the values so far when a check throws, and returns the error for the compiled code to throw again. */
export function interrupted(error: unknown, table: SiteTable, index: number, values: unknown[]): unknown {
  // Only a feature's report shows the values, and elsewhere they must not be kept alive.
  noteInterruption(error, evaluationOf(table, index, values), observer.feature?.() !== undefined);
  return error;
}

/** Lets an `assert()` that was rewritten to statements stand where an expression must. */
export function run(statements: () => void): void {
  statements();
}

/** Replaces an `assert()` that its level removed, or whose check is done in the arguments of this call. */
export function done(): void {}
