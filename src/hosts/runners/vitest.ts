import { DEFAULT_TIMEOUT } from '../../core/settings.js';
import { type HostRunner, type HostSuite, NO_LIMIT } from './host.js';

interface VitestContext {
  skip(note: string): void;
}

type Test = (name: string, options: object, body: (context: VitestContext) => Promise<void>) => void;

export interface VitestApi {
  describe(name: string, options: object, body: () => void): void;
  test: Test & { only: Test };
  afterAll(hook: () => Promise<void>, timeout: number): void;
  expect: { getState(): { testPath?: string; snapshotState?: unknown } };
}

function timeoutOfRun(): number {
  const { __vitest_worker__: worker } = globalThis as { __vitest_worker__?: { config?: { testTimeout?: number } } };
  return (worker?.config?.testTimeout ?? DEFAULT_TIMEOUT) || Infinity;
}

const note = (text: string): void => console.warn(text);

function declare({ describe, test, afterAll }: VitestApi, { name, ordered, tests, close }: HostSuite): void {
  describe(name, { concurrent: false, sequential: true, ...(ordered && { shuffle: false }) }, () => {
    afterAll(() => close(), NO_LIMIT);
    for (const each of tests)
      (each.focused ? test.only : test)(each.name, { timeout: NO_LIMIT }, (context) =>
        each.run({ skip: (reason) => context.skip(reason), note }, timeoutOfRun()),
      );
  });
}

export const vitestHost = (api: VitestApi): HostRunner => ({
  timeoutSetting: '--testTimeout MS',
  snapshots: {
    howToUpdate: 'run vitest -u',
    header: '// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html',
    state: () => api.expect.getState().snapshotState,
  },
  atEnd: (release) => api.afterAll(() => release(), NO_LIMIT),
  currentFile: () => api.expect.getState().testPath,
  declare: (suites) => suites.forEach((suite) => declare(api, suite)),
});
