import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

/** A cell whose backtick and `$` are escaped in the spec file itself. */
const ESCAPED = "'\\`\\${'";

const CASES: Case[] = [
  {
    title: 'every kind of literal',
    source: feature`
      expect: a === equal(b);
      where: table\`
        a | b
        -1_000.5e1 | \${-10005}
        0xFFn | \${255n}
        "\u{1F600}\t" | \${"😀\t"}
        { a: [null, undefined, NaN], "b|": -Infinity, } | \${{ a: [null, undefined, NaN], "b|": -Infinity }}
        ${ESCAPED} | \${"\`\${"}
      \`;
    `,
    results: ['passes', 'passes', 'passes', 'passes', 'passes'],
  },
  {
    title: 'a Markdown table, with comments',
    source: feature`
      expect: a < b;
      where: table\`
        | a | b |
        |---|:-:|
        | 1 | 2 | // fine
        // | \${fail()} | 0 |
      \`;
    `,
  },
  {
    title: 'a cell over several lines',
    source: feature`
      expect: a.length === n;
      where: table\`
        a | n
        [1,
         2] | 2
      \`;
    `,
  },
  {
    title: 'cells are fresh for each crossed row',
    source: feature`
      when: xs.push(n);
      then: xs.length === 1;
      where: table\`
        xs
        []
      \`;
      combined: n = each([1, 2]);
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'a cell uses the columns to its left, not its own',
    source: text`
      const b = 5;
      class Spec extends Specification {
        async 'it'() {
          expect: b === a + 5;
          where: table\`
            a | b
            1 | \${a + b}
          \`;
        }
      }
    `,
  },
  {
    title: 'a cell may be a function, and may await',
    source: feature`
      expect: f() === n;
      where: table\`
        f | n
        \${() => 1} | \${await 1}
      \`;
    `,
  },
  {
    title: 'a promise in a cell stays one',
    source: feature`
      expect: p instanceof Promise;
      where: table\`
        p
        \${Promise.resolve()}
      \`;
    `,
  },
  {
    title: 'a cell with a column to its right',
    source: members`
      'it'(a, b) {
        expect: a;
        where: table\`
          a | b
          \${b} | 1 // fails: misuse
        \`;
      }
    `,
    says: 'no value yet',
  },
  {
    title: 'a bare word',
    source: feature`
      expect: a;
      where: table\`
        a
        1
        red // fails: misuse
      \`;
    `,
    says: "'red'",
  },
  {
    title: 'an expression without ${}',
    source: feature`
      expect: a;
      where: table\`
        a
        1 + 1 // fails: misuse
      \`;
    `,
    says: '${',
  },
  {
    title: '${} inside a string',
    source: feature`
      expect: a;
      where: table\`
        a
        'x\${1}' // fails: misuse
      \`;
    `,
    says: 'whole cell',
  },
  {
    title: 'an open string',
    source: feature`
      expect: a;
      where: table\`
        a | b
        'x | 1 // fails: misuse
      \`;
    `,
    says: 'not closed',
  },
  {
    title: 'an octal escape',
    source: feature`
      expect: a;
      where: table\`
        a
        '\1' // fails: misuse
      \`;
    `,
    says: 'escape',
  },
  {
    title: 'a long row',
    source: feature`
      expect: a;
      where: table\`
        a
        1 | 2 // fails: misuse
      \`;
    `,
    says: 'has 2 cells',
  },
  {
    title: 'an empty cell',
    source: feature`
      expect: a;
      where: table\`
        a | b | c
        1 | | 2 // fails: misuse
      \`;
    `,
    says: 'missing',
  },
  {
    title: 'no header',
    source: feature`
      expect: true;
      where: table\`
        1 | 2 // fails: misuse
      \`;
    `,
    says: 'header',
  },
  {
    title: 'only a header',
    source: feature`
      expect: a;
      where: table\`a | b\`; // fails: misuse
    `,
    says: 'no rows',
  },
  {
    title: 'a column twice',
    source: feature`
      expect: a;
      where: table\`
        a | a // fails: misuse
        1 | 1
      \`;
    `,
    says: 'twice',
  },
  {
    title: 'a reserved column',
    source: feature`
      expect: true;
      where: table\`
        class // fails: misuse
        1
      \`;
    `,
    says: 'reserved',
  },
  {
    title: 'bare rows with || and expressions',
    source: feature`
      expect: a + b === c;
      where: a | b || c;
      1 | -1 || 0;
      (2 | a * 2) || Math.max(6);
    `,
    results: ['passes', 'passes'],
  },
  {
    title: "bare rows with Spock's filler",
    source: feature`
      expect: a > 0; // fails: condition
      where: a | _;
      1 | _;
      0 | _;
    `,
    results: ['passes', 'fails: condition'],
  },
  {
    title: 'two bare tables side by side',
    source: members`
      'it'(a, b) {
        expect: a < b;
        where: a;
        1;
        3;
        b;
        2;
        4;
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'a short bare row',
    source: feature`
      expect: a;
      where: a | b;
      1; // fails: misuse
    `,
    says: 'has 1 cell',
  },
  {
    title: 'and between bare rows',
    source: feature`
      expect: a === b;
      where: a | b;
      1 | 1;
      and: 2 | 2;
      and: 'more';
      (1 | 2) | 3;
    `,
    results: ['passes', 'passes', 'passes'],
  },
];

/** Tables and bare rows in the `where` block. */
export class DataTablesSpec extends verdictsOf(CASES) {}
