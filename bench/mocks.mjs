// What 10,000 calls of a mock cost, by the size of the argument. Run `node bench/mocks.mjs` after a build.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from '../dist/runner.js';

const SPEC = `
import { Specification, _, each, like, mock } from 'tuvok';

const range = (length) => Array.from({ length }, (_item, index) => index);
const tree = (depth) => (depth === 0 ? { leaf: true } : { left: tree(depth - 1), right: tree(depth - 1) });
const ARGUMENTS = {
  'a number': () => 7,
  'an object of 3 properties': () => ({ id: 7, name: 'Emma', price: 900 }),
  'an array of 1,000 objects': () => range(1000).map((id) => ({ id })),
  'a tree of 500,000 objects': () => tree(18),
  'an object of 100,000 properties': () => Object.fromEntries(range(100_000).map((id) => ['key' + id, id])),
  'a buffer of 64 MB': () => Buffer.alloc(2 ** 26),
};

class CallsSpec extends Specification {
  '#name'() {
    given: 'a mock that answers by a matcher';
    const [store, value] = [mock(), ARGUMENTS[name]()];
    store.save(like({ id: 0 })) >> 1;
    const start = performance.now();

    when: for (let call = 0; call < 10_000; call++) store.save(value);
    then: 10_000 * store.save(value);
    console.log(Math.round(performance.now() - start));

    where: name = each(Object.keys(ARGUMENTS));
  }
}`;

const cwd = mkdtempSync(join(tmpdir(), 'tuvok-bench-'));
try {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(join(import.meta.dirname, '..'), join(cwd, 'node_modules/tuvok'), 'junction');
  writeFileSync(join(cwd, 'calls.spec.mjs'), SPEC);
  const { results, errors } = await run({ cwd, timeout: 60_000 });
  const [failure] = [...errors, ...results.flatMap(({ failures }) => failures)];
  if (failure) throw new Error(failure.message);
  for (const { name, output } of results) console.log(name.padEnd(34), `${output.trim()} ms`.padStart(9));
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
