import { Specification, each, timeout } from 'tuvok';
import { Cases, feature, members } from '../support/cases.js';
import { type Case, verdictsOf, verifyCase, withoutMarkers } from '../support/verdicts.js';

const HIDDEN = [
  'Promise.resolve(1)',
  '({ a: [new Map([[1, Promise.resolve()]])] })',
  'new WeakMap()',
  'new WeakRef({})',
  '[1].values()',
  '(function* () {})()',
  '(() => 1)',
  'mock()',
  "new Response('a')",
  "new Headers({ a: '1' })",
  "({ query: new URLSearchParams('a=1') })",
  "new Blob(['a'])",
  'new FormData()',
  "new Intl.Locale('en')",
  'Object(1)',
  'new (class { #a = 1; })()',
  'new (class { #a = 1; add = () => this.#a++; })()',
  'new (class { get a() { return 1; } })()',
  'new (class extends EventTarget { #a = 1; })()',
  'Object.create({ a: 1 })',
  "(await import('immutable')).Range(0, 2)",
  "(await import('rxjs')).of(1)",
  "(await import('node:stream')).Readable.from(['a'])",
];

const misused = (title: string, condition: string, says: string): Case => ({
  title,
  source: feature`
    const x: any = [1], m = mock<(a: unknown) => void>();
    expect: ${condition}; // fails: misuse
  `,
  says,
});

/** They are misuses with `-u` and without. */
const MISUSES: Case[] = [
  ...HIDDEN.map((value) => misused(`the value ${value}`, `${value} === snapshot()`, 'fail')),
  misused('!==', 'x !== snapshot()', 'cannot be negated'),
  misused('!== around a pattern', 'x !== like([inlineSnapshot(`2`)])', 'cannot be negated'),
  misused('! around ===', '!(x === snapshot())', 'cannot be negated'),
  misused('not()', "x === not(fileSnapshot('x.txt'))", 'cannot be negated'),
  misused('compared by identity', '!x.includes(snapshot())', 'never consulted'),
  misused('a pattern for the whole value', 'x === snapshot(_)', 'nothing is left to store'),
  misused('a number for a name', 'x === snapshot(1)', 'takes a name'),
  misused('the name last', "x === snapshot({}, 'a')", 'takes a name'),
  misused('no path', 'x === fileSnapshot()', 'takes one path'),
  misused('a folder for a path', "x === fileSnapshot('.')", 'cannot be read'),
  misused('half a character in a file', "'\\ud83d' === fileSnapshot('half.txt')", 'surrogate'),
  {
    title: 'a call that must not be made',
    source: feature`
      const send = mock<(a: unknown) => void>();
      when: void 0;
      then: 0 * send(snapshot()); // fails: misuse
    `,
    says: 'matched no value',
  },
  {
    title: 'one that is never used',
    source: feature`
      const unused = snapshot(); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: 'matched no value',
  },
  {
    title: 'in setupSpec',
    source: members`
      static setupSpec() { assert(1 === snapshot()); } // fails: misuse
      'it'() { expect: Math.abs(1) === 1; }
    `,
    says: 'only while a feature runs',
  },
  {
    title: 'with generated rows',
    source: `import fc from 'fast-check'; ${members`
      'it'(n) {
        expect: n === snapshot(); // fails: misuse
        where: n = generated(fc.nat());
      }
    `}`,
    says: 'generated rows',
  },
];

const fails = (title: string, condition: string, says: string): Case => ({
  title,
  source: feature`expect: ${condition}; // fails: condition`,
  says,
});
const prints = (value: string, text: string, varying = ''): Case => ({
  title: `the text of ${value}`,
  source: feature`expect: ${value} === inlineSnapshot(${varying}${JSON.stringify(text)});`,
});

