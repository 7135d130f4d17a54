import { mustBeAwaited } from '../../check/dropped-values.js';
import { originOf } from '../../check/stack.js';
import { ExecutionState } from '../../lifecycle/execution-state.js';
import { releaseAtEnd } from '../../lifecycle/release.js';
import { WatchedPromise } from '../../lifecycle/watched-promise.js';

/** Makes it a misuse if nothing waits for the work: at once if a statement drops it, and otherwise at the end. */
export function demandAwait(name: string, work: Promise<void>): Promise<void> {
  const state = ExecutionState.current();
  if (!state) return work;
  const origin = new Error();
  let isRunning = true;
  const ended = work.finally(() => (isRunning = false));
  const promise = new WatchedPromise<void>((resolve, reject) => void ended.then(resolve, reject));
  const fault = `Nothing awaits this ${name}(), so the code after it runs before any time has passed. Put \`await\` before it.`;
  mustBeAwaited.set(promise, fault);
  releaseAtEnd(state, `${name}()`, () => {
    // In `delays.forEach(async (ms) => await clock.advance(ms))`, nothing awaits the code that does.
    const isLeft = !promise.isAwaited || (isRunning && !state.failed && !state.abandoned);
    if (isLeft && mustBeAwaited.has(promise)) state.refuse(fault, originOf(origin));
  });
  return promise;
}
