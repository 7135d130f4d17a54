import { misuse } from '../core/problems.js';
import { printShort } from '../print/print.js';
import { after, demandCompiled, mustFinish } from './callbacks.js';
import { Scope, type SubtestRecord } from './scope.js';
import { signalOf } from './signals.js';

function describe({ name, params }: SubtestRecord): string {
  const data = Object.entries(params).map(([key, value]) => `${key}: ${value}`);
  return ['subtest', name && `'${name}'`, data.length > 0 && `[${data.join(', ')}]`].filter(Boolean).join(' ');
}

/** A part of a feature that is reported by itself. Its failure lets the feature go on, and fails it at its end. */
export function subtest<R>(conditions: () => R): R;
export function subtest<R>(nameOrParams: string | Record<string, unknown>, conditions: () => R): R;
export function subtest<R>(name: string, params: Record<string, unknown>, conditions: () => R): R;
export function subtest(...args: unknown[]): unknown {
  const conditions = args.pop() as () => unknown;
  demandCompiled('subtest', conditions);
  const name = typeof args[0] === 'string' ? (args.shift() as string) : '';
  const [params = {}] = args;
  if (typeof params !== 'object' || params === null)
    misuse(
      `subtest() takes a name, an object of parameters, or both, but got ${printShort(params)}. Write \`subtest({ i }, () => …)\`.`,
    );
  const owner =
    Scope.current()?.owner ?? misuse('subtest() works only in a feature. Elsewhere, use verifyAll() or verifyEach().');

  const printed = Object.fromEntries(Object.entries(params).map(([key, value]) => [key, printShort(value, 80)]));
  const record: SubtestRecord = { name, params: printed, raised: [] };
  const scope = Scope.nested({ soft: owner.soft, subtest: record, context: () => describe(record) });
  record.raised = scope.raised;
  owner.subtests.push(record);

  const ended = after(
    () => scope.run(() => conditions()),
    (ending) => {
      const signal = ending.threw ? signalOf(ending.error) : undefined;
      if (ending.threw && signal?.kind === 'stop') throw ending.error;
      if (ending.threw && !signal) scope.record(ending.error);
      if (scope.checks === 0 && scope.raised.length === 0 && record.skipped === undefined) refuseEmpty(scope);
      return ending.threw ? undefined : ending.value;
    },
  );
  return mustFinish('subtest', ended);
}

function refuseEmpty(scope: Scope): void {
  try {
    scope.run(() => misuse('No check ran in this subtest, so it could not have failed. Give it a condition.'));
  } catch {
    // It is recorded, and ends only the subtest.
  }
}
