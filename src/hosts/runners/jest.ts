import { performance } from 'node:perf_hooks';
import { clearTimeout, setTimeout } from 'node:timers';
import { real } from '../../core/timers.js';
import { DEFAULT_TIMEOUT } from '../../core/settings.js';
import { type HostRunner, type HostSuite, NO_LIMIT, type TestControl } from './host.js';

type Test = (name: string, body: () => Promise<void>, timeout: number) => void;

export interface JestApi {
  describe(name: string, body: () => void): void;
  test: Test & { only: Test };
  afterAll(hook: () => Promise<void>, timeout: number): void;
  expect: { getState(): { testPath?: string; snapshotState?: unknown } };
}

/** What jest-circus keeps on the global object. It is not Jest's public interface, so nothing may depend on it. */
interface CircusState {
  testTimeout?: number;
  currentlyRunningTest?: object | null;
}

function circusState(): CircusState {
  const key = Object.getOwnPropertySymbols(globalThis).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  return (key && Reflect.get(globalThis, key)) ?? {};
}

function controlFor(title: string): TestControl {
  // Not through the console, which `--silent` mutes.
  const note = (text: string): void => void process.stderr.write(`${title} (${text})\n`);
  return {
    note,
    // Jest has no call that skips a running test, but it counts one as skipped whose status says so at its end.
    skip(reason) {
      note(`skipped: ${reason}`);
      const test = circusState().currentlyRunningTest as { errors?: unknown[] } | undefined;
      const get = (): string => (test!.errors?.length ? 'done' : 'skip');
      if (test) Reflect.defineProperty(test, 'status', { get, set() {}, configurable: true });
    },
  };
}

function declare({ describe, test, afterAll }: JestApi, { name, tests, close }: HostSuite): void {
  describe(name, () => {
    afterAll(() => close(), NO_LIMIT);
    for (const each of tests) {
      const run = (): Promise<void> =>
        each.run(controlFor(`${name} › ${each.name}`), circusState().testTimeout || DEFAULT_TIMEOUT);
      (each.focused ? test.only : test)(each.name, run, NO_LIMIT);
    }
  });
}

export function jestHost(api: JestApi): HostRunner {
  // Jest may have faked the global clock before any file was loaded. It leaves Node's modules alone.
  Object.assign(real, { setTimeout, clearTimeout, now: performance.now.bind(performance) });
  return {
    timeoutSetting: '--testTimeout MS',
    snapshots: { howToUpdate: 'run jest -u', state: () => api.expect.getState().snapshotState },
    atEnd: (release) => api.afterAll(() => release(), NO_LIMIT),
    currentFile: () => api.expect.getState().testPath,
    declare: (suites) => suites.forEach((suite) => declare(api, suite)),
  };
}
