import { Scope } from '../check/scope.js';
import { signalError } from '../check/signals.js';
import { misuse } from '../core/problems.js';
import { isText } from '../core/values.js';
import { printShort } from '../print/print.js';
import { ExecutionState } from './execution-state.js';

function demandReason(name: string, reason: unknown): void {
  if (!isText(reason))
    misuse(
      `${name}() takes a reason, but got ${printShort(reason)}. For a condition, write \`if (…) ${name}('why')\`.`,
    );
}

/**
 * Skips the subtest or feature that is running. In `setupSpec` it skips the class, and at a file's top level the file.
 */
export function skipNow(reason: string): never {
  demandReason('skipNow', reason);
  const subtest = Scope.current()?.subtest;
  if (subtest) subtest.skipped ??= reason;
  else ExecutionState.current()?.skip(reason);
  throw signalError({ kind: 'skip', reason });
}

/** Ends the whole run after this feature's clean-up. The run fails. */
export function stopRun(reason: string): never {
  demandReason('stopRun', reason);
  ExecutionState.current()?.stop(reason);
  throw signalError({ kind: 'stop', reason });
}

/** What this feature has printed so far. */
export function output(): string {
  return ExecutionState.demand('output()').setup.options.output.peek();
}
