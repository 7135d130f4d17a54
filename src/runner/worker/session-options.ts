import { resolve } from 'node:path';
import { offerSnapshots, snapFileOf } from '../../extensions/snapshots/runner.js';
import type { Pause, SessionOptions } from '../../lifecycle/session-options.js';
import { escapeControls } from '../../model/ids.js';
import { withNote } from '../output.js';
import type { WorkerContext } from './context.js';
import { watchUsersDom } from './environment.js';

/** The journal's 0 is no limit. */
export const limitOf = (milliseconds: number): number => (Number.isFinite(milliseconds) ? milliseconds : 0);

async function pause(context: WorkerContext, at: Pause): Promise<void> {
  if (context.interrupted) return;
  const { prompt } = await import('./prompt.js');
  await context.unlessInterrupted(prompt(at, context.execution.cwd));
}

/** How the lifecycle reaches the worker. */
export function sessionOptions(context: WorkerContext): SessionOptions {
  const { journal, execution } = context;
  const options: SessionOptions = {
    settings: execution,
    timeout: execution.timeout || Infinity,
    timeoutSetting: '--timeout MS',
    interceptors: context.interceptors,
    output: context.testOutput,
    hasReported: (error) => context.hasDescribed(error),
    isInterrupted: () => context.interrupted,
    onStop: (reason) => context.stop(`stopRun: ${reason}`),
    onStage: () => watchUsersDom(context),
    onTimeLimit: (milliseconds) => journal.renew(limitOf(milliseconds)),
    onWarning: (message, place) => context.warn(message, place),
    onFailure: (failure) => journal.write({ type: 'failure', failure }),
    onCrashNote: (words) => journal.write({ type: 'crashNote', ...words }),
    onTemporaryFolder: (path) => journal.write({ type: 'temporaryFolder', path }),
    onLateFailure(failure, file, culprit) {
      const note = culprit && `This came from work that ${culprit.id} left running after its end.`;
      context.error(note ? withNote(failure, note) : failure, file);
    },
    onPause: execution.debug && !context.inspected ? (at) => pause(context, at) : undefined,
  };
  offerSnapshots(options, {
    isUpdating: () => execution.updateSnapshots,
    howToUpdate: 'run tuvok -u',
    locate: ({ id, file }) => ({
      snapFile: snapFileOf(resolve(execution.cwd, file)),
      id: id.slice(escapeControls(file).length + '::'.length),
    }),
  });
  return options;
}
