import type { Setup } from '../../config/read-config.js';
import { UsageError } from '../../core/usage-error.js';
import type { GlobalSetup } from '../../runner/run.js';
import { complain } from '../exit-code.js';
import { globalSetupFor } from '../global-setup/command-line.js';
import type { Reporters } from '../reporters.js';

/** The global set-up stays up from one run to the next, until the configuration or one of its own files changes. */
export class KeptGlobalSetup {
  private kept: GlobalSetup | undefined;

  /**
   * As one run sees it. A start that failed is tried again in the next. Only `quit` cuts a start short, since later
   * runs would take half a set-up for a whole one.
   */
  async forRun(setup: Setup, reporters: Reporters, quit: AbortSignal): Promise<GlobalSetup | undefined> {
    const kept = (this.kept ??= await globalSetupFor(setup, reporters));
    let isUp = false;
    return (
      kept && {
        start: async (projects) => (isUp = await kept.start(projects, quit)),
        variablesFor: (project) => kept.variablesFor(project),
        stop: async () => (isUp ? undefined : kept.stop()),
        takeFailures: () => kept.takeFailures(),
      }
    );
  }

  async stop(): Promise<void> {
    const { kept } = this;
    this.kept = undefined;
    await kept?.stop();
    for (const { context = [], message } of kept?.takeFailures() ?? [])
      complain(new UsageError([...context, message].join(': ')));
  }
}
