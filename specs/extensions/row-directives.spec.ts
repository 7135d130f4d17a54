import { feature, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: "a directive after a row's last cell holds for that row alone",
    source: feature`
      expect: a === b; // fails: condition
      where: table\`
        a | b
        1 | 1
        1 | 2   \${skip('later')}
        1 | 3 | \${pending('bug')} // a bar may stand before it
        1 | 4   \${skip}
        1 | 5   \${skipIf(b < 5, 'small')}
      \`;
    `,
    results: ['passes', 'skipped', 'skipped', 'skipped', 'fails: condition'],
  },
  {
    title: 'a Markdown table has it after its last bar',
    source: feature`
      expect: n === 1;
      where: table\`
        | n |
        | 1 |
        | 2 | \${skip('later')}
      \`;
    `,
    results: ['passes', 'skipped'],
  },
  {
    title: 'a pending row that passes is a misuse at its line',
    source: feature`
      expect: n === 1;
      where: table\`
        n
        1 \${pending('bug')} // fails: misuse
      \`;
    `,
    says: 'This row is marked as pending (bug), but it passes.',
  },
  {
    title: 'an if gives a directive to rows of any source',
    source: feature`
      expect: sum === 2;
      where: a = each([1, 2]);
      combined: b; 1; 2;
      sum = a + b;
      if (sum === 3) pending(\`\${a} + \${b}\`);
      if (sum === 4) { skip('later'); }
    `,
    results: ['passes', 'skipped', 'skipped', 'skipped'],
  },
  {
    title: "a row may have its own time limit, and a user's directive",
    source: text`
      const never = defineDirective('never', () => ({ aroundTest: (test) => test.skip('never') }));
      ${feature`
        expect: await new Promise((resolve) => n === 1 || resolve(true)); // fails: timeout
        where: n = each([1, 2, 3]);
        if (n === 1) timeout(20);
        if (n === 2) never();
      `}
    `,
    results: ['fails: timeout', 'skipped', 'passes'],
    says: 'limit of 20 ms',
  },
  {
    title: 'a further cell that is no directive fails its row',
    source: feature`
      expect: n === 1;
      where: table\`
        n
        1 | \${2} // fails: misuse
      \`;
    `,
    says: 'This row has 2 cells, but the header has 1',
  },
  {
    title: 'a row may have several directives',
    source: text`
      let tries = 0;
      ${feature`
        expect: n < ++tries; // fails: condition
        n < 0; // fails: condition
        where: table\`
          n
          2 \${retry(1)} \${soft}
        \`;
      `}
    `,
  },
  {
    title: 'skipNow() in place of a directive skips that row alone',
    source: feature`
      expect: n < 0; // fails: condition
      where: table\`
        n
        1 \${skipNow('first')}
        2
        3
      \`;
      if (n === 2) skipNow('second');
    `,
    results: ['skipped', 'skipped', 'fails: condition'],
  },
  ...[
    ['if (n) String(n);', 'is no directive'],
    ["if (n) tag('slow');", '@tag cannot stand on a single row'],
    ['if (n) skip(true);', '@skip takes a reason'],
    ["if (Promise.resolve(false)) skip('why');", 'would hold for every row'],
    ["if (n) skip('why'); else pending('why');", 'no branches or loops'],
    ['if (n) m = 2;', 'no branches or loops'],
  ].map(([statement, says]) => ({
    title: `${statement} is refused`,
    source: feature`
      expect: n === 1;
      where: n = each([1]);
      ${statement} // fails: misuse
    `,
    says,
  })),
];

export class RowDirectivesSpec extends verdictsOf(CASES) {}
