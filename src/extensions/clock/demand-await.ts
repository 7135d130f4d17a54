import { originOf } from '../../check/stack.js';
import { ExecutionState } from '../../lifecycle/execution-state.js';
import { releaseAtEnd } from '../../lifecycle/release.js';
import { WatchedPromise } from '../../lifecycle/watched-promise.js';

/**
 * Makes it a misuse if nothing waits for the work. That is judged at the end, and also after a failed check, which the
 * missing `await` has probably caused.
 */
export function demandAwait(name: string, work: Promise<void>): Promise<void> {
  const state = ExecutionState.current();
  if (!state) return work;
  const origin = new Error();
  const promise = new WatchedPromise<void>((resolve, reject) => void work.then(resolve, reject));
  releaseAtEnd(state, `${name}()`, () => {
    const text = `Nothing awaits this ${name}(), so the code after it ran before any time had passed. Put \`await\` before it.`;
    if (!promise.isAwaited) state.refuse(text, originOf(origin));
  });
  return promise;
}
