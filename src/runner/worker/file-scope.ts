import { ExecutionState } from '../../lifecycle/execution-state.js';
import { around } from '../../lifecycle/interceptor.js';
import { Lifetime } from '../../lifecycle/lifetime.js';
import type { Steps } from '../../lifecycle/maybe-async.js';
import { unusualOutcome } from '../../lifecycle/outcomes.js';
import { endLifetime } from '../../lifecycle/release.js';
import type { SessionOptions } from '../../lifecycle/session-options.js';
import { outerSetup, topLevel } from '../../lifecycle/top-level.js';
import type { Job } from '../plan.js';
import { loadLimit } from '../protocol.js';
import type { WorkerContext } from './context.js';
import { LINGER } from './handles.js';

export const hasFileHooks = ({ interceptors }: WorkerContext): boolean =>
  interceptors.some(({ aroundFile }) => aroundFile);

/** One spec file's `aroundFile` hooks and lifetime. */
export class FileScope {
  readonly state: ExecutionState;

  constructor(
    private readonly context: WorkerContext,
    private readonly job: Job,
    options: SessionOptions,
  ) {
    const lifetime = new Lifetime('file', context.lifetime);
    this.state = new ExecutionState(outerSetup(lifetime, options, job.file, job.name));
  }

  /** Runs `work` inside the hooks. Gives whether they let it run. */
  *during(work: () => Steps<void>): Steps<boolean> {
    const { context, job, state } = this;
    context.file = job.name;
    topLevel.setup = () => state.setup;
    if (!hasFileHooks(context)) return (yield* work(), true);

    context.journal.begin({ type: 'load', file: job.name }, loadLimit(context.execution));
    let hasRun = false;
    yield* around(context.interceptors, 'aroundFile', state, () => ((hasRun = true), this.thenAnnounceEnd(work())));
    return hasRun;
  }

  /** Releases the file's fixtures, and reports the failures of those and of the hooks. */
  *end(): Steps<void> {
    const { context, state } = this;
    const { lifetime } = state.setup;
    if (!lifetime.hasWork && !hasFileHooks(context) && !context.page) return lifetime.end();
    context.file = this.job.name;
    this.announceEnd();
    if (context.page) {
      context.journal.renew(context.execution.timeout && context.execution.timeout + LINGER);
      yield* context.page.finishFile(state, context.execution.list || context.interrupted ? 0 : LINGER);
    }
    yield* endLifetime(state);
    const { failures = [], stop } = unusualOutcome(state) ?? {};
    state.end();
    context.errorsWithOutput(failures);
    if (stop !== undefined) context.stop(`stopRun: ${stop}`);
    context.noteAfter(this.job.name);
  }

  private *thenAnnounceEnd(work: Steps<void>): Steps<void> {
    yield* work;
    this.announceEnd();
  }

  private announceEnd(): void {
    this.context.journal.begin({ type: 'releasing', file: this.job.name }, this.context.execution.timeout);
  }
}
