import { ExecutionState } from '../../lifecycle/execution-state.js';
import { around } from '../../lifecycle/interceptor.js';
import { Lifetime } from '../../lifecycle/lifetime.js';
import { drive, wait } from '../../lifecycle/maybe-async.js';
import { unusualOutcome } from '../../lifecycle/outcomes.js';
import { endLifetime } from '../../lifecycle/release.js';
import { outerSetup, topLevel } from '../../lifecycle/top-level.js';
import type { Job } from '../plan.js';
import { loadLimit } from '../protocol.js';
import type { WorkerContext } from './context.js';
import { sessionOptions } from './session-options.js';

export const hasFileHooks = ({ interceptors }: WorkerContext): boolean =>
  interceptors.some(({ aroundFile }) => aroundFile);

/** One spec file's `aroundFile` hooks and lifetime. */
export class FileScope {
  readonly state: ExecutionState;

  constructor(
    private readonly context: WorkerContext,
    private readonly job: Job,
  ) {
    const lifetime = new Lifetime('file', context.lifetime);
    this.state = new ExecutionState(outerSetup(lifetime, sessionOptions(context, job.name), job.file));
  }

  /** Runs `work` inside the hooks. Gives whether they let it run. */
  async during(work: () => Promise<void>): Promise<boolean> {
    const { context, job, state } = this;
    const { journal, interceptors } = context;
    context.file = job.name;
    topLevel.setup = () => state.setup;
    if (!hasFileHooks(context)) return (await work(), true);

    journal.begin({ type: 'load', file: job.name }, loadLimit(context.execution));
    let hasRun = false;
    const inner = async (): Promise<void> => {
      hasRun = true;
      await work();
      this.announceEnd();
    };
    await drive(around(interceptors, 'aroundFile', state, () => wait(inner())));
    return hasRun;
  }

  /** Releases the file's fixtures, and reports the failures of those and of the hooks. */
  async end(): Promise<void> {
    const { context, state } = this;
    const isBusy = state.setup.lifetime.hasWork || hasFileHooks(context);
    context.file = this.job.name;
    if (isBusy) this.announceEnd();
    await drive(endLifetime(state));
    const { failures = [], stop } = unusualOutcome(state) ?? {};
    state.end();
    if (!isBusy) return;
    context.errorsWithOutput(failures);
    if (stop !== undefined) context.stop(`stopRun: ${stop}`);
    context.noteAfter(this.job.name);
  }

  private announceEnd(): void {
    this.context.journal.begin({ type: 'releasing', file: this.job.name }, this.context.execution.timeout);
  }
}
