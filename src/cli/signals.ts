import { streamSink } from './sinks.js';

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

export interface Interruption {
  signal: AbortSignal;
  /** The shell's code for the signal that came, if any. */
  exitCode?: number;
}

function sayStillAtWork(): void {
  const { columns, write } = streamSink('stderr');
  // In a terminal, the cursor is at the end of the progress line.
  write(`${columns ? '\r\x1b[K' : ''}tuvok: still cleaning up. Ctrl-C again ends it at once.\n`);
}

/** The first signal ends the run with its clean-ups and a report. A second ends it at once. */
export function catchSignals(exit: (code: number) => void): Interruption {
  const controller = new AbortController();
  const interruption: Interruption = { signal: controller.signal };
  let firstAt = 0;
  for (const [name, code] of Object.entries(SIGNALS))
    process.on(name, () => {
      // npm passes on the signal that the terminal has already sent to the whole group.
      if (interruption.exitCode && performance.now() - firstAt > 500) exit(code);
      if (interruption.exitCode) return;
      firstAt = performance.now();
      interruption.exitCode = code;
      setTimeout(sayStillAtWork, 3000).unref();
      controller.abort(name === 'SIGINT' ? 'interrupted by Ctrl-C' : `interrupted by ${name}`);
    });
  return interruption;
}
