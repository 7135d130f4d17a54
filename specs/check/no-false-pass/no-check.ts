import { members, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Features that end with no check run. */
export const NO_CHECK: Case[] = [
  {
    title: 'only console and void',
    source: members`
      async 'it'() { // fails: misuse
        expect: console.log(1);
        void 1;
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'a fail() that is not reached is no check',
    source: members`
      async 'it'() { // fails: misuse
        expect: if (Math.abs(1) < 0) fail('negative');
      }
    `,
    says: 'Write the condition itself',
  },
  {
    title: 'a void helper that checks nothing',
    source: members`
      a(): void {
        return console.log();
      }
      'it'() { // fails: misuse
        expect: this.a();
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'only a description',
    source: members`
      async 'it'() { // fails: misuse
        expect: 'it works';
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'only a precondition',
    source: members`
      async 'it'() { // fails: misuse
        given: assert(true);
        expect: for (const n of []) n > 0;
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'only an early return',
    source: members`
      async 'it'() { // fails: misuse
        given: if (Math.abs(1)) return;
        expect: false;
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'only a helper that checks nothing',
    source: members`
      work() {
        Math.abs(1);
      }
      'it'() { // fails: misuse
        expect: this.work();
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'a decorator that drops the feature',
    source: text`
      const mute = () => () => {};
      class Spec extends Specification {
        @mute
        'it'() { // fails: misuse
          expect: false;
        }
      }
    `,
    says: 'No check ran',
  },
];
