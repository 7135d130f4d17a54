import { type Setup, hasGlobalSetup } from '../../config/read-config.js';
import { real } from '../../core/timers.js';
import type { GlobalSetup } from '../../runner/run.js';
import type { Reporters } from '../reporters.js';
import { streamSink } from '../sinks.js';

/**
 * The global set-up for the command line, which owns its process. So it can also catch what the set-up leaves uncaught,
 * and keep what that prints out of a report on standard output.
 */
export async function globalSetupFor(setup: Setup, { aside }: Reporters): Promise<GlobalSetup | undefined> {
  if (!hasGlobalSetup(setup)) return undefined;
  const globalSetup = new (await import('./modules.js')).GlobalSetupModules(setup);
  const record = (error: unknown): void => globalSetup.recordUncaught(error);
  let restore: (() => void) | undefined;

  function takeOver(): () => void {
    // The reporters' sink keeps the real `write`.
    streamSink('stdout');
    const { write } = process.stdout;
    if (aside === 'stderr' || setup.config.list) process.stdout.write = process.stderr.write.bind(process.stderr);
    const { exit } = process;
    process.exit = function refuse(): never {
      throw new Error('process.exit() was called. Throw an error instead, so that the teardowns still run.');
    };
    process.on('uncaughtException', record);
    return () => {
      process.stdout.write = write;
      process.exit = exit;
      process.off('uncaughtException', record);
    };
  }

  return {
    start(projects, signal) {
      restore ??= takeOver();
      return globalSetup.start(projects, signal);
    },
    variablesFor: (project) => globalSetup.variablesFor(project),
    async stop() {
      await globalSetup.stop();
      // Node reports a teardown's unhandled rejection only after a turn of the event loop.
      await new Promise((resolve) => real.setTimeout(resolve));
      if (process.exitCode) record(new Error(`process.exitCode was set to ${process.exitCode}.`));
      process.exitCode = undefined;
      restore?.();
      restore = undefined;
    },
    takeFailures: () => globalSetup.takeFailures(),
  };
}
