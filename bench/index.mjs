// `npm run bench [-- SECTION…]` measures Tuvok against its peers, on the Node that runs this file.
import { cpus } from 'node:os';
import { compare, watchLatency } from './measure.mjs';
import { installPeers, prepare } from './runners.mjs';
import { tableSuite } from './suite.mjs';

const rounds = Number(process.env.BENCH_ROUNDS ?? 9);
const ratios = [];

function ratio(what, value, goal) {
  ratios.push(
    `${what.padEnd(58)} ${value.toFixed(2).padStart(6)}   at most ${String(goal).padEnd(5)} ${value <= goal ? 'met' : 'MISSED'}`,
  );
}

async function section(title, projects, options) {
  console.log(`\n${title}`);
  const results = await compare(projects, { rounds, ...options });
  for (const { name, tests, seconds, runs, megabytes } of results) {
    const against = (results[0].seconds / seconds).toFixed(2);
    console.log(
      `  ${name.padEnd(30)} ${String(tests).padStart(6)} tests ${seconds.toFixed(3).padStart(8)} s ${megabytes.toFixed(0).padStart(5)} MB   first/this ${against}   median of ${runs}`,
    );
  }
  return results;
}

const projects = (tests, ...names) => names.map((name) => prepare(name, tests));

function scaling(what, [whole, tenth]) {
  ratio(`${what}: time against a tenth`, whole.seconds / tenth.seconds, 11);
  ratio(`${what}: memory against a tenth`, whole.megabytes / tenth.megabytes, 11);
}

const SECTIONS = {
  async warm() {
    const [tuvok, bun, mocha] = await section('5,000 tests, warm', projects(5000, 'Tuvok', 'Bun', 'Mocha + tsx'));
    ratio('5,000 features, warm, against Mocha', tuvok.seconds / mocha.seconds, 0.4);
    ratio('5,000 features, warm, against Bun', tuvok.seconds / bun.seconds, 2);
    ratio('peak memory of one process, against Mocha', tuvok.megabytes / mocha.megabytes, 1);
  },
  async cold() {
    const [tuvok, mocha] = await section('5,000 tests, cold cache', projects(5000, 'Tuvok', 'Mocha + tsx'), {
      cold: true,
      rounds: Math.min(rounds, 5),
    });
    ratio('5,000 features, cold, against Mocha', tuvok.seconds / mocha.seconds, 1);
    ratio('peak memory of one process, cold, against Mocha', tuvok.megabytes / mocha.megabytes, 1);
  },
  async one() {
    const [tuvok, , mocha] = await section('One test, warm', projects(1, 'Tuvok', 'Bun', 'Mocha + tsx'));
    ratio('one feature, warm, against Mocha', tuvok.seconds / mocha.seconds, 0.5);
  },
  async scale() {
    const few = { rounds: Math.min(rounds, 3) };
    scaling(
      '50,000 features',
      await section('Ten times the features', [prepare('Tuvok', 50_000), prepare('Tuvok', 5000)], few),
    );
    const tables = [100_000, 10_000].map((rows) => prepare('Tuvok', rows, tableSuite(rows)));
    scaling('100,000 rows', await section('Ten times the rows', tables, few));
  },
  async assert() {
    const { hotAssert } = await import('./hot-assert.mjs');
    const { bare, asserted } = hotAssert(Math.min(rounds, 5));
    console.log(`\nA hot loop\n  a bare if ${bare.toFixed(2)} ns, assert() ${asserted.toFixed(2)} ns a turn`);
    ratio('a passing assert(), against a bare if', asserted / bare, 1.5);
  },
  async watch() {
    const tuvok = await watchLatency(
      prepare('Tuvok --watch', 500),
      (tests) => new RegExp(`^${tests} passed, 0 failed`, 'm'),
      5,
    );
    const vitest = await watchLatency(
      prepare('Vitest --watch', 500),
      (tests) => new RegExp(`Tests +${tests} passed`),
      5,
    );
    console.log(
      `\nFrom saving one of 20 spec files to its verdict\n  Tuvok ${tuvok.toFixed(3)} s, Vitest ${vitest.toFixed(3)} s`,
    );
    ratio('watch, against Vitest', tuvok / vitest, 1);
  },
  async isolate() {
    const [tuvok, vitest] = await section(
      '5,000 tests, each file isolated',
      projects(5000, 'Tuvok --isolate', 'Vitest'),
      { rounds: Math.min(rounds, 3) },
    );
    ratio("--isolate, against Vitest's default", tuvok.seconds / vitest.seconds, 0.33);
  },
  async modules() {
    const [fresh, shared] = await section(
      '5,000 tests, fresh modules for each file',
      projects(5000, 'Tuvok --isolate=modules', 'Tuvok'),
    );
    ratio('--isolate=modules, against shared modules', fresh.seconds / shared.seconds, 1.3);
  },
  async others() {
    const names = ['Tuvok', 'Vitest, threads, no isolation', 'Jest + swc', 'node:test + tsx'];
    await section('5,000 tests, warm: the other peers', projects(5000, ...names), { rounds: Math.min(rounds, 3) });
  },
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = wanted.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) throw new Error(`There is no section ${unknown}. There are: ${Object.keys(SECTIONS).join(', ')}.`);

installPeers();
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of wanted) await SECTIONS[name]();
console.log(`\n${ratios.join('\n')}`);
