import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'verifyAll stops the feature at its end',
    source: feature`
      expect: verifyAll(() => {
        1 > 2; // fails: condition
        2 > 3; // fails: condition
      });
      3 > 4;
    `,
  },
  {
    title: 'nested ones report at the outermost',
    source: feature`
      expect: verifyAll(() => {
        verifyAll(() => {
          1 > 2; // fails: condition
        });
        2 > 3; // fails: condition
      });
    `,
  },
  {
    title: 'assert, check and a helper are collected',
    source: members`
      verifyIt() {
        assert(1 > 2); // fails: condition
      }
      'it'() {
        expect: verifyAll(() => {
          this.verifyIt();
          check(2 > 3); // fails: condition
          assert(3 > 4); // fails: condition
          4 > 5; // fails: condition
        });
      }
    `,
  },
  {
    title: 'what a callback returns is a condition',
    source: feature`
      expect: verifyAll(function () {
        true;
        return 1 > 2; // fails: condition
      });
    `,
  },
  {
    title: 'an arrow that is one assert',
    source: feature`
      expect: verifyEach(
        [1, 2],
        (n) => assert(n > 5) // fails: condition, condition
      );
    `,
    says: 'item 1: 2',
  },
  {
    title: 'an exception ends the callback',
    source: feature`
      expect: verifyAll(() => {
        1 > 2; // fails: condition
        JSON.parse(''); // fails: exception
        2 > 3;
      });
    `,
  },
  {
    title: 'an exception ends only its item',
    source: feature`
      expect: verifyEach(['', '1'], (json) => {
        JSON.parse(json) > 5; // fails: exception, condition
      });
    `,
  },
  {
    title: 'a misuse ends the callback',
    source: feature`
      expect: verifyAll(() => {
        Promise.resolve(); // fails: misuse
        1 > 2;
      });
    `,
  },
  {
    title: 'async items run in turn',
    source: feature`
      const seen = [];
      expect: await verifyEach(new Set([2, 1]), async (n) => {
        void await new Promise((go) => setTimeout(go, n * 5));
        seen.push(n);
      });
      seen === equal([2, 1]);
    `,
  },
  {
    title: 'no items',
    source: members`
      async 'it'() { // fails: misuse
        expect: verifyEach([], (n) => n > 0);
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'a promise of items',
    source: feature`expect: verifyEach(Promise.resolve([1]), (n) => n > 5); // fails: misuse`,
    says: 'await',
  },
  {
    title: 'a callback by name',
    source: feature`
      const checks = () => [1].includes(2);
      expect: verifyAll(checks); // fails: misuse
    `,
    says: 'in place',
  },
  {
    title: 'verifyAll behind a name of its own',
    source: feature`
      const [all] = [verifyAll];
      expect: true;
      void all(() => [1].includes(2)); // fails: misuse
    `,
    says: 'not compiled',
  },
  {
    title: 'an async callback without await',
    source: feature`
      expect: verifyAll(async () => { // fails: misuse
        true;
      });
    `,
    says: 'await',
  },
  {
    title: 'verifyAll in a helper',
    source: members`
      verifyIt() {
        verifyAll(() => {
          1 > 2; // fails: condition
          2 > 3; // fails: condition
        });
      }
      'it'() {
        expect: this.verifyIt();
      }
    `,
  },
  {
    title: 'catch around verifyAll',
    source: feature`
      expect: try {
        verifyAll(() => {
          1 > 2; // fails: condition
        });
      } catch {}
      true;
    `,
  },
  {
    title: 'check of a promise',
    source: feature`
      const later = Promise.resolve();
      expect: check(later); // fails: misuse
    `,
    says: 'await',
  },
  {
    title: '@soft goes on across blocks',
    source: members`
      @soft
      'it'() {
        when: 1;
        then: thrown(); // fails: condition
        1 > 2; // fails: condition
        expect: 2 > 3; // fails: condition
      }
    `,
  },
  {
    title: 'hideFrames blames the caller',
    source: text`
      const positive = hideFrames((n) => {
        assert(n > 0);
      });
      class Spec extends Specification {
        async 'it'() {
          expect: positive(1);
          positive(0); // fails: condition
        }
      }
    `,
  },
  {
    title: 'hideFrames, async and with check',
    source: text`
      const positive = hideFrames(async (n) => {
        await 0;
        check(n > 0);
      });
      class Spec extends Specification {
        async 'it'() {
          expect: true;
          await positive(0); // fails: condition
        }
      }
    `,
  },
];

/** Checks that go on after a failure. */
export class GoingOnSpec extends verdictsOf(CASES) {}
