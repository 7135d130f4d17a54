import { members } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';
import { mocking } from './support.js';

const LATER = 'const later = async (work) => { await null; work(); };';

const CASES: Case[] = [
  {
    title: 'eventually waits for a count in then',
    source: mocking`
      when: setTimeout(m.f, 5);
      then: await eventually(() => {
        1 * m.f();
      });
      0 * _;
    `,
  },
  {
    title: 'and in expect',
    source: mocking`
      setTimeout(m.f, 5);
      expect: await eventually(() => {
        1 * m.f();
      });
    `,
  },
  {
    title: 'an earlier try of eventually takes no calls',
    source: mocking`
      let tries = 0;
      when: m.f();
      then: await eventually(() => {
        1 * m.f();
        ++tries === 2;
      });
    `,
  },
  {
    title: 'eventually gives up on a count',
    source: mocking`
      when: 1;
      then: await eventually(() => {
        1 * m.f(); // fails: interaction
      }, { timeout: 10 });
    `,
  },
  {
    title: 'eventually hides no surplus',
    source: mocking`
      when: setTimeout(() => {
        m.f();
        m.f();
      });
      then: await eventually(() => {
        1 * m.f(); // fails: interaction
      });
    `,
    says: 'Too many',
  },
  {
    title: 'a count before eventually sees the calls that it waited for',
    source: mocking`
      when: setTimeout(() => {
        m.del();
        m.done();
      });
      then: 0 * m.del(); // fails: interaction
      await eventually(() => {
        1 * m.done();
      });
    `,
  },
  {
    title: 'and claims those that it has room for',
    source: mocking`
      when: m.f();
      setTimeout(() => {
        m.f();
        m.done();
      });
      then: atMost(2) * m.f();
      await eventually(() => {
        1 * m.done();
      });
    `,
  },
  {
    title: 'a promise of when that then awaits',
    source: mocking`
      when: 'it starts';
      const work = (async () => { // fails: misuse
        await 0;
        m.f();
      })();
      then: (await work) === undefined;
      0 * m.f();
    `,
    says: 'came too late',
  },
  {
    title: 'a promise that a later when awaits',
    source: mocking`
      when: 'it starts';
      const work = (async () => {
        await 0;
        m.f();
      })();
      then: 0 * m.f();
      when: await work;
      then: 1 * m.f();
    `,
  },
  {
    title: 'a count just after the end of its feature',
    source: mocking`
      when: setImmediate(() => {
        1 * m.f(); // fails: misuse
      });
      then: true;
    `,
    says: 'had ended',
  },
  {
    title: 'a count during the next feature',
    source: members`
      async 'it'() {
        const m = mock(), n = mock();
        when: void new Promise((go) => (Spec.go = go)).then(() => {
          1 * m.f(); // fails: misuse
        });
        then: true;
      }
      'next'() {
        when: Spec.go();
        then: true;
      }
    `,
    results: ['passes', 'passes', 'fails outside features: misuse'],
    says: 'had ended',
  },
  {
    title: 'a forgotten await before 0 *',
    source: mocking`
      ${LATER}
      when: later(m.f); // fails: misuse
      then: 0 * m.f();
    `,
  },
  {
    title: 'and in a feature that is not async',
    source: members`
      'it'() {
        ${LATER}
        const m = mock();
        when: m.f();
        later(m.f) // fails: misuse
        then: 1 * m.f();
      }
    `,
  },
  {
    title: 'void says that the call is meant to come later',
    source: mocking`
      ${LATER}
      when: void later(m.f);
      then: 0 * m.f();
    `,
  },
  {
    title: 'so does a later when',
    source: mocking`
      ${LATER}
      when: later(m.f);
      then: 0 * m.f();
      when: await later(() => {});
      then: 1 * m.f();
    `,
  },
  {
    title: 'a late call that no count minds',
    source: mocking`
      ${LATER}
      when: later(m.g);
      then: 0 * m.f();
      !m.f();
    `,
  },
];

/** Counts of calls that come after `when` has ended. */
export class LateCallsSpec extends verdictsOf(CASES) {}
