// Times the check and the explanation of very large failures: `node bench/explain.mjs`. The aim is under 2 s each.
import { build } from 'esbuild';

const contents = `
  export * from './assert/explanation.js';
  export * from './match/matcher.js';
  export * from './match/matchers.js';
  export * from './match/snapshot.js';`;
const resolveDir = `${import.meta.dirname}/../src`;
const { outputFiles } = await build({ stdin: { contents, resolveDir }, bundle: true, format: 'esm', write: false });
const { accepts, approx, containing, equal, explainCheck, inAnyOrder, isMatcher, like, snapshot } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

const MILLION = 1_000_000;
const list = (length, make) => Array.from({ length }, (_item, index) => make(index));
const numbers = (offset = 0) => list(MILLION, (index) => index + offset);
const records = (offset = 0, length = MILLION) => list(length, (index) => ({ id: index + offset, name: 'row' }));
const text = (word, separator) => list(MILLION, (index) => word + String(index).padStart(6, '0')).join(separator);
const nested = (leaf) => list(100_000, () => 0).reduce((inner) => [inner, 0], leaf);

const failures = {
  '10 MB strings, one character': () => [text('abc', ' '), text('abc', ' ').replace('abc777777', 'abd777777')],
  '10 MB strings, nothing in common': () => ['a'.repeat(10 * MILLION), 'b'.repeat(10 * MILLION)],
  '10 MB of lines, both ends': () => [`a\n${text('abc', '\n')}\nb`, `c\nd\n${text('abc', '\n')}`],
  '10 MB of lines, nothing in common': () => [text('abc', '\n'), text('xyz', '\n')],
  '10 MB of short lines, nothing in common': () => ['a\n'.repeat(5 * MILLION), 'b\n'.repeat(5 * MILLION)],
  '10 MB of CJK, nothing in common': () => ['日本'.repeat(2 * MILLION), '中文'.repeat(2 * MILLION)],
  '10 MB buffers, nothing in common': () => [Buffer.alloc(10 * MILLION, 1), equal(Buffer.alloc(10 * MILLION, 2))],
  '1M numbers, one changed': () => [numbers().with(777_777, -1), equal(numbers())],
  '1M numbers, two inserted': () => [numbers().toSpliced(900_000, 0, -1).toSpliced(5, 0, -1), equal(numbers())],
  '1M numbers, nothing in common': () => [numbers(MILLION), equal(numbers())],
  '1M numbers, repeating': () => [list(MILLION, (n) => n % 2), equal(list(MILLION, (n) => n % 3))],
  '1M numbers, approx': () => [numbers().with(777_777, -1), approx(numbers())],
  '1M numbers, containing': () => [numbers(), containing(-1)],
  '1M numbers, in any order': () => [numbers(1).reverse(), inAnyOrder(numbers())],
  '1M numbers in a Set, nothing in common': () => [new Set(numbers(MILLION)), equal(new Set(numbers()))],
  '1M objects, one changed': () => [records().with(777_777, { id: -1, name: 'row' }), equal(records())],
  '1M objects, like': () => [records().with(777_777, { id: -1, name: 'row' }), like(records())],
  '1M objects, nothing in common': () => [records(MILLION), equal(records())],
  '1M objects, ===': () => [records(), records()],
  '100k objects in a Set, one changed': () => [
    new Set(records(1, 100_000).reverse()),
    equal(new Set(records(0, 100_000))),
  ],
  '100k levels deep': () => [nested(1), equal(nested(2))],
};

const terms = [
  { start: 0, end: 6, anchor: 0 },
  { start: 11, end: 19, anchor: 11 },
  { start: 0, end: 19, anchor: 7, operator: '===', operands: [0, 1] },
];
const site = { file: 'bench', line: 1, column: 1, source: 'actual === expected', indent: 0, terms, root: 2 };

/** Processor time, which other programs on the machine disturb less than they do the clock. */
function timed(work) {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [Math.round((user + system) / 1000), result];
}

const rows = {};
for (const [name, make] of Object.entries(failures)) {
  const [actual, expected] = make();
  const [checkMs, holds] = timed(() => (isMatcher(expected) ? accepts(expected, actual) : actual === expected));
  if (holds) throw new Error(`${name}: the check should have failed`);
  const [explainMs, explanation] = timed(() => explainCheck({ site, values: [actual, expected, false] }));
  const lines = explanation.text.split('\n');
  rows[name] = { checkMs, explainMs, lines: lines.length, characters: explanation.text.length };
  if (process.argv.includes('--show')) console.log(`\n${name}\n${explanation.text}`);
}
console.table(rows);

const hugeArguments = {
  object: Object.fromEntries(list(200_000, (index) => [`key${index}`, index])),
  array: records(),
  buffer: Buffer.alloc(10 * MILLION),
  tree: list(30, () => list(30, () => records(0, 30))),
};
for (const [name, value] of Object.entries(hugeArguments)) {
  const [ms] = timed(() => list(10_000, () => void snapshot(value, 1000)));
  console.log(`10,000 snapshots of a huge ${name}, as a mock takes them: ${ms} ms`);
}
