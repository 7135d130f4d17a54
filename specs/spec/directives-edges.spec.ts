import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: '@skip with a condition',
    source: members`
      @skip(false)
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: '@skip takes a reason (for a condition, use @skipIf), but got false.',
  },
  {
    title: '@skip with a function',
    source: members`
      @skip(() => false)
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: 'use @skipIf',
  },
  {
    title: '@skip with empty parentheses',
    source: members`
      @skip()
      async 'it'() {
        expect: false;
      }
    `,
    results: ['skipped'],
  },
  {
    title: '@skip hides no misuse',
    source: members`
      @skip
      async 'it'() {
        expect: []; // fails: misuse
      }
    `,
  },
  {
    title: '@skip on a base class',
    source: text`
      @skip
      abstract class Base extends Specification {
        'it'() {
          expect: false;
        }
      }
      class Spec extends Base {}
    `,
    results: ['skipped'],
  },
  {
    title: 'an override has its own directives',
    source: text`
      abstract class Base extends Specification {
        @skip
        'it'() {
          expect: false;
        }
      }
      class Spec extends Base {
        'it'() {
          expect: true;
        }
      }
    `,
  },
  {
    title: '@skipIf without a reason',
    source: members`
      @skipIf(true)
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: '@skipIf takes a condition and then a reason, but got true.',
  },
  {
    title: '@skipIf with a promise',
    source: members`
      @skipIf(async () => false, 'why')
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: 'would always skip',
  },
  {
    title: '@skipIf that throws',
    source: members`
      @skipIf(() => JSON.parse(''), 'why')
      async 'it'() { // fails: exception
        expect: true;
      }
    `,
    says: 'SyntaxError',
  },
  {
    title: '@pending that passes',
    source: members`
      @pending('to do')
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: 'This feature is marked @pending (to do), but it passes. Remove @pending.',
  },
  {
    title: '@pending with a row that passes',
    source: members`
      @pending('to do')
      async 'it'() { // fails: misuse
        expect: n;
        where: n = each([0, 1]);
      }
    `,
    results: ['skipped', 'fails: misuse'],
    says: 'this row passes',
  },
  {
    title: '@pending with an exception',
    source: members`
      @pending('to do')
      async 'it'() {
        expect: JSON.parse('');
      }
    `,
    results: ['skipped'],
  },
  {
    title: '@pending undoes no misuse',
    source: members`
      @pending('to do')
      async 'it'() {
        expect: Promise.resolve(); // fails: misuse
      }
    `,
    says: 'promise',
  },
  {
    title: '@pending without a reason',
    source: members`
      @pending
      async 'it'() { // fails: misuse
        expect: false;
      }
    `,
    says: '@pending needs its arguments: write `@pending(…)`.',
  },
  {
    title: '@timeout with a unit',
    source: members`
      @timeout(1, 'second')
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: 'milliseconds',
  },
  {
    title: "a feature's @timeout wins over its class's",
    source: text`
      @timeout(1)
      class Spec extends Specification {
        @timeout(60_000)
        async 'it'() {
          expect: await new Promise((resolve) => setTimeout(resolve, 10, true));
        }
      }
    `,
  },
  {
    title: '@retry gives up',
    source: text`
      let tries = 0;
      class Spec extends Specification {
        @retry(2)
        'a'() {
          expect: !++tries; // fails: condition
        }
        'b'() {
          expect: tries === 3;
        }
      }
    `,
    results: ['fails: condition', 'passes'],
  },
  {
    title: '@retry gives each try a new instance',
    source: text`
      let tries = 0;
      class Spec extends Specification {
        uses = 0;
        @retry(1)
        'it'() {
          expect: ++this.uses === 1;
          ++tries === 2;
        }
      }
    `,
  },
  {
    title: '@retry does not retry a misuse',
    source: text`
      let tries = 0;
      class Spec extends Specification {
        @retry(1)
        async 'it'() {
          expect: tries++ || Promise.resolve(); // fails: misuse
        }
      }
    `,
  },
  {
    title: '@retry with options',
    source: members`
      @retry({ count: 2 })
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: 'a whole number from 0',
  },
  {
    title: '@tag without a name',
    source: members`
      @tag()
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: '@tag takes one or more names, but got nothing.',
  },
  {
    title: '@soft with an argument',
    source: members`
      @soft(false)
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: 'takes no arguments',
  },
  {
    title: '@title on a feature',
    source: members`
      @title('text')
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: '@title belongs on the class, not on a feature.',
  },
  {
    title: '@stepwise on a feature',
    source: members`
      @stepwise
      async 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: '@stepwise belongs on the class',
  },
  {
    title: 'a directive on a helper',
    source: members`
      'a'() {
        expect: true;
      }
      @skip
      helper() {} // fails: misuse
    `,
    results: ['passes', 'fails: misuse'],
    says: 'has no blocks',
  },
  {
    title: 'skip() as a call',
    source: feature`
      skip('why'); // fails: misuse
      expect: true;
    `,
    says: 'call skipNow(reason) here',
  },
  {
    title: 'timeout() as a call',
    source: feature`
      timeout(9000); // fails: misuse
      expect: true;
    `,
    says: 'Write `@timeout` above the feature.',
  },
];

/** Directives on one feature, at their edges. */
export class DirectiveEdgesSpec extends verdictsOf(CASES) {}
