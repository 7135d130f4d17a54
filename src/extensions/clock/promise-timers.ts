// `node:timers/promises` and `AbortSignal.timeout()` on a fake clock.
import type { Timeline } from './timeline.js';

interface Options {
  signal?: AbortSignal;
}

interface PromiseTimers {
  sleep(delay: unknown, value?: unknown, options?: Options): Promise<unknown>;
  ticks(delay: unknown, value?: unknown, options?: Options): AsyncGenerator<unknown>;
  timeoutSignal(delay: unknown): AbortSignal;
}

const abortError = ({ reason }: AbortSignal): Error =>
  Object.assign(new Error('The operation was aborted', { cause: reason }), { name: 'AbortError', code: 'ABORT_ERR' });

export function promiseTimers(timeline: Timeline): PromiseTimers {
  function sleep(delay: unknown, value?: unknown, { signal }: Options = {}): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) return reject(abortError(signal));
      const abort = (): void => (timeline.remove(timer), reject(abortError(signal!)));
      const timer = timeline.add(
        'setTimeout',
        () => (signal?.removeEventListener('abort', abort), resolve(value)),
        delay,
        [],
      );
      signal?.addEventListener('abort', abort, { once: true });
    });
  }

  /** As in Node, ticks that come while the loop's body is busy are not lost. */
  async function* ticks(delay: unknown, value?: unknown, { signal }: Options = {}): AsyncGenerator<unknown> {
    let [due, wake] = [0, (): void => {}];
    const timer = timeline.add('setInterval', () => ((due += 1), wake()), delay, []);
    const abort = (): void => (timeline.remove(timer), wake());
    signal?.addEventListener('abort', abort);
    try {
      while (!signal?.aborted) {
        if (due === 0) await new Promise<void>((resolve) => (wake = resolve));
        for (; due > 0; due--) yield value;
      }
      throw abortError(signal);
    } finally {
      timeline.remove(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  function timeoutSignal(delay: unknown): AbortSignal {
    const controller = new AbortController();
    const abort = (): void =>
      controller.abort(new DOMException('The operation was aborted due to timeout', 'TimeoutError'));
    timeline.add('setTimeout', abort, delay, []);
    return controller.signal;
  }

  return { sleep, ticks, timeoutSignal };
}
