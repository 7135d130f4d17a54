import { feature } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'eventually forgets earlier tries',
    source: feature`
      let n = 0;
      expect: await eventually(() => {
        check(++n > 1);
        assert(n > 2);
        JSON.parse(n > 3 ? '1' : '');
      }, { interval: 1 });
    `,
  },
  {
    title: 'eventually does not retry a misuse',
    source: feature`
      let n = 0;
      expect: await eventually(() => n++ ? true : Promise.resolve()); // fails: misuse
    `,
  },
  {
    title: 'eventually with a try that hangs',
    source: feature`
      expect: await eventually(async () => await new Promise(() => {}), { timeout: 20 }); // fails: condition
    `,
    says: 'did not settle',
  },
  {
    title: 'eventually with a number for its options',
    source: feature`expect: await eventually(() => true, 500); // fails: misuse`,
    says: '{ timeout, interval }',
  },
  {
    title: 'eventually without await',
    source: feature`expect: eventually(() => true); // fails: misuse`,
    says: 'await',
  },
];

/** Checks that are tried until they hold. */
export class EventuallySpec extends verdictsOf(CASES) {}
