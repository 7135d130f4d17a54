import { createHook } from 'node:async_hooks';

let watching = false;
let started = false;
let isEnabled = false;

// It turns itself off at the first sign of asynchronous work, so such work does not pay for it.
const hook = createHook({
  init() {
    if (!watching) return;
    started = true;
    isEnabled = false;
    hook.disable();
  },
});

/** Runs user code, and notes whether it makes a promise, a timer or any other work for later. */
export function watched<T>(work: () => T): T {
  if (started) return work();
  if (!isEnabled) hook.enable();
  // A fixture is made inside the feature that asks for it.
  const wasWatching = watching;
  isEnabled = watching = true;
  try {
    return work();
  } finally {
    watching = wasWatching;
  }
}

/** The user's code gave a promise, which it may have made before it was watched. */
export const noteWaiting = (): void => void (started = true);

/** Whether watched code has started such work since this was last asked. */
export function takeStartedWork(): boolean {
  const answer = started;
  started = false;
  return answer;
}
