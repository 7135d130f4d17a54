import { feature, members, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Where a statement is a condition, and where it would do nothing. */
export const PLACEMENT: Case[] = [
  {
    title: 'a condition in a switch',
    source: feature`
      expect: switch (1) {
        case 1:
          Math.abs(1) === 2; // fails: condition
      }
    `,
  },
  {
    title: 'a condition in finally',
    source: feature`
      expect: try {
        Math.abs(1) === 1;
      } finally {
        Math.abs(1) === 2; // fails: condition
      }
    `,
  },
  {
    title: 'a condition in else, without semicolons',
    source: feature`
      const a = 1
      expect: if (a > 1) a === 2
      else a === 3 // fails: condition
    `,
  },
  {
    title: 'a condition after a lone description',
    source: feature`
      expect: 'it holds'
      ;[1].includes(2) // fails: condition
    `,
  },
  {
    title: 'a second string',
    source: feature`
      expect: 'one';
      'two'; // fails: misuse
      true;
    `,
    says: 'description',
  },
  {
    title: 'a returned value',
    source: feature`
      expect: true;
      return Math.abs(1) === 2; // fails: misuse
    `,
    says: 'returns',
  },
  {
    title: 'void forEach with a comparison',
    source: feature`
      expect: true;
      void [1].forEach((n) => n > 5); // fails: misuse
    `,
    says: 'assert(',
  },
  {
    title: 'a comparison in a callback that never runs',
    source: feature`
      expect: true;
      void [].forEach((n) => {
        n > 5; // fails: misuse
      });
    `,
  },
  {
    title: 'a comparison in given',
    source: feature`
      given: Math.abs(1) === 2; // fails: misuse
      expect: true;
    `,
    says: 'assert(Math.abs(1) === 2)',
  },
  {
    title: 'a comparison in cleanup',
    source: feature`
      expect: true;
      cleanup: Math.abs(1) === 2; // fails: misuse
    `,
  },
  {
    title: 'a negation in when',
    source: feature`
      when: ![1].includes(1); // fails: misuse
      then: true;
    `,
  },
  {
    title: 'a comparison in setup() fails each feature',
    source: members`
      setup() {
        1 === 2; // fails: misuse
      }
      'it'() {
        expect: true;
      }
    `,
  },
  {
    title: 'a comparison in a helper fails it, and those that reach it',
    source: members`
      helper() {
        1 === 2; // fails: misuse
      }
      'a'() {
        expect: this.helper();
      }
      'b'() {
        expect: true;
      }
    `,
    results: ['fails: misuse', 'fails: misuse', 'passes'],
  },
  {
    title: 'a comparison at the top of a file',
    source: text`
      // Not on line 1, which an error without a place would also name.
      Math.abs(1) === 2; // fails: misuse
      class Spec extends Specification {
        async 'it'() {
          expect: true;
        }
      }
    `,
    results: ['fails outside features: misuse'],
  },
  {
    title: 'a label in a function',
    source: text`
      function helper() {
        expect: [1].includes(2); // fails: misuse
      }
      class Spec extends Specification {
        async 'it'() {
          when: helper();
          then: true;
        }
      }
    `,
    says: 'assert()',
  },
  {
    title: 'a function as the stimulus',
    source: feature`
      when: () => JSON.parse(''); // fails: misuse
      then: notThrown();
    `,
    says: 'Nothing calls this',
  },
  {
    title: 'a return before conditions',
    source: feature`
      expect: true;
      return; // fails: misuse
      false;
    `,
    says: 'never run',
  },
  {
    title: 'a return in when',
    source: members`
      async 'it'() { // fails: misuse
        expect: true;
        when: if (Math.abs(1)) return;
        then: false;
      }
    `,
    says: 'skipNow',
  },
  {
    title: 'a comparison in a private method',
    source: members`
      #same() {
        1 === 2; // fails: misuse
      }
      'it'() {
        expect: true;
      }
    `,
    results: ['fails: misuse', 'passes'],
  },
];
