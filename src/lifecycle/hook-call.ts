import { Scope } from '../check/scope.js';
import type { Place } from '../core/site.js';
import { ExecutionState, type StateSetup } from './execution-state.js';
import { type Steps, drive, nextMacrotask, wait } from './maybe-async.js';
import { TimeLimit } from './time-limit.js';
import { WatchedPromise } from './watched-promise.js';

const never = <T>(): Promise<T> => new Promise(() => {});

/**
 * One call of a user's hook. The hook has a state and a time limit of its own, and its clock stands still during
 * `proceed()`.
 */
export class HookCall {
  readonly state: ExecutionState;
  private readonly limit: TimeLimit;
  /** What `proceed()` started. They run one after another. */
  private queue: Promise<unknown> = Promise.resolve();
  private readonly promises: WatchedPromise<unknown>[] = [];
  private unfinished = 0;
  private isOver = false;

  /** `label` names the hook and its extension. */
  constructor(
    private readonly label: string,
    place: Place,
    setup: StateSetup,
  ) {
    this.state = new ExecutionState({ ...setup, label, place, isSoft: false });
    this.limit = new TimeLimit(this.state);
  }

  get hasProceeded(): boolean {
    return this.promises.length > 0;
  }

  /** What the hook's `proceed()` does. The work keeps the hook's asynchronous context, as of a transaction. */
  proceed<T>(inner: () => Steps<T>): Promise<T> {
    if (this.isOver) return never();
    const resume = this.limit.pause();
    this.limit.restart();
    this.unfinished += 1;
    const run = async (): Promise<{ value: T } | undefined> => {
      // A hook that forgot `await` has ended by then, and has undone its set-up.
      await nextMacrotask();
      try {
        return this.isOver ? undefined : { value: await drive(inner()) };
      } finally {
        this.unfinished -= 1;
        resume();
      }
    };
    const ran = Scope.outside(() => this.queue.then(run));
    this.queue = ran;
    const promise = new WatchedPromise<T>((resolve) => void ran.then((result) => result && resolve(result.value)));
    this.promises.push(promise);
    return promise;
  }

  /** For a `proceed()` that runs nothing. The clock goes on, so a hook that loops on it still ends. */
  answer<T>(value: T): Promise<T> {
    return this.isOver ? never() : nextMacrotask().then(() => value);
  }

  /** Gives what the hook returned, unless it failed, skipped or stopped: `state` then says so. */
  *perform(hook: () => unknown): Steps<{ value: unknown } | undefined> {
    let value: unknown;
    const isComplete = yield* wait(this.limit.perform(this.label, async () => void (value = await hook())));
    this.isOver = true;
    const hasForgotten = this.unfinished > 0 || this.promises.some(({ isAwaited }) => !isAwaited);
    if (isComplete && hasForgotten)
      this.state.refuse(`${this.label} did not wait for proceed(). Write \`await proceed()\`, or return its promise.`);
    yield this.queue;
    return isComplete && !hasForgotten ? { value } : undefined;
  }
}
