import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { type Files, Project, ROOT } from '../support/project.js';

export const RUNNERS = ['node:test', 'Mocha', 'Vitest', 'Jest'] as const;
export type Runner = (typeof RUNNERS)[number];

interface Test {
  name: string;
  status: string;
  /** The error's message and stack, with paths relative to the project. */
  error: string;
}

export interface Run {
  exit: number | null;
  /** By `Class feature`. */
  tests: Record<string, Test>;
  /** `passed Class feature`, sorted. */
  listing: string[];
  /** All that the runner printed or reported. */
  text: string;
}

type RunOptions = { flags?: string[]; env?: Record<string, string | undefined> };

export const bin = (path: string) => join(ROOT, 'node_modules', path);
export const [MOCHA, VITEST, JEST] = ['mocha/bin/mocha.js', 'vitest/vitest.mjs', 'jest/bin/jest.js'].map(bin);
export const REGISTER = ['--import', 'tuvok/register'];

const NODE_REPORTER = `export default async function* (events) {
  const [path, tests] = [[], []];
  for await (const { type, data } of events) {
    if (type === 'test:start') path.splice(data.nesting, Infinity, data.name);
    if ((type !== 'test:pass' && type !== 'test:fail') || data.details.type === 'suite') continue;
    const status = type === 'test:fail' ? 'failed' : data.skip ? 'skipped' : 'passed';
    tests.push({
      name: path.slice(0, data.nesting + 1).join(' '),
      status,
      error: data.details.error?.cause?.stack ?? ''
    });
  }
  yield JSON.stringify(tests);
}`;

const fromJestFormat = (report: any): Test[] =>
  report.testResults.flatMap((file: any) =>
    file.assertionResults.map((test: any) => ({
      name: test.fullName,
      status: test.status === 'pending' ? 'skipped' : test.status,
      error: test.failureMessages.join('\n'),
    })),
  );

const fromMocha = ({ passes, failures, pending }: any): Test[] =>
  Object.entries<any[]>({ passed: passes, failed: failures, skipped: pending }).flatMap(([status, tests]) =>
    tests
      .filter(({ title }) => !title.includes('" hook'))
      .map(({ fullTitle, err }) => ({
        name: fullTitle.replace(/ \((?:skipped|flaky):.*/, ''),
        status,
        error: err.stack ?? '',
      })),
  );

const SETUPS: Record<
  Runner,
  { files: Files; args(tests: string[], flags: string[]): string[]; read(report: any): Test[] }
> = {
  'node:test': {
    files: { 'reporter.mjs': NODE_REPORTER },
    args: (tests, flags) => [
      ...REGISTER,
      '--test',
      ...['--test-reporter=./reporter.mjs', '--test-reporter-destination=report.json'],
      ...['--test-reporter=spec', '--test-reporter-destination=stdout'],
      ...flags,
      ...tests,
    ],
    read: (tests) => tests,
  },
  'Mocha': {
    files: {},
    args: (tests, flags) => [...REGISTER, MOCHA, '-R', 'json', '-O', 'output=report.json', ...flags, ...tests],
    read: fromMocha,
  },
  'Vitest': {
    files: {
      'vitest.config.mjs': `import tuvok from 'tuvok/vite';
        export default {
          plugins: [tuvok()],
          cacheDir: '.cache',
          test: { include: ['test/*'], server: { deps: { external: [/dist/] } } }
        };`,
    },
    args: (_tests, flags) => [
      VITEST,
      'run',
      '--reporter=json',
      '--reporter=verbose',
      '--outputFile=report.json',
      ...flags,
    ],
    read: fromJestFormat,
  },
  'Jest': {
    files: {
      'jest.config.json': JSON.stringify({
        transform: { '\\.[jt]s$': 'tuvok/jest' },
        testMatch: ['<rootDir>/test/*'],
        injectGlobals: false,
        cacheDirectory: '<rootDir>/.cache',
      }),
    },
    args: (_tests, flags) => [JEST, '-i', '--json', '--outputFile=report.json', ...flags],
    read: fromJestFormat,
  },
};

/** Runs the files in `test/` under another runner. */
export function runUnder(runner: Runner, files: Files, options: RunOptions = {}): Run {
  const tests = Object.keys(files).filter((name) => /^test\/[^/]+$/.test(name));
  return runAgain(runner, projectFor(runner, files), tests, options);
}

export const projectFor = (runner: Runner, files: Files) =>
  new Project({ ...SETUPS[runner].files, ...files }, ['vitest', 'jest', 'fast-check']);

/** For a project that is run more than once. */
export function runAgain(runner: Runner, project: Project, tests: string[], { flags = [], env }: RunOptions = {}): Run {
  const setup = SETUPS[runner];
  const { status, text } = project.node(setup.args(tests, flags), { NODE_TEST_CONTEXT: undefined, ...env });
  const tidy = (raw: string) =>
    stripVTControlCharacters(raw).replaceAll('file://', '').replaceAll(`${project.dir}/`, '');
  let report: string;
  try {
    report = project.read('report.json');
  } catch {
    return { exit: status, tests: {}, listing: [], text: tidy(text) };
  }
  const all = setup.read(JSON.parse(report)).map((test) => ({ ...test, error: tidy(test.error) }));
  return {
    exit: status,
    tests: Object.fromEntries(all.map((test) => [test.name, test])),
    listing: all.map(({ status, name }) => `${status} ${name}`).sort(),
    text: tidy(text + report),
  };
}
