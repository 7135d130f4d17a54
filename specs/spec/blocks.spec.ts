import { feature, members } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'then without when',
    source: feature`
      given: 1;
      then: true; // fails: misuse
    `,
    says: 'needs a `when:`',
  },
  {
    title: 'when at the end',
    source: feature`
      expect: true;
      when: 1; // fails: misuse
    `,
    says: 'needs a `then:`',
  },
  {
    title: 'given after expect',
    source: feature`
      expect: true;
      given: 1; // fails: misuse
    `,
    says: 'cannot follow',
  },
  {
    title: 'given twice',
    source: feature`
      given: 1;
      given: 2; // fails: misuse
      expect: true;
    `,
    says: '`and:`',
  },
  {
    title: 'a block after where',
    source: feature`
      expect: a;
      where: a = each([1]);
      expect: false; // fails: misuse
    `,
    says: 'cannot follow',
  },
  {
    title: 'and at the start',
    source: feature`
      and: true; // fails: misuse
      expect: true;
    `,
    says: 'none yet',
  },
  {
    title: 'and after unlabelled statements',
    source: feature`
      let a = 1;
      and: a = 2;
      expect: a === 2;
    `,
  },
  {
    title: 'a label in a branch',
    source: feature`
      expect: true;
      if (true) {
        and: false; // fails: misuse
      }
    `,
    says: 'top level',
  },
  {
    title: 'the only label in a branch',
    source: members`
      plain() { // fails: misuse
        if (true) {
          expect: false;
        }
      }
    `,
  },
  {
    title: 'a label in capitals',
    source: feature`
      expect: true;
      Then: false; // fails: misuse
    `,
    says: 'Write `then:`',
  },
  {
    title: 'a near miss as the only label',
    source: members`
      plain() {
        expcet: [1].includes(2); // fails: misuse
      }
    `,
    says: 'Write `expect:`',
  },
  {
    title: "a loop's own label",
    source: feature`
      expect: outer: for (const a of [1]) {
        then2: for (;;) {
          a === 1;
          if (a) continue outer;
          break then2;
        }
      }
    `,
  },
  {
    title: 'a description without its label',
    source: members`
      plain() {
        'adds'; // fails: misuse
        [1].includes(2);
      }
    `,
    says: 'labels are missing',
  },
];

/** Labels, and the order of blocks. */
export class BlocksSpec extends verdictsOf(CASES) {}
