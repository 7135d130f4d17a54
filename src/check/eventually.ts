import { misuse, recordProblem } from '../core/problems.js';
import { LONGEST_TIMER, real } from '../core/timers.js';
import { printShort } from '../print/print.js';
import { demandCompiled, mustFinish } from './callbacks.js';
import { pacingFor } from './pacing.js';
import { Scope, type TrialSeries, beginsLastTry, isMisuse } from './scope.js';
import { signalOf } from './signals.js';
import { concludeGroup } from './verify.js';

export interface EventuallyOptions {
  /** How long to keep trying, in milliseconds. Default: 2000. */
  timeout?: number;
  /** The pause between tries, in milliseconds. Default: 20. */
  interval?: number;
}

/** One try, whose failures do not reach the feature. `undefined` if it was still running when the time was up. */
async function attempt(
  conditions: () => unknown,
  milliseconds: number,
  series: TrialSeries,
): Promise<Scope | undefined> {
  const scope = Scope.nested({ holds: true, trial: { onSuccess: [], series } });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeUp = new Promise<undefined>(
    (resolve) => (timer = real.setTimeout(() => resolve(undefined), Math.min(milliseconds, LONGEST_TIMER))),
  );
  try {
    return await Promise.race([scope.run(async () => (await conditions(), scope)), timeUp]);
  } catch (error) {
    if (signalOf(error) || isMisuse(error)) throw error;
    scope.record(error);
    return scope;
  } finally {
    real.clearTimeout(timer);
  }
}

async function retry(conditions: () => unknown, timeout: number, interval: number): Promise<void> {
  const group = Scope.nested({});
  const pacing = pacingFor(timeout, interval);
  const subtests = group.owner?.subtests ?? [];
  const earlierSubtests = subtests.length;
  let last: Scope | undefined;
  const series: TrialSeries = {};
  let tries = 0;
  do {
    if (tries > 0) await pacing.pause();
    tries += 1;
    subtests.length = earlierSubtests;
    const tried = await attempt(conditions, pacing.timeForTry, series);
    if (tried?.raised.length === 0) return tried.trial!.onSuccess.forEach((conclude) => conclude());
    last = tried ?? last;
  } while ((!pacing.isOver || beginsLastTry(series)) && !group.owner?.ended);

  const heading = `eventually(), still failing after ${timeout} ms and ${tries} ${tries === 1 ? 'try' : 'tries'}`;
  const text = `The callback of eventually() did not settle within ${timeout} ms.`;
  if (!last) throw recordProblem({ kind: 'condition', explanation: { text, spans: [] } });
  for (const raised of last.raised)
    if (!isMisuse(raised.error)) group.add({ ...raised, context: [...raised.context, heading] });
  concludeGroup(group, { error: last.raised[0].error, threw: true });
}

/** Tries the callback until all its conditions hold. When the time is up, fails with the last failure. */
export function eventually(conditions: () => unknown, options: EventuallyOptions = {}): Promise<void> {
  demandCompiled('eventually', conditions);
  const { timeout = 2000, interval = 20, ...unknown } = options;
  const isTime = (value: unknown): boolean => typeof value === 'number' && value >= 0;
  if (typeof options !== 'object' || !isTime(timeout) || !isTime(interval) || Object.keys(unknown).length > 0)
    misuse(`eventually() takes \`{ timeout, interval }\` in milliseconds, but got ${printShort(options)}.`);
  return mustFinish('eventually', retry(conditions, timeout, interval));
}
