const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

export interface Interruption {
  signal: AbortSignal;
  /** The shell's code for the signal that came, if any. */
  exitCode?: number;
}

/** The first signal ends the run with a report. A second ends it at once. */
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
      controller.abort(name === 'SIGINT' ? 'interrupted by Ctrl-C' : `interrupted by ${name}`);
    });
  return interruption;
}
