import type { AttemptContext } from '../model/extension.js';
import type { TestOutcome } from '../model/planned.js';
import type { EarlierResults } from './earlier-results.js';
import type { ExecutionState, StateSetup } from './execution-state.js';
import type { Steps } from './maybe-async.js';
import type { Test, Variables } from './test.js';

/**
 * The order of interceptors, outermost first. Within a phase, the run's come first, then the spec's, then the test's.
 */
const PHASES = [
  // A test that is written wrongly fails, even if it would be skipped.
  'refusing',
  'skipping',
  // What the test needs and does not have: an earlier test's pass, or its data.
  'prerequisites',
  // The spec is set up here, so a spec whose tests all end above never is.
  'setting up',
  'expecting failure',
  'trying again',
  'users',
  'generating',
] as const;

/** A test on its way through the interceptors. One may hand a changed copy to `proceed`. */
export interface ActiveTest {
  readonly test: Test;
  readonly earlier: EarlierResults;
  /** For any user code that runs on its behalf. Each try gets a lifetime of its own, inside this one's. */
  readonly setup: StateSetup;
  readonly variables: Variables | undefined;
  /** For whatever is random, if the user or an earlier failure has chosen one. */
  readonly seed: number | undefined;
  /** A failure of this try may never be reported, so nothing is told of it as it happens. */
  readonly isProvisional?: boolean;
}

/** A hook that calls `proceed` once. It fails or skips what it is around by telling `state`. */
export type Around = (state: ExecutionState, proceed: () => Steps<void>) => Steps<void>;

/**
 * The seam that every directive and extension is written on. It has the hooks of a user's `Extension`, as steps, so
 * that a synchronous feature makes no promise.
 */
export interface Interceptor {
  phase: (typeof PHASES)[number];
  /** Of two on one test with the same key, only the later one stays. */
  key?: string;
  aroundFile?: Around;
  aroundSpec?: Around;
  aroundTest?(active: ActiveTest, proceed: (active: ActiveTest) => Steps<TestOutcome>): Steps<TestOutcome>;
  aroundAttempt?: Around;
}

/** What a hook is around. */
export type Subject = AttemptContext;

/** Rows share their feature's list, so it is replaced and never changed. */
export function addInterceptor(owner: { interceptors: readonly Interceptor[] }, added: Interceptor): void {
  owner.interceptors = [...owner.interceptors.filter(({ key }) => key === undefined || key !== added.key), added];
}

export const inOrder = (list: readonly Interceptor[]): Interceptor[] =>
  list.toSorted((a, b) => PHASES.indexOf(a.phase) - PHASES.indexOf(b.phase));

/** Runs `inner` inside these hooks of the interceptors, the first outermost. */
export function around(
  interceptors: readonly Interceptor[],
  hook: 'aroundFile' | 'aroundSpec' | 'aroundAttempt',
  state: ExecutionState,
  inner: () => Steps<void>,
  from = 0,
): Steps<void> {
  for (let at = from; at < interceptors.length; at++) {
    const method = interceptors[at][hook];
    if (method) return method(state, () => around(interceptors, hook, state, inner, at + 1));
  }
  return inner();
}

export function aroundTest(
  interceptors: readonly Interceptor[],
  active: ActiveTest,
  inner: (active: ActiveTest) => Steps<TestOutcome>,
  from = 0,
): Steps<TestOutcome> {
  for (let at = from; at < interceptors.length; at++) {
    const interceptor = interceptors[at];
    if (interceptor.aroundTest)
      return interceptor.aroundTest(active, (next) => aroundTest(interceptors, next, inner, at + 1));
  }
  return inner(active);
}

/** An interceptor that may give a test its outcome without running it. */
export const deciding = (
  phase: Interceptor['phase'],
  decide: (active: ActiveTest) => TestOutcome | undefined,
): Interceptor => ({
  phase,
  *aroundTest(active, proceed) {
    return decide(active) ?? (yield* proceed(active));
  },
});
