import { moduleBeingRun } from '../check/call-sites.js';
import { loaderAccess } from '../core/modules.js';
import { onBehalfOf } from '../core/own-work.js';
import { misuse } from '../core/problems.js';
import { ExecutionState } from '../lifecycle/execution-state.js';
import type { Change, Lifetime } from '../lifecycle/lifetime.js';
import { topLevel } from '../lifecycle/top-level.js';
import { mockControllers } from '../mock/controller.js';

mockControllers.ofTopLevel ??= () => topLevel.setup?.()?.lifetime.controller;

/** The lifetime with which a change by the running code must end. `name` is the function that the user called. */
export function lifetimeOfChange(name: string): Lifetime {
  // Under another runner, code outside a specification may be one of that runner's own tests, whose end is not known.
  const isKnown = (): boolean => Boolean(loaderAccess.modules ?? moduleBeingRun());
  const setup = ExecutionState.current()?.setup ?? (isKnown() ? topLevel.setup?.() : undefined);
  if (!setup)
    misuse(
      `${name} works in a specification, in a fixture or at the top level of a spec file. Here nothing would undo it.`,
    );
  if (setup.lifetime.isOver)
    misuse(
      `${name} was called after its ${setup.lifetime.kind} had ended, so it would disturb the next. Await the work that calls it.`,
    );
  return setup.lifetime;
}

/** Makes the changes, to be undone together at the end of the lifetime. */
export function holdAll(lifetime: Lifetime, name: string, changes: Change[]): void {
  lifetime.hold(name, () => {
    const undoes = onBehalfOf('tuvok', () => changes.map((change) => change()));
    return () => onBehalfOf('tuvok', () => undoes.toReversed().forEach((undo) => undo()));
  });
}
