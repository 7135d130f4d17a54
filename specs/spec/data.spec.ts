import { feature, members } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: "Spock's <<",
    source: feature`
      expect: a;
      where: a << [1, 2]; // fails: misuse
    `,
    says: 'each(',
  },
  {
    title: 'an object pattern, and a promise',
    source: feature`
      expect: a === b;
      where: ({ a, n: b } = each(Promise.resolve([{ a: 1, n: 1 }])));
    `,
  },
  {
    title: 'a short tuple',
    source: feature`
      expect: !b;
      where: [a, b] = each([[1, 0], [1]]); // fails: misuse
    `,
    says: 'row #1',
  },
  {
    title: 'a declaration among the data',
    source: feature`
      expect: a > 0;
      where: 'listed';
      const all = [1, 2];
      a = each(all);
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'each inside an expression',
    source: feature`
      expect: a;
      where: a = each([1]) + 1; // fails: misuse
    `,
    says: 'whole right side',
  },
  {
    title: 'each of a function',
    source: feature`
      expect: a;
      where: a = each(function* () {}); // fails: misuse
    `,
    says: 'Call it',
  },
  {
    title: 'each outside where',
    source: feature`
      const a = each([1]); // fails: misuse
      expect: a;
    `,
    says: '`where`',
  },
  {
    title: 'each with a variable of the row',
    source: feature`
      expect: b;
      where: a = each([1]);
      combined: b = each([a]); // fails: misuse
    `,
    says: 'evaluated once',
  },
  {
    title: 'this in data',
    source: members`
      xs = [1];
      'it'() {
        expect: a;
        where: a = each(this.xs); // fails: misuse
      }
    `,
    says: '`this`',
  },
  {
    title: 'a static field in data',
    source: members`
      'it'() {
        expect: a;
        where: a = each(Spec.xs);
      }
      static xs = [1];
    `,
  },
  {
    title: "the feature's own variable in data",
    source: feature`
      const xs = [1];
      expect: a;
      where: a = each(xs); // fails: misuse
    `,
    says: '`xs`',
  },
  {
    title: 'a data variable that is declared again',
    source: feature`
      const a = 1; // fails: misuse
      expect: a;
      where: a = each([0]);
    `,
    says: 'Rename',
  },
  {
    title: 'a provider that throws',
    source: feature`
      expect: a;
      where: a = each(
        JSON.parse('')); // fails: exception
    `,
  },
  {
    title: 'an endless provider',
    source: feature`
      expect: a;
      where: a = each((function* () { // fails: misuse
        for (;;) yield 1;
      })());
    `,
    says: '1,000,000',
  },
  {
    title: 'a huge cross',
    source: feature`
      expect: a;
      where: a = each(Array(1001));
      combined: b = each(Array(1000)); // fails: misuse
    `,
    says: '1,000,000',
  },
  {
    title: 'a filter that keeps nothing',
    source: feature`
      expect: a;
      where: a = each([1]);
      filter: a > 1; // fails: misuse
    `,
    says: 'keeps no rows',
  },
  {
    title: 'a filter that is a promise',
    source: feature`
      expect: a;
      where: a = each([1]);
      filter: Promise.resolve(false); // fails: misuse
    `,
    says: 'await',
  },
  {
    title: 'two filters',
    source: feature`
      expect: a === 2;
      where: a = each([1, 2, 3]);
      filter: a > 1;
      a < 3;
    `,
  },
  {
    title: 'a loop in where',
    source: feature`
      expect: a;
      where: for (const a of [1]) {} // fails: misuse
    `,
    says: 'each()',
  },
  {
    title: 'a destructured parameter',
    source: members`
      'it'({ a }) { // fails: misuse
        expect: a;
        where: a = each([1]);
      }
    `,
    says: 'plain name',
  },
  {
    title: 'a key that no row has',
    source: feature`
      expect: a === b;
      where: ({ a, b } = each([{ x: 1 }])); // fails: misuse
    `,
    says: 'No row has `a`',
  },
  {
    title: 'a key that some rows have',
    source: feature`
      expect: a !== b;
      where: ({ a, b } = each([{ a: 1 }, { a: 1, b: 2 }]));
    `,
    results: ['passes', 'passes'],
  },
];

/** Providers, filters and variables in the `where` block. */
export class DataSpec extends verdictsOf(CASES) {}
