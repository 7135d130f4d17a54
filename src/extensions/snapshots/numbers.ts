import type { Trial, TrialSeries } from '../../check/scope.js';

/** The numbers that one call of `eventually` has taken for a name. Each of its tries gets the same ones again. */
interface Borrowed {
  numbers: number[];
  /** How many of them each try has used. */
  used: WeakMap<Trial, number>;
}

/** Numbers the snapshots of one try that have the same name, from 1. */
class Sequence {
  private highest = 0;
  private readonly returned: number[] = [];
  private readonly bySeries = new WeakMap<TrialSeries, Borrowed>();

  take(trials: readonly Trial[]): number {
    const [trial, ...outer] = trials;
    if (!trial) return this.returned.shift() ?? ++this.highest;
    if (!this.bySeries.has(trial.series)) this.bySeries.set(trial.series, { numbers: [], used: new WeakMap() });
    const { numbers, used } = this.bySeries.get(trial.series)!;
    const at = used.get(trial) ?? 0;
    used.set(trial, at + 1);
    // An earlier try may have needed more, and later keys must not depend on that.
    if (at === 0) trial.onSuccess.push(() => this.giveBack(numbers.splice(used.get(trial)!), outer));
    return (numbers[at] ??= this.take(outer));
  }

  private giveBack(numbers: number[], [trial]: readonly Trial[]): void {
    const used = trial && this.bySeries.get(trial.series)!.used;
    if (used) return void used.set(trial, used.get(trial)! - numbers.length);
    this.returned.push(...numbers);
    this.returned.sort((a, b) => a - b);
  }
}

export class Numbers {
  private readonly byName = new Map<string, Sequence>();

  /** `trials` are the tries of `eventually` that the snapshot is in, innermost first. */
  take(name: string, trials: readonly Trial[]): number {
    if (!this.byName.has(name)) this.byName.set(name, new Sequence());
    return this.byName.get(name)!.take(trials);
  }
}
