// Puts a user's extension on the seam, and keeps the promises that hold whatever the extension does.
import { misuse } from '../core/problems.js';
import type { Place } from '../core/site.js';
import { real } from '../core/timers.js';
import { isText } from '../core/values.js';
import type { Extension, HookName, Outcome, TestContext } from '../model/extension.js';
import type { TestOutcome } from '../model/planned.js';
import { printShort } from '../print/print.js';
import { HookCall } from './hook-call.js';
import type { ActiveTest, Around, Interceptor, Subject } from './interceptor.js';
import { Lifetime } from './lifetime.js';
import type { Steps } from './maybe-async.js';
import { skipped, unusualOutcome } from './outcomes.js';
import { endLifetime } from './release.js';
import { Tries, copyForHook } from './tries.js';

export interface NamedExtension {
  extension: Extension;
  /** As a message writes it, such as `the extension 'clock'`. */
  name: string;
  /** Where it is defined. */
  place(fallback: Place): Place;
}

const labelOf = ({ name }: NamedExtension, hook: HookName): string => `${hook}() of ${name}`;

/** A copy, so that a hook cannot change what the runner knows. */
const contextOf = ({ row, tags, ...rest }: Subject): Subject => ({
  ...rest,
  tags: [...tags],
  ...(row && { row: { index: row.index, variables: { ...row.variables } } }),
});

function aroundOnce(named: NamedExtension, hook: Exclude<HookName, 'aroundTest'>): Around | undefined {
  const { extension } = named;
  if (!extension[hook]) return undefined;
  const label = labelOf(named, hook);
  return function* (state, inner) {
    const call = new HookCall(label, named.place(state.setup.place), { ...state.setup, parent: state });
    const proceed = (): Promise<void> =>
      call.hasProceeded
        ? misuse(`${label} may call proceed() only once. To run a feature again, use aroundTest().`)
        : call.proceed(inner);
    const returned = yield* call.perform(() => extension[hook]!(contextOf(state.setup.subject), proceed));
    if (returned && !call.hasProceeded && !unusualOutcome(call.state))
      call.state.refuse(
        `${label} ended without calling proceed(), so nothing ran. Write \`await proceed()\`, or \`skipNow('why')\`.`,
      );
    call.state.end();
    state.absorb(call.state);
  };
}

function* aroundTest(
  named: NamedExtension,
  active: ActiveTest,
  inner: (active: ActiveTest) => Steps<TestOutcome>,
): Steps<TestOutcome> {
  const label = labelOf(named, 'aroundTest');
  const setup = { ...active.setup, lifetime: new Lifetime('test', active.setup.lifetime) };
  const call = new HookCall(label, named.place(setup.place), setup);
  const tries = new Tries();
  function* tryOnce(): Steps<Outcome> {
    const start = real.now();
    return tries.final ?? tries.add(yield* inner({ ...active, setup }), real.now() - start);
  }
  const proceed = (): Promise<Outcome> => (tries.final ? call.answer(tries.final) : call.proceed(tryOnce));
  const context: TestContext = {
    ...contextOf(setup.subject),
    skip: (reason) =>
      isText(reason)
        ? copyForHook(skipped(reason), 0)
        : misuse(`test.skip() takes a reason, but got ${printShort(reason)}.`),
  };

  const returned = yield* call.perform(() => named.extension.aroundTest!(context, proceed));
  const chosen = returned && tries.resolve(returned.value);
  if (typeof chosen === 'string') call.state.refuse(`${label} ${chosen}`);
  yield* endLifetime(call.state);
  call.state.end();
  const own = unusualOutcome(call.state);
  return own ? tries.beside(own) : tries.withOthers(chosen as TestOutcome);
}

export const interceptorFor = (named: NamedExtension): Interceptor => ({
  phase: 'users',
  aroundFile: aroundOnce(named, 'aroundFile'),
  aroundSpec: aroundOnce(named, 'aroundSpec'),
  aroundTest: named.extension.aroundTest && ((active, inner) => aroundTest(named, active, inner)),
  aroundAttempt: aroundOnce(named, 'aroundAttempt'),
});
