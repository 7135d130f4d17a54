// Most of a run is code that is called a few thousand times and never again. V8 would optimise all of it, on threads
// that take a quarter of the run's CPU time from the workers. With these it waits until code is at least ten times as
// hot.
const OPTIMISE_LATER: Record<string, string[]> = {
  11: ['--interrupt-budget=1500000'],
  12: ['--invocation-count-for-turbofan=30000'],
  13: ['--invocation-count-for-turbofan=30000', '--invocation-count-for-maglev=20000'],
};

/** Does nothing on a V8 that is not listed, which might complain of a flag that it no longer has. */
function tune(builtins: string[], more: string[]): void {
  const flags = OPTIMISE_LATER[parseInt(process.versions.v8)];
  if (!flags) return;
  // Not an import, which would delay the start of the first worker.
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  // Node's own modules lose their code cache once a flag has changed.
  for (const name of builtins) process.getBuiltinModule(name);
  // The other cores have workers of their own, so a collection would only wait for its helpers.
  for (const flag of [...flags, '--no-parallel-scavenge', ...more]) setFlagsFromString(flag);
}

export const tuneWorker = (): void => tune(['net'], []);

/**
 * What the supervisor makes either dies at once or stays for the report, so a larger young generation only costs fresh
 * pages. Not for a process that runs specs: code that builds large passing structures would be many times slower.
 */
export const tuneSupervisor = (): void =>
  tune(['module', 'vm', 'zlib'], ['--semi-space-growth-factor=1', '--no-incremental-marking']);
