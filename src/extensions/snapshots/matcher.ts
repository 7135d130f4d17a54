import { misuse } from '../../core/problems.js';
import type { Line } from '../../core/text.js';
import { ExecutionState } from '../../lifecycle/execution-state.js';
import { type MatchContext, explaining } from '../../match/comparison.js';
import { listDifferences } from '../../match/differences.js';
import { matches } from '../../match/equality.js';
import { createMatcher } from '../../match/matcher.js';
import { like } from '../../match/matchers.js';
import { LIKE } from '../../match/modes.js';
import { type CallSite, NEGATED, callSites } from './call-site.js';
import { explainMismatch } from './explain.js';
import type { Target } from './targets.js';
import { TrySnapshots } from './try-snapshots.js';
import type { Use } from './use.js';
import { withPlaceholders } from './varying.js';

/** `not()` turns the assumption around, and so does the second run of `decide`. */
const isUnderNot = ({ assumption, isRepeat = false }: MatchContext): boolean => assumption === isRepeat;

/** `aim` says where the snapshot is stored. It is called once for each try that uses the matcher. */
export function createSnapshotMatcher(
  name: string,
  varying: object | undefined,
  aim: (taker: TrySnapshots, site: CallSite) => Target,
): object {
  const site: CallSite = {};
  const useIn = (taker: TrySnapshots): Use => taker.add(name, site, aim(taker, site));
  // One that is made outside a try, as in a table's cell, belongs to the try that consults it.
  let use: Use | undefined = ExecutionState.current()?.body ? useIn(TrySnapshots.current(name)) : undefined;

  const fits = (actual: unknown, context: MatchContext): boolean => !varying || matches(actual, varying, context, LIKE);
  const stable = (actual: unknown): unknown => (varying ? withPlaceholders(actual, varying) : actual);

  function explain(actual: unknown, context: MatchContext): Line[] {
    if (varying && !fits(actual, context))
      return [
        ['it does not match the pattern of its varying parts:'],
        ...listDifferences(actual, like(varying), context),
      ];
    if (!use) return [];
    use.isExplained = true;
    return explainMismatch(use, use.peek(stable(actual)));
  }

  function test(actual: unknown, context: MatchContext): boolean {
    if (context.explaining) return fits(actual, context) && (use?.wouldMatch(stable(actual)) ?? false);
    if (isUnderNot(context)) misuse(NEGATED, site.place);
    if (!use || use.taker.isOver) use = useIn(TrySnapshots.current(name, site.place));
    return fits(actual, context) && use.match(stable(actual), context);
  }

  const matcher = createMatcher<object>({
    name: `${name}()`,
    test,
    explain,
    differences: (actual) => explain(actual, explaining()),
  });
  callSites.set(matcher, site);
  return matcher;
}
