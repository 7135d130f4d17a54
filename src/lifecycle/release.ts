import type { Failure } from '../model/report.js';
import { ExecutionState, type StateSetup } from './execution-state.js';
import { type Steps, wait } from './maybe-async.js';
import type { Stage } from './test.js';
import { TimeLimit } from './time-limit.js';

/** Runs each stage whatever became of the others. Each gets its own time limit. */
export function* cleanUp(state: ExecutionState, stages: readonly Stage[]): Steps<void> {
  for (const [label, work] of stages) yield* wait(new TimeLimit(state).perform(label, work));
}

/** Ends the lifetime of a state: releases all that it holds, the latest first. Failures go to that state. */
export function* endLifetime(state: ExecutionState): Steps<void> {
  const { lifetime } = state.setup;
  for (let next; (next = lifetime.takeWork());)
    yield* wait('then' in next ? next : new TimeLimit(state, next.own).perform(next.label, next.work));
  lifetime.end();
}

/** The same for a lifetime in which nothing else is running. Gives the failures. */
export function* endIdleLifetime(setup: StateSetup): Steps<Failure[]> {
  const state = new ExecutionState(setup);
  state.reopenToClose();
  yield* endLifetime(state);
  state.end();
  return state.scope.raised.map((raised) => state.failureOf(raised));
}

/** Has `work` run when the lifetime of the running code ends. `name` is the function that the user called. */
export function releaseAtEnd({ setup }: Pick<ExecutionState, 'setup'>, name: string, work: () => unknown): void {
  const { label, lifetime } = setup;
  lifetime.onEnd(label ? { label: `${name} in ${label}`, work, own: setup } : { label: name, work });
}
