import { loaderAccess } from '../../core/modules.js';
import { markPlugins } from '../../core/plugins.js';
import type { Loader } from '../../loader/loader.js';
import { mockControllers } from '../../mock/controller.js';
import { setDefinitionsAside } from '../../spec/registry.js';
import type { Job } from '../plan.js';
import type { WorkerContext } from './context.js';
import { GlobalState } from './global-state.js';
import { Globals } from './globals.js';
import { LINGER } from './handles.js';
import { loadSetupFiles } from './set-up.js';

/** Gives a spec file modules of its own: each under `--isolate=modules`, and otherwise one that mocks a module. */
export class FreshFiles {
  private state: GlobalState | undefined;
  private undo: (() => void) | undefined;

  constructor(
    private readonly context: WorkerContext,
    private readonly loader: Loader,
  ) {}

  /** Whether the latest file has modules of its own, which must end before another file loads. */
  get isInUse(): boolean {
    return this.undo !== undefined;
  }

  load(job: Job): Promise<unknown> {
    const { context, loader } = this;
    if (context.execution.isolate !== 'modules' && !loader.hasMocks(job.file)) return loader.load(job.file);
    this.begin();
    return loader.loadFresh(job.file, { files: context.execution.setupFiles, run: () => this.setUp() });
  }

  /** After the file's lifetime has ended. */
  end(): void {
    this.loader.endSpecFile();
    this.undo?.();
    this.undo = undefined;
  }

  private async setUp(): Promise<void> {
    const { context, loader } = this;
    if (context.execution.setupFiles.length === 0) return;
    await loadSetupFiles(context, loader);
    this.state!.afterSetUp();
    context.globals = new Globals();
  }

  private begin(): void {
    const { context, loader } = this;
    const { page } = context;
    // Between two fresh files nothing runs, so one copy serves all.
    const state = (this.state =
      (context.execution.isolate === 'modules' && this.state) ||
      new GlobalState(page?.sharedObjects, page?.dom.isOwnKey));
    const { globals } = context;
    const undoes = [markPlugins(), setDefinitionsAside()];
    const dropAnswers = mockControllers.outermost.markAnswers();
    const kept = loader.keptCount();
    const { keepGlobalChanges } = loaderAccess;
    loaderAccess.keepGlobalChanges = () => {
      const [endOfState, endOfPage] = [state.keepChanges(), keepGlobalChanges?.()];
      return () => (endOfPage?.(), endOfState());
    };
    this.undo = () => {
      loaderAccess.keepGlobalChanges = keepGlobalChanges;
      for (const undo of undoes) undo();
      // The mocks of a module that is kept still need the answers which its top level gave them.
      if (loader.keptCount() === kept) dropAnswers();
      context.globals = globals;
      globals.restoreQuietly();
      const isRestored = state.restore();
      page?.resetAfterFile(LINGER, loader.keptCount() > kept);
      context.isSpent ||= !isRestored || Boolean(page?.isSpent);
    };
  }
}
