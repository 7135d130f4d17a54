import { Scope, type SubtestRecord } from '../../check/scope.js';
import { misuse, problemError } from '../../core/problems.js';
import { shared } from '../../core/shared.js';
import type { Place } from '../../core/site.js';
import { joinLines } from '../../core/text.js';
import { ExecutionState } from '../../lifecycle/execution-state.js';
import type { Test } from '../../lifecycle/test.js';
import { escapeControls, subtestName } from '../../model/ids.js';
import type { CallSite } from './call-site.js';
import { explainMismatch } from './explain.js';
import { Numbers } from './numbers.js';
import { type SnapshotRunner, runnerFor } from './runner.js';
import type { Target } from './targets.js';
import { Use } from './use.js';
import { afterTrials, currentTrials } from './waiting.js';

const byState = shared('snapshots of tries', () => new WeakMap<ExecutionState, TrySnapshots>());

const neverMatched = (name: string): string =>
  `This ${name}() matched no value, and yet the feature would pass, so the snapshot checks nothing.\n` +
  `It must decide a check, as in \`actual === ${name}(…)\`. It cannot be negated, be an alternative, or be left unused.`;

function currentSubtests(): SubtestRecord[] {
  const subtests = new Set<SubtestRecord>();
  for (let scope = Scope.current(); scope?.subtest; scope = scope.parent) subtests.add(scope.subtest);
  return [...subtests].reverse();
}

/** The snapshots of one try. */
export class TrySnapshots {
  isOver = false;
  readonly isUpdating: boolean;
  private readonly uses: Use[] = [];
  /** Those in a try of `eventually` that did not hold. */
  private readonly discarded = new Set<Use>();
  private readonly numbers = new Numbers();

  private constructor(
    readonly state: ExecutionState,
    private readonly test: Test,
    readonly runner: SnapshotRunner,
  ) {
    // A pending feature is meant to give a wrong value.
    this.isUpdating = runner.isUpdating() && !test.isExpectedToFail;
    (state.lastChecks ??= []).push(() => this.conclude());
  }

  /** Those of the try that is running. `name` is the function that the user called. */
  static current(name: string, place?: Place): TrySnapshots {
    const state = ExecutionState.current();
    const test = state?.body && !state.ended ? state.setup.test : undefined;
    const runner = state && runnerFor(state.setup.options);
    if (!state || !test || !runner)
      misuse(`${name}() is compared only while a feature runs. Move the check into a feature, or into setup().`, place);
    if (test.interceptors.some(({ phase }) => phase === 'generating'))
      misuse(
        `${name}() cannot be used with generated rows, whose values differ from run to run.\n` +
          'Check a property here, and give the snapshot a feature with fixed rows.',
        place,
      );
    if (!byState.has(state)) byState.set(state, new TrySnapshots(state, test, runner));
    return byState.get(state)!;
  }

  /** The address of the try's next snapshot of this name. */
  nextKey(name: string | undefined): { path: string; key: string } {
    const { snapFile, id } = this.runner.locate(this.state.setup.subject, this.test);
    // A subtest may be skipped or fail early, and the keys of later ones must not depend on that.
    const parts = [...currentSubtests().map(subtestName), ...(name === undefined ? [] : [name])];
    const stem = [id.replace('::', ' > '), ...parts.map(escapeControls)].join(' > ');
    return { path: snapFile, key: `${stem} ${this.numbers.take(stem, currentTrials())}` };
  }

  add(name: string, site: CallSite, target: Target): Use {
    const use = new Use(name, site, target, this);
    this.discarded.add(use);
    afterTrials(currentTrials(), () => {
      this.discarded.delete(use);
      this.uses.push(use);
    });
    return use;
  }

  private conclude(): void {
    const { state, uses } = this;
    this.isOver = true;
    const hadFailed = state.failed;
    if (!hadFailed && !state.abandoned && state.skipped === undefined && state.stopped === undefined)
      for (const { name, place } of uses.filter(({ hasMatched }) => !hasMatched))
        state.refuse(neverMatched(name), place);
    const told = hadFailed ? [...uses, ...this.discarded] : uses;
    if (hadFailed) this.explainUnexplained(told);
    state.setup.lifetime.attach({ snapshots: told.flatMap(({ claim }) => claim ?? []) });
  }

  /** In `inAnyOrder()`, say, a failure shows only that the matcher was missing, and not how to store a value. */
  private explainUnexplained(uses: Use[]): void {
    const latest = new Map(uses.map((use) => [JSON.stringify(use.place), use]));
    for (const use of latest.values()) {
      const { refused, hasMatched, isExplained, place } = use;
      if (!refused || hasMatched || isExplained || this.isUpdating) continue;
      const explanation = joinLines(explainMismatch(use, refused.content));
      this.state.scope.record(problemError({ kind: 'condition', explanation, place }));
    }
  }
}
