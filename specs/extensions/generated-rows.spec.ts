import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'each value gets a fresh instance, and the feature is one test',
    source: text`
      let tries = 0;
      class Spec extends Specification {
        uses = 0;
        'a'(n) { expect: ++this.uses === 1 && ++tries > 0; where: n = generated(fc.nat(), { runs: 7 }); }
        'b'() { expect: tries === 7; }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'a failure is shrunk, with its derived variables',
    source: feature`
      expect: twice < 100; // fails: condition
      where: n = generated(fc.nat());
      twice = n * 2;
    `,
    says: '\n  n = 50\n  twice = 100',
  },
  {
    title: 'two arbitraries and a pattern are shrunk together',
    source: feature`
      expect: a < 10 || b < 20 || c < 30; // fails: condition
      where: [a, b] = generated(fc.tuple(fc.nat(), fc.nat()));
      combined: c = generated(fc.nat());
    `,
    says: 'a = 10\n  b = 20\n  c = 30',
  },
  {
    title: 'the case is shown as it was before the feature changed it',
    source: feature`
      when: list.push('added');
      then: list.length === 1; // fails: condition
      where: list = generated(fc.array(fc.constant(0), { minLength: 1, maxLength: 1 }));
    `,
    says: 'list = [ 0 ]',
  },
  {
    title: 'changes deep in a value do not disturb shrinking',
    source: feature`
      const sum = box.list.reduce((a, b) => a + b, box.bytes[0] + box.seen.size);
      when: box.list.fill(999).push(999), box.bytes.fill(99), box.seen.add(1), box.date.setTime(5), delete box.list;
      then: sum < 10; // fails: condition
      where: box = generated(fc.record({
        list: fc.tuple(fc.integer({ min: 10 })),
        bytes: fc.uint8Array({ minLength: 1, maxLength: 1 }),
        seen: fc.nat().map(() => new Set()),
        date: fc.constant(new Date(0)),
      }, { noNullPrototype: true }));
    `,
    says: 'box = { list: [ 10 ], bytes: Uint8Array(1) [ 0 ], seen: Set(0) {}, date: 1970-01-01T00:00:00.000Z }',
  },
  {
    title: 'each row that it is combined with is a test, and may shape the arbitrary',
    source: feature`
      expect: n < 8; // fails: condition
      where: most = each([5, 1000, 3]);
      combined: n = generated(fc.nat(most));
      filter: most > 3;
    `,
    results: ['passes', 'fails: condition'],
    says: ':\n  n = 8',
  },
  {
    title: "a table's cells are new for each value",
    source: feature`
      when: list.push(n);
      then: list.length === 1;
      where: n = generated(fc.nat());
      combined: table\`list
        []\`;
    `,
  },
  {
    title: 'a value keeps its identity',
    source: text`
      const RED = {};
      ${feature`expect: colour === RED; where: colour = generated(fc.constant(RED));`}
    `,
  },
  {
    title: 'a filter and fc.pre() drop values, which do not count as runs',
    source: text`
      let tries = 0;
      class Spec extends Specification {
        'a'(n) {
          given: fc.pre(n % 3 === 0);
          expect: n % 6 === 0 && ++tries;
          where: n = generated(fc.nat(), { runs: 9 });
          filter: n % 2 === 0;
        }
        'b'() { expect: tries === 9; }
      }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'a filter that keeps nothing is a misuse',
    source: feature`
      expect: n < 0;
      where: n = generated(fc.nat(), { runs: 2 }); // fails: misuse
      filter: n < 0;
    `,
    says: 'The filter keeps none of',
  },
  {
    title: 'thrown() cannot claim what fc.pre() throws',
    source: feature`
      when: fc.pre(n < 0);
      then: thrown(Error);
      where: n = generated(fc.nat(), { runs: 1 }); // fails: misuse
    `,
    says: 'keeps none',
  },
  {
    title: 'a stateful value shows what was used of it',
    source: feature`
      expect: draw(fc.constant, 4711) < 0; // fails: condition
      where: draw = generated(fc.gen());
    `,
    says: 'draw = [4711]',
  },
  {
    title: 'a filter that keeps too few is a misuse',
    source: text`
      let asked = 0;
      ${feature`
        expect: n >= 0;
        where: n = generated(fc.nat(), { runs: 2 }); // fails: misuse
        filter: n >= 0 && asked++ === 0;
      `}
    `,
    says: 'keeps only 1 of',
  },
  {
    title: 'a filter that is a promise is a misuse',
    source: feature`
      expect: n >= 0;
      where: n = generated(fc.nat());
      filter: Promise.resolve(n < 0); // fails: misuse
    `,
  },
  {
    title: 'a loop may check nothing for some values',
    source: feature`
      expect: for (const n of list) n >= 0;
      where: list = generated(fc.oneof(fc.constant([]), fc.constant([1])));
    `,
  },
  {
    title: 'but not for all',
    source: members`
      'it'(list) { // fails: misuse
        expect: for (const n of list) n >= 0;
        where: list = generated(fc.constant([]));
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'a misuse for one value is not shrunk away',
    source: text`
      let tries = 0;
      ${feature`
        expect: tries++ > 0 || Promise.resolve(); // fails: misuse
        where: n = generated(fc.nat());
      `}
    `,
  },
  {
    title: 'a feature whose values are all skipped is skipped',
    source: feature`given: skipNow('why'); expect: n < 0; where: n = generated(fc.nat(), { runs: 3 });`,
    results: ['skipped'],
  },
  {
    title: '@retry gets the same values again',
    source: text`
      let first;
      class Spec extends Specification {
        @retry(2) 'it'(id) {
          expect: id !== (first ??= id); // fails: condition
          where: id = generated(fc.noShrink(fc.noBias(fc.uuid())), { runs: 1 });
        }
      }
    `,
  },
  {
    title: '@pending holds while some value fails',
    source: members`@pending('bug') 'it'(n) { expect: n < 10; where: n = generated(fc.nat()); }`,
    results: ['skipped'],
  },
  {
    title: 'counts are judged for each value',
    source: feature`
      const m = mock();
      when: if (n < 9) m.save(n);
      then: 1 * m.save(n); // fails: interaction
      where: n = generated(fc.nat());
    `,
    says: 'n = 9',
  },
  {
    title: 'an error in a derived variable fails the feature',
    source: feature`
      expect: parsed;
      where: word = generated(fc.constant('{'));
      parsed = JSON.parse(word); // fails: exception
    `,
    says: "  '{'",
  },
  {
    title: 'an error in the arbitrary fails the feature',
    source: feature`
      expect: n;
      where: n = generated(fc.nat().map(() => { throw new Error('broken'); })); // fails: exception
    `,
  },
  ...[
    ['n = generated([1, 2])', 'For a list, use each().'],
    ['n = generated(fc.nat)', 'Call it.'],
    ['n = generated()', 'takes an arbitrary'],
    ['n = generated(fc.nat(), { runs: 0 })', 'a whole number from 1'],
    ['n = generated(fc.nat(), { numRuns: 5 })', 'takes `{ runs }`'],
    ['n = generated(fc.nat()) + 1', 'generated() must be the whole right side'],
    ['m = generated(fc.nat()); n = generated(fc.nat(m))', 'with its `chain` method'],
    ['m = generated(fc.nat()); n = each([m])', 'evaluated once'],
    ["n = generated(fc.nat()); if (n > 1) skip('why')", 'use `filter:`'],
  ].map(([data, says]) => ({
    title: `${data} is refused`,
    source: feature`
      expect: n >= 0;
      where: ${data}; // fails: misuse
    `,
    says,
  })),
  {
    title: 'generated() outside where is refused',
    source: feature`
      const n = generated(fc.nat()); // fails: misuse
      expect: n >= 0;
    `,
  },
];

const withFastCheck = CASES.map((each) => ({ ...each, source: `import fc from 'fast-check'; ${each.source}` }));

export class GeneratedRowsSpec extends verdictsOf(withFastCheck, { packages: ['fast-check'] }) {}
