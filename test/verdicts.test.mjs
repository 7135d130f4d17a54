// Tuvok's specs run on Tuvok, so a runner that passed everything would vouch for itself.
// This suite does not rely on it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';

const ROOT = join(import.meta.dirname, '..');
const NAMES = 'Specification, assert, check, each, equal, mock, thrown, verifyAll';

function run(feature, top = '') {
  const dir = mkdtempSync(join(tmpdir(), 'tuvok-test-'));
  try {
    mkdirSync(join(dir, 'node_modules'));
    symlinkSync(ROOT, join(dir, 'node_modules/tuvok'), 'junction');
    writeFileSync(join(dir, 'package.json'), '{ "type": "module" }');
    const source = `import { ${NAMES} } from 'tuvok'; const one = Math.abs(1); ${top}
      class S extends Specification { async 'the feature'() { ${feature} } }`;
    writeFileSync(join(dir, 'a.spec.ts'), source);
    const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined };
    const options = { cwd: dir, env, encoding: 'utf8', timeout: 60_000 };
    const { status, stdout } = spawnSync(process.execPath, [join(ROOT, 'dist/bin.cjs'), '--timeout', '2000'], options);
    return { status, closing: stdout.trimEnd().split('\n').at(-1) };
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

test('a true condition passes', () => {
  assert.deepEqual(run('expect: one === 1;'), { status: 0, closing: '1 passed, 0 failed, 0 skipped' });
});

const FAILING = {
  'a false condition': 'expect: one === 2;',
  'a false condition after a true one': 'expect: one === 1; one === 2;',
  'a false condition in then': 'when: await null; then: one === 2;',
  'a false condition in a loop': 'expect: for (const n of [1, 2]) one === n;',
  'a false condition that is caught': 'expect: try { one === 2; } catch {}',
  'a false assert': 'expect: assert(one === 2);',
  'a false soft check': 'expect: check(one === 2); one === 1;',
  'a false condition in verifyAll': 'expect: verifyAll(() => { one === 2; one === 1; });',
  'unequal content': 'expect: [{ one }] === equal([{ one: 2 }]);',
  'an exception': "when: JSON.parse('{'); then: one === 1;",
  'a missing exception': "when: JSON.parse('1'); then: thrown();",
  'a missing call': 'const m = mock(); when: m.other(); then: 1 * m.save();',
  'no check': "expect: 'only words';",
  'an exit': 'when: process.exit(0); then: one === 1;',
  'a crash': "when: process.kill(process.pid, 'SIGKILL'); then: one === 1;",
  'an endless loop': 'when: while (one); then: one === 1;',
};

for (const [name, feature] of Object.entries(FAILING))
  test(`${name} fails`, () => {
    assert.deepEqual(run(feature), { status: 1, closing: '0 passed, 1 failed, 0 skipped' });
  });

test('each row has its own verdict', () => {
  const feature = 'expect: n === one; where: n = each([1, 2, 1]);';
  assert.deepEqual(run(feature), { status: 1, closing: '2 passed, 1 failed, 0 skipped' });
});

test('a file that does not load fails the run', () => {
  assert.equal(run('expect: one === 1;', "import './gone.js';").status, 1);
});

test('an exception after the last feature fails the run', () => {
  assert.equal(run('when: setTimeout(() => { throw new Error(); }, 50); then: one === 1;').status, 1);
});
