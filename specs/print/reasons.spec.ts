import { Specification, autoCleanup, each, equal, use } from 'tuvok';
import * as matchers from '../../src/match/matchers.js';
import { explained, lines, numbers, reasons } from './support.js';

const usePlugin = (plugin: Parameters<typeof use>[0]) => autoCleanup({}, use(plugin));

function broken(): never {
  throw new Error('broken');
}

export class ReasonsSpec extends Specification {
  '#source'(source: string, scope: object, text: string[]) {
    expect: reasons(source, { ...matchers, ...scope }) === lines(...text);

    where: [source, scope, text] = each<[string, object, string[]]>([
      [
        'a === b',
        { a: { m: 1, n: [2] }, b: { n: [2], m: 1 } },
        ['they look the same, but are distinct objects: to compare content, use equal()'],
      ],
      [
        'a === c',
        { a: { n: [2] }, c: { n: [3] } },
        ['they are distinct objects, and their content differs too:', '  n[0]: expected 3, but got 2'],
      ],
      ['text === 1', { text: '1' }, ['the types differ: expected number, got string']],
      ['1 === big', { big: 1n }, ['the types differ: expected number, got bigint']],
      ['sum === 0.3', { sum: 0.1 + 0.2 }, ['they differ by only 5.6e-17: compare with approx(0.3)']],
      ['count === 1000000000', { count: 1_000_000_001 }, []],
      ['ratio === NaN', { ratio: NaN }, ['NaN is never === to itself: compare with equal(NaN)']],
      ['later === 1', { later: Promise.resolve(1) }, ['it is a promise: await it']],
      ['equal({ n: 2 }) === a', { a: { n: 1 } }, ['n: expected 2, but got 1']],
      ['!(a !== equal({ n: 2 }))', { a: { n: 1 } }, ['n: expected 2, but got 1']],
      ['a !== equal({ n: 1 })', { a: { n: 1 } }, []],
      ['a && a === like({ n: 2 })', { a: { n: 1 } }, ['n: expected 2, but got 1']],
      [
        'n === 1 || n === 1n',
        { n: '1' },
        [
          'n === 1:',
          '  the types differ: expected number, got string',
          '',
          'n === 1n:',
          '  the types differ: expected bigint, got string',
        ],
      ],
      [
        "names.includes('alice')",
        { names: ['bob', 'alcie', 'al'] },
        ["'alice' is missing from names", "the closest item is 'alcie', at index 1"],
      ],
      ['ids.has(41)', { ids: new Set([1, 42, 50]) }, ['41 is missing from ids', 'the closest item is 42']],
      [
        "byId.has('7')",
        { byId: new Map([[7, 'a']]) },
        ["'7' is missing from byId", 'the closest item is 7', 'the types differ: expected string, got number'],
      ],
      [
        'rows.includes(row)',
        { rows: [{ n: 2 }, { n: 1 }], row: { n: 1 } },
        [
          '{ n: 1 } is missing from rows',
          'the closest item is { n: 1 }, at index 1',
          'it looks the same, but is a distinct object: compare with containing()',
        ],
      ],
      ['none.includes(1)', { none: [] }, ['1 is missing from none', 'it is empty']],
      [
        "text.includes('quiet')",
        { text: 'the quick fox' },
        ["'quiet' is missing from text", "the closest part is 'quick', at index 4"],
      ],
      ['!xs.includes(2)', { xs: [1, 2] }, ['2 is in xs, at index 1']],
      [
        'xs.every((x) => x < 2)',
        { xs: [1, 5, 7] },
        ['the first item that failed is at index 1: 5', '  x < 2', '  | |', '  5 false'],
      ],
      ['xs.every(Boolean)', { xs: [1, 0] }, ['the first item that failed is at index 1: 0']],
    ]);
  }

  'a hint runs no getter'() {
    let reads = 0;
    const make = () => Object.defineProperty({}, 'lazy', { enumerable: true, get: () => ++reads });

    expect: reasons('a === b', { a: make(), b: make() }).includes('distinct objects');
    reads === 0;
  }

  'a failure stays within 40 lines of 200 characters: #source'(source: string) {
    const wide = (word: string) =>
      numbers(2000).map((n) => ({ [`${word}${n}`.repeat(60)]: `${word}\n`.repeat(n % 50) }));
    const scope = { ...matchers, a: wide('a'), b: wide('b'), ns: numbers(5000) };
    const shown = explained(source, scope).text.split('\n');

    expect: shown.length <= 40;
    Math.max(...shown.map((line) => line.length)) <= 200;
    shown.at(-1)!.includes('-vv shows all');

    where: source = each([
      'a === equal(b)',
      'a === b',
      'a === inAnyOrder(b)',
      'JSON.stringify(a, null, 1) === JSON.stringify(b, null, 1)',
      `${numbers(60)
        .map((n) => `ns[${n}] < 0`)
        .join(' ||\n')}`,
    ]);
  }
}

export class PluginsSpec extends Specification {
  money = { paid: { cents: 350 }, due: { cents: 200 } };

  'format prints a type at any depth, and explain replaces the reasons'() {
    given: usePlugin({
      format: (value: any) => (value?.cents ? `EUR ${value.cents / 100}` : undefined),
      explain: (operator, left: any, right: any) => [`${operator}: off by ${left.cents - right.cents} cents`],
    });

    expect: explained('all[0] === due', { all: [this.money.paid], due: this.money.due }).text ===
      lines(
        'all[0] === due',
        '|  |   |   |',
        '|  |   |   EUR 2',
        '|  |   false',
        '|  EUR 3.5',
        '[ EUR 3.5 ]',
        '',
        '===: off by 150 cents',
      );
  }

  'the latest plugin is asked first, for includes too'() {
    const asked: unknown[] = [];
    given: usePlugin({ explain: () => ['never reached'] });
    usePlugin({ explain: () => ['second'] });
    usePlugin({ explain: (...args) => void asked.push(args) });

    expect: reasons('xs.includes(2)', { xs: [1] }) === 'second';
    asked === equal<unknown[]>([['includes', [1], 2]]);
  }

  'a plugin that throws is reported beside the failure'() {
    given: usePlugin({ format: (value) => (value === 1 ? broken() : undefined), explain: broken });

    expect: explained("n === '1'", { n: 1 }).text ===
      lines(
        "n === '1'",
        '| |',
        '1 false',
        '',
        'the types differ: expected string, got number',
        '',
        "a plugin's format() threw [Error: broken]",
        "a plugin's explain() threw [Error: broken]",
      );
  }
}
