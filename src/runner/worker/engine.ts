import { setFlagsFromString } from 'node:v8';

// Most of a run is code that is called a few thousand times and never again. V8 would optimise all of it, on threads
// that take a quarter of the run's CPU time from the workers. With these it waits until code is about ten times as hot.
const FLAGS: Record<string, string[]> = {
  11: ['--interrupt-budget=1500000'],
  12: ['--invocation-count-for-turbofan=30000'],
  13: ['--invocation-count-for-turbofan=30000', '--invocation-count-for-maglev=5000'],
};

/** Node's own modules lose their code cache once a flag has changed, so those that a worker needs are loaded first. */
export function optimiseLater(): void {
  for (const name of ['net', 'os', 'perf_hooks']) process.getBuiltinModule(name);
  for (const flag of FLAGS[parseInt(process.versions.v8)] ?? []) setFlagsFromString(flag);
}
