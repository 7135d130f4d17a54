// The lifetimes of files and of the worker, under a runner that has hooks for neither.
import { combineFailures } from '../../check/combined-error.js';
import { DEFAULT_TIMEOUT } from '../../core/settings.js';
import { shared } from '../../core/shared.js';
import type { StateSetup } from '../../lifecycle/execution-state.js';
import { Lifetime } from '../../lifecycle/lifetime.js';
import { drive } from '../../lifecycle/maybe-async.js';
import { endIdleLifetime } from '../../lifecycle/release.js';
import type { SessionOptions } from '../../lifecycle/session-options.js';
import { outerSetup } from '../../lifecycle/top-level.js';
import type { Failure } from '../../model/report.js';
import { OpenHandles } from './open-handles.js';

/** A test file. Mocha loads all of them before it runs the first. */
export interface HostedFile {
  path: string;
  lifetime?: Lifetime;
  /** Its specs that have not been closed. The runner never closes one whose tests it has all left out. */
  open: number;
}

interface State {
  worker?: Lifetime;
  /** What the top level of the file that is loading has made. */
  loading?: Lifetime;
  files: Map<string, HostedFile>;
  running?: HostedFile;
  openHandles?: OpenHandles;
}

const state = shared<State>('hosted lifetimes', () => ({ files: new Map() }));

/** No test or hook is left to fail. Every runner fails on an exception that nothing catches. */
export function throwLater(error: Error): void {
  process.nextTick(() => {
    throw error;
  });
}

const OUTSIDE_SPECS: SessionOptions = {
  timeout: DEFAULT_TIMEOUT,
  timeoutSetting: undefined,
  settings: {},
  interceptors: [],
  output: { peek: () => '', nextTry() {}, reset() {} },
  onLateFailure: (failure) => throwLater(combineFailures([failure])),
};

function newFileLifetime(): Lifetime {
  (state.openHandles ??= new OpenHandles('files')).watch();
  return new Lifetime('file', (state.worker ??= new Lifetime('worker')));
}

export const hostedTopLevel = (): StateSetup =>
  outerSetup(state.running?.lifetime ?? (state.loading ??= newFileLifetime()), OUTSIDE_SPECS, '');

/** The file that has just loaded, with so many more specs. */
export function declareFile(path: string, specs: number): HostedFile {
  const file = state.files.get(path) ?? { path, open: 0 };
  state.files.set(path, file);
  file.open += specs;
  if (!file.lifetime) [file.lifetime, state.loading] = [state.loading, undefined];
  return file;
}

const end = async (lifetime: Lifetime | undefined, path: string): Promise<Failure[]> =>
  lifetime ? drive(endIdleLifetime(outerSetup(lifetime, OUTSIDE_SPECS, path))) : [];

function endFile(file: HostedFile): Promise<Failure[]> {
  const { lifetime } = file;
  file.lifetime = state.running = undefined;
  return end(lifetime, file.path);
}

/** A spec of this file is about to run. Gives the file's lifetime, and the failures of ending the file before it. */
export async function enterFile(file: HostedFile): Promise<[Lifetime, Failure[]]> {
  const failures = state.running && state.running !== file ? await endFile(state.running) : [];
  state.running = file;
  file.lifetime?.resume();
  return [(file.lifetime ??= newFileLifetime()), failures];
}

/** One of the file's specs has been closed. Gives the failures of ending the file, if that was its last. */
export const leaveFile = async (file: HostedFile): Promise<Failure[]> => (--file.open === 0 ? endFile(file) : []);

/** Ends all that is left. Should the runner go on with these modules, its next file gets a new worker lifetime. */
export async function endLifetimes(): Promise<void> {
  const failures: Failure[] = [];
  const [files, { loading, worker }] = [[...state.files.values()], state];
  for (const file of files) failures.push(...(await endFile(file)));
  for (const lifetime of [loading, worker]) failures.push(...(await end(lifetime, files.at(-1)?.path ?? '')));
  await state.openHandles?.linger();
  state.files.clear();
  state.loading = state.worker = undefined;
  if (failures.length > 0) throw combineFailures(failures);
}
