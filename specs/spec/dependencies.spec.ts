import { members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: "@stepwise finishes a feature's rows",
    source: text`
      @stepwise
      class Spec extends Specification {
        'a'() {
          expect: n; // fails: condition
          where: n = each([0, 1]);
        }
        'b'() {
          expect: true;
        }
      }
    `,
    results: ['fails: condition', 'passes', 'skipped'],
  },
  {
    title: '@dependsOn a later feature',
    source: members`
      @dependsOn('b')
      'a'() { // fails: misuse
        expect: true;
      }
      'b'() {
        expect: true;
      }
    `,
    results: ['fails: misuse', 'passes'],
    says: "'b' is none",
  },
  {
    title: '@dependsOn two in one',
    source: members`
      'a'() {
        expect: true;
      }
      @dependsOn('a', 'x')
      'b'() { // fails: misuse
        expect: true;
      }
    `,
    results: ['passes', 'fails: misuse'],
    says: 'repeat it',
  },
  {
    title: '@dependsOn a skipped feature',
    source: members`
      @skip
      'a'() {
        expect: true;
      }
      @dependsOn('a')
      'b'() {
        expect: true;
      }
    `,
    results: ['skipped', 'skipped'],
  },
  {
    title: '@dependsOn a feature with a failed row',
    source: members`
      'a'() {
        expect: n; // fails: condition
        where: n = each([0, 1]);
      }
      @dependsOn('a')
      'b'() {
        expect: true;
      }
    `,
    results: ['fails: condition', 'passes', 'skipped'],
  },
];

/** `@stepwise` and `@dependsOn`, at their edges. */
export class DependenciesSpec extends verdictsOf(CASES) {}
