import { createRequire } from 'node:module';
import type { TestContext, TestOptions } from 'node:test';
import { shared } from '../../core/shared.js';
import { real } from '../../core/timers.js';
import { DEFAULT_TIMEOUT } from '../../core/settings.js';
import { type HostRunner, type HostSuite, NO_LIMIT } from './host.js';

type TestFn = (context: TestContext) => unknown;

const state = shared('node:test', () => ({ hasTests: false, hasLastHook: false }));

const nodeTest = (): typeof import('node:test') => process.getBuiltinModule('node:test');
const flags = (): string => process.execArgv.join(' ');

function timeoutOfRun(): number {
  const given = Number(/--test-timeout[= ](\d+)/.exec(flags())?.[1]);
  return process.getBuiltinModule('node:inspector').url() ? Infinity : given || DEFAULT_TIMEOUT;
}

/** Node takes the caller of `it()` for the test's file, which reports and editors show. */
function callerIn(file: string): (add: Function, ...args: [name: string, TestOptions, body: TestFn]) => void {
  return process
    .getBuiltinModule('node:vm')
    .runInThisContext('(add, ...args) => void add(...args)', { filename: file });
}

/**
 * When only a suite's hook has failed, `node --test` of Node 22 exits with 0, whatever the file's process exits with.
 * It does fail a file that ends badly with no failure reported, so under it the hook must not throw.
 */
function failRun(error: unknown): void {
  process.exitCode = 1;
  if (!process.env.NODE_TEST_CONTEXT || process.versions.node.startsWith('20.')) throw error;
  console.error(error);
}

/** Node's own `only` needs a flag, so the file's other features are skipped here. */
function declare({ name, file, tests, close }: HostSuite, isNarrowed: boolean): void {
  const { describe, it, after } = nodeTest();
  const call = callerIn(file);
  const isWanted = flags().includes('--test-only') && tests.some(({ focused }) => focused);
  const options = { timeout: NO_LIMIT, ...(isWanted && { only: true }) };
  call(describe, name, { ...options, concurrency: 1 }, () => {
    after(() => close().catch(failRun), options);
    for (const each of tests) {
      const skip = isNarrowed && !each.focused && 'another feature is marked @only';
      call(it, each.name, { ...options, skip }, (context) =>
        each.run({ skip: (reason) => context.skip(reason), note: (text) => context.diagnostic(text) }, timeoutOfRun()),
      );
    }
  });
}

function mainFile(): string | undefined {
  // Without isolation, one process loads every test file.
  if (!process.argv[1] || /-isolation[= ]none/.test(flags())) return undefined;
  try {
    return createRequire(process.argv[1]).resolve(process.argv[1]);
  } catch {
    return undefined;
  }
}

/** Another runner would set the exit code by its own tests alone. */
function isUnderOtherRunner({ describe }: Record<string, unknown>): boolean {
  const isNamed = /[\\/]node_modules[\\/](?:\.bin[\\/])?(?:_?mocha|ava|jasmine)\b/.test(process.argv[1] ?? '');
  return isNamed || (describe !== undefined && describe !== nodeTest().describe);
}

export function nodeHost(globals: Record<string, unknown>): HostRunner | undefined {
  if (isUnderOtherRunner(globals)) return undefined;
  return {
    timeoutSetting: '--test-timeout MS',
    currentFile: mainFile,
    atEnd(release) {
      if (!state.hasLastHook) nodeTest().after(() => release().catch(failRun), { timeout: NO_LIMIT });
      state.hasLastHook = true;
    },
    declare(suites) {
      state.hasTests ||= suites.length > 0;
      const isNarrowed = suites.some(({ tests }) => tests.some(({ focused }) => focused));
      for (const suite of suites) declare(suite, isNarrowed);
    },
    keep({ path }, run) {
      // Once all has loaded. If no file has brought tests by then, these classes are what the program is there for.
      const mayBeEntry = !path || !mainFile();
      real.setTimeout(() => {
        const { hasTests } = state;
        if (mayBeEntry || !hasTests) run('unextended');
        state.hasTests = hasTests;
      });
    },
  };
}
