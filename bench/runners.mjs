// How each runner is set up and started, and how it says that every test passed.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { suite, writeFiles } from './suite.mjs';

export const ROOT = join(import.meta.dirname, '..');
const PEERS = join(import.meta.dirname, 'peers/node_modules');
const node = process.execPath;
const vitest = [node, join(PEERS, 'vitest/vitest.mjs')];
const tuvok = [node, join(ROOT, 'dist/bin.cjs')];

export function installPeers() {
  if (!existsSync(PEERS)) execSync('npm ci', { cwd: join(PEERS, '..'), stdio: 'inherit' });
}

/** Bun's install script moves the binary out of its platform's package. */
const bun = () =>
  [...readdirSync(join(PEERS, '@oven')).map((name) => `@oven/${name}/bin/bun`), 'bun/bin/bun.exe']
    .map((path) => join(PEERS, path))
    .find(existsSync);

const RUNNERS = {
  'Tuvok': { dialect: 'tuvok', command: () => tuvok, passed: /^(\d+) passed, 0 failed/m },
  'Tuvok --isolate': { dialect: 'tuvok', command: () => [...tuvok, '--isolate'], passed: /^(\d+) passed, 0 failed/m },
  'Tuvok --isolate=modules': {
    dialect: 'tuvok',
    command: () => [...tuvok, '--isolate=modules'],
    passed: /^(\d+) passed, 0 failed/m,
  },
  'Tuvok --watch': { dialect: 'tuvok', command: () => [...tuvok, '--watch'] },
  'Bun': { dialect: 'bun', command: () => [bun(), 'test'], passed: /^ *(\d+) pass$/m },
  'Mocha + tsx': {
    dialect: 'mocha',
    command: () => [node, '--import', 'tsx', join(PEERS, 'mocha/bin/mocha.js'), '--reporter', 'dot', 'specs/*.spec.ts'],
    passed: /(\d+) passing/,
  },
  'Vitest': { dialect: 'vitest', command: () => [...vitest, 'run'], passed: /Tests +(\d+) passed/ },
  'Vitest, threads, no isolation': {
    dialect: 'vitest',
    command: () => [...vitest, 'run', '--pool=threads', '--no-isolate'],
    passed: /Tests +(\d+) passed/,
  },
  'Vitest --watch': { dialect: 'vitest', command: () => [...vitest, '--watch'] },
  'Jest + swc': {
    dialect: 'jest',
    files: { 'package.json': JSON.stringify({ jest: { transform: { '\\.ts$': '@swc/jest' } } }) },
    command: () => [node, join(PEERS, 'jest/bin/jest.js')],
    passed: /Tests: +(\d+) passed/,
  },
  'node:test + tsx': {
    dialect: 'node',
    command: (dir) => [
      node,
      '--import',
      'tsx',
      '--test',
      '--test-reporter=tap',
      ...readdirSync(join(dir, 'specs')).map((name) => `specs/${name}`),
    ],
    passed: /^# pass (\d+)/m,
  },
};

const scratch = mkdtempSync(join(process.env.BENCH_FOLDER ?? tmpdir(), 'tuvok-bench-'));
process.on('exit', () => process.env.BENCH_FOLDER || rmSync(scratch, { recursive: true, force: true }));

/** A project for one runner. Its caches all lie inside it, so that `chill` can empty them. */
export function prepare(name, tests, files = suite(RUNNERS[name].dialect, tests)) {
  const runner = RUNNERS[name];
  const dir = mkdtempSync(join(scratch, `${runner.dialect}-${tests}-`));
  writeFiles(dir, { ...files, ...runner.files });
  const caches = [join(dir, 'node_modules/.tmp'), join(dir, 'node_modules/.cache')];
  mkdirSync(caches[0], { recursive: true });
  symlinkSync(ROOT, join(dir, 'node_modules/tuvok'));
  for (const peer of ['tsx', 'vitest', '@swc']) symlinkSync(join(PEERS, peer), join(dir, 'node_modules', peer));
  // Without NODE_EXTRA_CA_CERTS above all, which adds about 90 ms to each start of Node 20.
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, NO_COLOR: '1', TMPDIR: caches[0] };
  const chill = () => {
    for (const cache of caches) rmSync(cache, { recursive: true, force: true });
    mkdirSync(caches[0]);
  };
  return { name, tests, dir, env, chill, command: runner.command(dir), passed: runner.passed };
}