const CASES: Case[] = [
  fails('not stored', '[1] === snapshot()', 'not stored yet.\nIf this value is right, run tuvok -u.\n\n  [\n    1,'),
  fails('no text yet', '1 === inlineSnapshot()', 'not stored yet'),
  fails('no file yet', "'' === fileSnapshot('none.txt')", 'none.txt is not stored yet'),
  fails('a line differs', '[1, 2] === inlineSnapshot("[\\n  1,\\n  3,\\n]")', '3 -   3,'),
  fails('a string is no number', "'1' === inlineSnapshot(`1`)", 'run tuvok -u'),
  fails('a varying part differs', "({ id: 'a' }) === snapshot({ id: instanceOf(Number) })", 'id: expected instanceOf'),
  fails('a varying part is missing', '({}) === snapshot({ id: _ })', 'varying parts'),
  fails('bytes differ', "Buffer.from('a\\nc') === fileSnapshot('crlf.txt')", 'the bytes differ at offset 1'),
  fails('a computed text', '1 === inlineSnapshot(String(2))', 'Change it by hand'),
  {
    title: 'among items, it still names -u',
    source: feature`expect: [1] === inAnyOrder([snapshot()]); // fails: condition, condition`,
    says: 'run tuvok -u',
  },
  {
    title: 'an alternative that holds in its place',
    source: feature`expect: 1 === inlineSnapshot('2') || Math.abs(1) === 1; // fails: misuse`,
    says: 'matched no value',
  },
  {
    title: 'negated by way of a variable',
    source: feature`
      const expected = inlineSnapshot('2'); // fails: misuse
      expect: Math.abs(1) !== expected;
    `,
  },
  prints('({})', '{}'),
  prints('new (class Empty { method() {} })()', 'Empty {}'),
  prints("new URL('http://a.test')", '"http://a.test/"'),
  prints('new (class { #a = 1; toJSON() { return this.#a; } })()', '1'),
  prints('({ f() {}, m: mock() })', '{\n  "f": [Function],\n  "m": [MockFunction],\n}'),
  prints('spy({ a: 1 })', '{\n  "a": 1,\n}'),
  prints("'a\"\\r\\nb'", '"a"\nb"'),
  prints('/a./', '/a\\./'),
  prints('Uint8Array.of(200).buffer', 'ArrayBuffer [\n  -56,\n]'),
  prints("(await import('immutable')).List([1])", 'Immutable.List [\n  1,\n]'),
  prints('({ p: Promise.resolve() })', '{\n  "p": Anything,\n}', '{ p: _ }, '),
  prints(
    '[{ at: new Date(), n: 1 }]',
    '[\n  {\n    "at": Any<Date>,\n    "n": 1,\n  },\n]',
    '[{ at: instanceOf(Date) }], ',
  ),
  prints("Object.freeze({ id: 'ch_1' })", '{\n  "id": matching(/^ch_/),\n}', 'like({ id: matching(/^ch_/) }), '),
  { title: 'line ends in a file', source: feature`expect: 'a\nb' === fileSnapshot('crlf.txt');` },
  { title: 'on the left', source: feature`expect: inlineSnapshot('1') === Math.abs(1);` },
  {
    title: "a function of the user's with the same name",
    source: "import { Specification as Base, snapshot as own } from './own.js'; " + feature`expect: own() !== 2;`,
  },
];

const SETUP = {
  files: { 'crlf.txt': 'a\r\nb', 'own.js': "export { Specification } from 'tuvok'; export const snapshot = () => 1;" },
  packages: ['fast-check', 'immutable', 'rxjs'],
};

export class SnapshotVerdictsSpec extends verdictsOf([...MISUSES, ...CASES], SETUP) {}

const updated = new Cases(
  MISUSES.map(({ source }) => withoutMarkers(source)),
  SETUP,
);

@timeout(120_000)
export class UpdatingMisusesSpec extends Specification {
  static setupSpec() {
    updated.run(['-u']);
  }

  '-u does not excuse: #expected.title'(expected: Case) {
    expect: verifyCase(updated, expected);

    where: expected = each(MISUSES);
  }
}
