import fc from 'fast-check';
import { Specification, each } from 'tuvok';
import { joinLines } from '../../src/core/text.js';
import { describeStrings } from '../../src/print/strings.js';
import { lines, numbers, withSettings } from './support.js';

const described = (actual: string, expected: string, full = false) =>
  joinLines(withSettings({ full }, () => describeStrings(actual, expected)));

const numbered = (count: number, word = 'line') => lines(...numbers(count).map((n) => `${word} ${n + 1}`));

export class StringsSpec extends Specification {
  'marks #what'(what: string, actual: string, expected: string, text: string[]) {
    expect: described(actual, expected).text === lines(...text);

    where: [what, actual, expected, text] = each<[string, string, string, string[]]>([
      [
        'each changed word',
        'the red fox ran',
        'the big fox run',
        [
          'the strings differ at index 4',
          "expected: 'the big fox run'",
          '               ^^^      ^',
          "actual:   'the red fox ran'",
          '               ^^^      ^',
        ],
      ],
      [
        'only the letters that changed in a word that is mostly the same',
        'Hello world',
        'Hello, World!',
        [
          'the strings differ at index 5 (expected length 13, got 11)',
          "expected: 'Hello, World!'",
          '                ^ ^    ^',
          "actual:   'Hello world'",
          '                 ^',
        ],
      ],
      [
        'wide characters',
        '日本語',
        '日本人',
        [
          'the strings differ at index 2',
          "expected: '日本人'",
          '               ^^',
          "actual:   '日本語'",
          '               ^^',
        ],
      ],
      [
        'a trailing space',
        'a ',
        'a',
        [
          'the strings differ at index 1 (expected length 1, got 2)',
          "expected: 'a'",
          "actual:   'a '",
          '            ^',
          'they differ only in trailing space',
        ],
      ],
      [
        'a no-break space',
        '1\u00A0kg',
        '1 kg',
        [
          'the strings differ at index 1',
          "expected: '1 kg'",
          '            ^',
          "actual:   '1\\u00A0kg'",
          '            ^^^^^^',
          'they differ only in no-break spaces',
        ],
      ],
      [
        'another normal form',
        'e\u0301',
        '\u00E9',
        [
          'the strings differ at index 0 (expected length 1, got 2)',
          "expected: '\\u00E9'",
          '           ^^^^^^',
          "actual:   'e\\u0301'",
          '           ^^^^^^^',
          'they differ only in Unicode normal form (NFC and NFD)',
        ],
      ],
      [
        'a letter of another alphabet',
        '\u0430',
        'a',
        [
          'the strings differ at index 0',
          "expected: 'a'",
          '           ^',
          "actual:   '\u0430'",
          '           ^',
          'expected a (U+0061), but got \u0430 (U+0430)',
        ],
      ],
      [
        'CRLF',
        'a\r\nb',
        'a\nb',
        [
          'the lines differ (- expected, + actual)',
          'they differ only in line endings (CRLF and LF)',
          '1 - a',
          '1 + a\\r',
          '     ^^',
          '2   b',
        ],
      ],
      [
        'a space at the end of a line',
        'a\nb ',
        'a\nb',
        [
          'the lines differ (- expected, + actual)',
          'they differ only in trailing space',
          '1   a',
          '2 - b',
          '2 + b·',
          '     ^',
        ],
      ],
    ]);
  }

  'both strings are always shown as they are'() {
    const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '.', '日'), maxLength: 20 });
    const pairs = fc.sample(fc.tuple(text, text), { seed: 5, numRuns: 300 });

    expect: for (const [actual, expected] of pairs.filter(([left, right]) => left !== right)) {
      const shown = described(actual, expected).text;
      shown.includes(`expected: '${expected}'`) && shown.includes(`actual:   '${actual}'`) && shown.includes('^');
    }
  }

  'a long text shows the lines that differ, with context'() {
    const expected = numbered(30);
    const actual = expected.replace('line 10', 'line ten').replace('line 20\n', '');

    expect: described(actual, expected).text ===
      lines(
        'the lines differ (- expected, + actual)',
        ' …',
        ' 8   line 8',
        ' 9   line 9',
        '10 - line 10',
        '          ^^',
        '10 + line ten',
        '          ^^^',
        '11   line 11',
        '12   line 12',
        ' …',
        '18   line 18',
        '19   line 19',
        '20 - line 20',
        '20   line 21',
        '21   line 22',
        ' …',
      );
  }

  'a long line is shown around its first difference'() {
    const [start, end] = ['x'.repeat(5000), 'y'.repeat(5000)];
    const shown = described(`${start}a${end}`, `${start}b${end}`).text.split('\n');

    expect: shown[0] === 'the strings differ at index 5000';
    shown[3] === `actual:   '…${'x'.repeat(24)}a${'y'.repeat(56)}…'`;
    shown[4].indexOf('^') === shown[3].indexOf('ay');
    shown[5] === '… the rest left out (-vv shows all)';
    described(`${start}a${end}`, `${start}b${end}`, true).text.includes(`'${start}a${end}'`);
  }

  'many differing lines are counted, and all shown on request'() {
    const [actual, expected] = [numbered(100, 'got'), numbered(100, 'wanted')];

    expect: described(actual, expected).text.split('\n').at(-1) ===
      '… 94 more differing lines left out (-vv shows all)';
    described(actual, expected, true).text.includes('100 + got 100');
  }

  'the characters that changed have a style of their own'() {
    const { text, spans } = described('a cat', 'a cut');
    const changes = spans.filter(([, , style]) => style.endsWith('change'));

    expect: changes.map(([start, end, style]) => `${text.slice(start, end)} ${style}`).join() ===
      'u expected-change,a actual-change';
  }
}
