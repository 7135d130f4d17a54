import { feature, members } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** The callback of `forEach`. */
export const FOR_EACH: Case[] = [
  {
    title: 'forEach with conditions',
    source: feature`
      expect: [1, 2].forEach((n) => {
        n < 2; // fails: condition
      });
    `,
  },
  {
    title: 'forEach with assert',
    source: feature`
      expect: [1, 2].forEach((n) => {
        assert(n > 0);
      });
    `,
  },
  {
    title: 'forEach with a helper',
    source: members`
      sane(n) {
        assert(n > 0);
      }
      'it'() {
        expect: [1].forEach(this.sane);
      }
    `,
  },
  {
    title: 'forEach with a function that only returns',
    source: feature`
      const isBig = (n) => n > 5;
      expect: true;
      [1].forEach(isBig); // fails: condition
    `,
  },
  {
    title: 'forEach over nothing',
    source: members`
      async 'it'() { // fails: misuse
        expect: [].forEach((n) => n > 0);
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'forEach with counts',
    source: feature`
      const m = mock();
      when: m.f(1);
      then: [1, 2].forEach((n) => 1 * m.f(n)); // fails: interaction
    `,
  },
];
