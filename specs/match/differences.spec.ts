import { Specification, each, equal, table } from 'tuvok';
import { joinLines } from '../../src/core/text.js';
import { countDifferences, describeDifferences } from '../../src/match/differences.js';
import * as is from '../../src/match/matchers.js';
import { lines, numbers, withSettings } from '../print/support.js';
import { Account } from './values.js';

const described = (actual: unknown, expected: unknown, full = false, root?: string) =>
  joinLines(withSettings({ full }, () => describeDifferences(actual, expected, root))).text;

const rows = (...ids: number[]) => ids.map((id) => ({ id }));

const even = is.matcher({ name: 'even', test: (n: number) => n % 2 === 0, explain: (n) => [`${n} leaves 1`] });
const broken = is.matcher({ name: 'broken', test: () => false, explain: () => JSON.parse('{}').no.such });

export class DifferencesSpec extends Specification {
  '#what'(what: string, actual: unknown, expected: unknown, text: string[]) {
    expect: described(actual, expected) === lines(...text);

    where: [what, actual, expected, text] = each<[string, unknown, unknown, string[]]>([
      [
        'changed, missing and extra keys',
        { items: [{ price: 1 }, { price: 2 }], 'a-b': 1 },
        { items: [{ price: 1 }, { price: 3 }], note: undefined },
        [
          '3 differences:',
          '  items[1].price: expected 3, but got 2',
          '  note: missing, expected undefined',
          "  ['a-b']: extra, got 1",
        ],
      ],
      ['an inserted item', rows(1, 9, 2, 3), rows(1, 2, 3), ['[1]: extra, got { id: 9 }']],
      [
        'a removed item and a later change',
        rows(2, 3, 4, 9),
        rows(1, 2, 3, 4, 5),
        ['2 differences:', '  [0]: missing, expected { id: 1 }', '  [3].id: expected 5, but got 9'],
      ],
      [
        'an inserted item beside a changed one',
        [
          { id: 9, name: 'new' },
          { id: 1, name: 'b' },
        ],
        [{ id: 1, name: 'a' }],
        ['2 differences:', "  [0]: extra, got { id: 9, name: 'new' }", "  [1].name: expected 'a', but got 'b'"],
      ],
      [
        'two swapped items',
        [1, 2],
        [2, 1],
        ['2 differences:', '  [0]: expected 2, but got 1', '  [1]: expected 1, but got 2'],
      ],
      ['a hole', Object.assign([], { 1: 1 }), [undefined, 1], ['[0]: missing, expected undefined']],
      [
        'members of a Set',
        { tags: new Set(['a', 'b']) },
        { tags: new Set(['a', 'c']) },
        ['2 differences:', "  tags: missing, expected 'c'", "  tags: extra, got 'b'"],
      ],
      [
        'entries of a Map',
        new Map<unknown, number>([
          ['a', 1],
          [{ k: 1 }, 2],
        ]),
        new Map<unknown, number>([
          ['a', 2],
          [{ k: 1 }, 3],
        ]),
        ['2 differences:', "  get('a'): expected 2, but got 1", '  get({ k: 1 }): expected 3, but got 2'],
      ],
      [
        'a nested text',
        { note: 'a red fox' },
        { note: 'a big fox' },
        [
          'note: the strings differ at index 2',
          "  expected: 'a big fox'",
          '               ^^^',
          "  actual:   'a red fox'",
          '               ^^^',
        ],
      ],
      ['a private field', new Account(1), new Account(2), ['#cents: expected 2, but got 1']],
      [
        'another type',
        Object.create(null),
        {},
        [
          'expected {}, but got [Object: null prototype] {} (the types differ: expected Object, got [Object: null prototype])',
        ],
      ],
      [
        'state that cannot be read',
        new WeakSet(),
        new WeakSet(),
        [
          'expected WeakSet { … }, but got WeakSet { … } (what a WeakSet holds cannot be read, so it equals only itself)',
        ],
      ],
      [
        'what a nested matcher accepted is not blamed',
        { id: 7, total: 0.1 + 0.2, n: 1, other: 1 },
        is.like({ id: is._, total: is.approx(0.3), n: 2 }),
        ['n: expected 2, but got 1'],
      ],
      [
        'a tolerance',
        [1.5],
        is.approx([1], { abs: 0.1 }),
        ['[0]: expected 1, but got 1.5 (off by 0.5, and the tolerance is 0.1)'],
      ],
      [
        'a missing item and its closest',
        rows(1, 5),
        is.containing({ id: 6 }),
        [
          'expected containing({ id: 6 }), but got [ { id: 1 }, { id: 5 } ]',
          '  missing { id: 6 }',
          '    the closest item is { id: 5 }, at index 1',
          '      id: expected 6, but got 5',
        ],
      ],
      [
        'items in any order',
        [1, 2, 2],
        is.inAnyOrder([2, 1, 3]),
        ['expected inAnyOrder([ 2, 1, 3 ]), but got [ 1, 2, 2 ]', '  missing 3', '  extra 2, at index 2'],
      ],
      ['a class', 5, is.instanceOf(Date), ['expected instanceOf(Date), but got 5', '  its type is number']],
      ["the user's own lines", { n: 3 }, { n: even }, ['n: expected even, but got 3', '  3 leaves 1']],
    ]);
  }

  "a matcher's explain that throws hides nothing"() {
    expect: described(1, broken).startsWith('expected broken, but got 1\n  its explain() threw [TypeError: ');
  }

  'values that differ beyond the cut of their printing are marked there'() {
    const link = (end: string) => new URL(`https://example.com/${'a/'.repeat(50)}${end}`);

    expect: described(link('one'), link('two')).includes("a/a/one)'");
  }

  'a path starts at the name of the root'() {
    expect: described({ a: [1] }, { a: [2] }, false, 'order') === 'order.a[0]: expected 2, but got 1';
  }

  '#count differences end in #last'(count: number, full: boolean, first: string, last: string) {
    const shown = described(numbers(count).fill(-1), numbers(count), full).split('\n');

    expect: shown[0] === first;
    shown.at(-1) === last;

    where: table`
      count | full  || first                         | last
      100   | false || '100 differences:'            | '  … 76 more differences left out (-vv shows all)'
      5000  | false || 'more than 1000 differences:' | '  … the other differences left out (-vv shows all)'
      5000  | true  || '5000 differences:'           | '  [4999]: expected 4999, but got -1'
    `;
  }

  'near misses rank by likeness'(wanted: unknown, ranked: unknown[]) {
    const apart = (value: unknown) => countDifferences(value, wanted);

    expect: ranked.toReversed().sort((left, right) => apart(left) - apart(right)) === equal(ranked);

    where: table`
      wanted         || ranked
      'alice'        || ['alice', 'Alice', 'alcie', 'bob']
      10             || [10, 11, 20]
      { a: 1, b: 2 } || [{ a: 1, b: 3 }, { a: 2, b: 3 }, 'text']
    `;
  }
}
