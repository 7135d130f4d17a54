// Snapshots inside `eventually` and `waitFor`, whose callbacks run many times.
import { Scope, type Trial, type TrialSeries } from '../../check/scope.js';
import { shared } from '../../core/shared.js';
import { real } from '../../core/timers.js';
import type { ExecutionState } from '../../lifecycle/execution-state.js';

/** The tries that the running code is in, innermost first. */
export function currentTrials(): Trial[] {
  const trials = new Set<Trial>();
  for (let scope = Scope.current(); scope?.trial; scope = scope.parent) trials.add(scope.trial);
  return [...trials];
}

/** Calls `work` once each of these tries has held: at once, if there are none. */
export function afterTrials([trial, ...outer]: readonly Trial[], work: () => void): void {
  if (trial) trial.onSuccess.push(() => afterTrials(outer, work));
  else work();
}

const waitingSince = shared('snapshots that wait', () => new WeakMap<TrialSeries, number>());

/**
 * Whether it is too early to store a value. Nothing says which one is awaited, so `-u` takes the one that is there when
 * the time is up. That wait is not the feature's fault, and does not count against its time limit.
 */
export function mustWaitLonger({ stage, setup }: ExecutionState): boolean {
  const series = Scope.current()?.trial?.series;
  if (!series || series.lastTry === 'begun') return false;
  series.lastTry = 'wanted';
  if (!waitingSince.has(series)) waitingSince.set(series, real.now());
  const resume = stage?.pause();
  stage?.restart();
  resume?.();
  // In a run without `-u`, a value that came later than this would come too late.
  return real.now() - waitingSince.get(series)! < setup.timeout;
}
