import type { Pause, SessionOptions } from '../../lifecycle/session-options.js';
import { withNote } from '../output.js';
import type { WorkerContext } from './context.js';

/** The journal's 0 is no limit. */
export const limitOf = (milliseconds: number): number => (Number.isFinite(milliseconds) ? milliseconds : 0);

async function pause(context: WorkerContext, at: Pause): Promise<void> {
  if (context.interrupted) return;
  const { prompt } = await import('./prompt.js');
  await Promise.race([prompt(at, context.execution.cwd), context.interruption]);
}

/** How the lifecycle reaches the worker while `file` is loaded or run. */
export function sessionOptions(context: WorkerContext, file: string): SessionOptions {
  const { journal, execution } = context;
  return {
    // The options that the lifecycle knows have the same names there.
    ...execution,
    timeout: execution.timeout || Infinity,
    timeoutSetting: '--timeout MS',
    file,
    seed: execution.valueSeed,
    interceptors: context.interceptors,
    output: context.testOutput,
    isInterrupted: () => context.interrupted,
    onStop: (reason) => context.stop(`stopRun: ${reason}`),
    onTimeLimit: (milliseconds) => journal.renew(limitOf(milliseconds)),
    onWarning: (message, place) => context.warn(message, place),
    onFailure: (failure) => journal.write({ type: 'failure', failure }),
    onLastWords: (words) => journal.write({ type: 'lastWords', ...words }),
    onTemporaryFolder: (path) => journal.write({ type: 'temporaryFolder', path }),
    onLateFailure(failure, culprit) {
      const note = culprit && `This came from work that ${culprit.id} left running after its end.`;
      context.error(note ? withNote(failure, note) : failure, file);
    },
    onPause: execution.debug && !context.inspected ? (at) => pause(context, at) : undefined,
  };
}
