import { moduleBeingRun } from '../check/call-sites.js';
import { loaderAccess } from '../core/modules.js';
import { onBehalfOf } from '../core/own-work.js';
import { misuse } from '../core/problems.js';
import { ExecutionState, type StateSetup } from '../lifecycle/execution-state.js';
import type { Change, Lifetime } from '../lifecycle/lifetime.js';
import { topLevel } from '../lifecycle/top-level.js';
import { mockControllers } from '../mock/controller.js';

mockControllers.ofTopLevel ??= () => topLevel.setup?.()?.lifetime.controller;

/** The set-up of the running code, which may be a file's top level. `name` is the function that the user called. */
export function runningSetup(name: string): StateSetup {
  // Under another runner, code outside a specification may be one of that runner's own tests, whose end is not known.
  const isKnown = (): boolean => Boolean(loaderAccess.modules ?? moduleBeingRun());
  const setup = ExecutionState.current()?.setup ?? (isKnown() ? topLevel.setup?.() : undefined);
  if (!setup)
    misuse(
      `${name} works in a specification, in a fixture or at the top level of a spec file. Here nothing would undo it.`,
    );
  const module = setup.lifetime.kind === 'file' && !ExecutionState.current() ? moduleBeingRun() : undefined;
  if (module) loaderAccess.modules?.runAgain(module);
  return setup;
}

/** The lifetime with which a change by the running code must end. */
export function lifetimeOfChange(name: string): Lifetime {
  const { lifetime } = runningSetup(name);
  if (lifetime.isOver)
    misuse(
      `${name} was called after its ${lifetime.kind} had ended, so it would disturb the next. Await the work that calls it.`,
    );
  return lifetime;
}

/** Makes the changes, to be undone together at the end of the lifetime. */
export function holdAll(lifetime: Lifetime, name: string, changes: Change[]): void {
  lifetime.hold(name, () => {
    const undoes = onBehalfOf('tuvok', () => changes.map((change) => change()));
    return () => onBehalfOf('tuvok', () => undoes.toReversed().forEach((undo) => undo()));
  });
}
