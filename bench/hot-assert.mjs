// A passing assertion in a hot loop, against the bare `if` that it stands for.
import { execFileSync } from 'node:child_process';
import { compile } from 'tuvok/compiler';
import { median } from './measure.mjs';
import { prepare } from './runners.mjs';

const program = (check) => `import { assert } from 'tuvok/assert';
const values = Int32Array.from({ length: 1000 }, (_value, index) => (index * 7919) % 1000);
function sum(b) {
  let total = 0;
  for (let index = 0; index < values.length; index++) {
    const a = values[index];
    ${check};
    total = (total + a) | 0;
  }
  return total;
}
const repeat = (times) => { let total = 0; while (times--) total ^= sum(2000 + (times & 1)); return total; };
repeat(20_000);
const start = performance.now();
const total = repeat(200_000);
console.log((performance.now() - start) * 1e6 / 2e8, total);`;

/** Nanoseconds for each turn of the loop. */
export function hotAssert(rounds) {
  const sources = {
    'if.js': program(`if (!(a >= 0 && a + 1 < b)) throw new Error('no')`),
    'assert.js': program('assert(a >= 0 && a + 1 < b)'),
  };
  const files = Object.fromEntries(
    Object.entries(sources).map(([filename, source]) => [filename, compile(source, { filename }).code]),
  );
  const { dir, env } = prepare('Tuvok', 0, { ...files, 'package.json': '{ "type": "module" }' });
  const time = (file) => parseFloat(execFileSync(process.execPath, [file], { cwd: dir, env, encoding: 'utf8' }));
  const pairs = Array.from({ length: rounds }, () => [time('if.js'), time('assert.js')]);
  return { bare: median(pairs.map(([bare]) => bare)), asserted: median(pairs.map(([, asserted]) => asserted)) };
}
