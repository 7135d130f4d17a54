import { feature, members } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'a subtest lets the feature go on',
    source: feature`
      expect: subtest('a', () => {
        JSON.parse(''); // fails: exception
      });
      1 > 2; // fails: condition
    `,
  },
  {
    title: 'a subtest stops at its first failure',
    source: feature`
      expect: subtest('a', () => {
        1 > 2; // fails: condition
        2 > 3;
      });
    `,
  },
  {
    title: 'skipNow ends only the subtest',
    source: feature`
      expect: subtest('a', () => {
        skipNow('no');
      });
      true;
    `,
  },
  {
    title: 'only skipped subtests',
    source: feature`
      expect: subtest('a', () => {
        skipNow('no');
      });
    `,
    results: ['skipped'],
  },
  {
    title: 'a subtest without a check',
    source: members`
      async 'it'() { // fails: misuse
        expect: true;
        subtest('a', () => {});
      }
    `,
    says: 'subtest',
  },
  {
    title: 'async subtests in a forEach',
    source: feature`
      expect: true;
      void [1].forEach((n) =>
        subtest({ n }, async () => { // fails: misuse
          void await new Promise(() => {});
          false;
        }));
    `,
    says: 'await',
  },
];

/** A subtest is reported by itself, and lets its feature go on. */
export class SubtestSpec extends verdictsOf(CASES) {}
