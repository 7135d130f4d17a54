import { feature } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';
import { mocking } from './support.js';

const CASES: Case[] = [
  {
    title: 'the right call on the wrong mock',
    source: mocking`
      when: n.put(2);
      then: 1 * m.put(2); // fails: interaction
    `,
    says: 'made on another mock:\n  n.put(2)',
  },
  {
    title: 'the other callback',
    source: mocking`
      when: n('declined');
      then: 1 * m('paid'); // fails: interaction
    `,
    says: "Calls on other mocks:\n  n('declined')",
  },
  {
    title: 'every unmet count',
    source: mocking`
      when: m.f();
      then: 1 * m.g(); // fails: interaction
      1 * m.h() >> 5; // fails: interaction
      then: 1 * n.f(); // fails: interaction
    `,
  },
  {
    title: 'a met count after an unmet one',
    source: mocking`
      when: m.f();
      then: 1 * m.g(); // fails: interaction
      1 * m.f();
    `,
  },
  {
    title: 'conditions between counts are left out',
    source: mocking`
      when: 'f';
      const r = m.f();
      then: 1 * m.g(); // fails: interaction
      r.id === 1;
      and: 'more';
      1 * m.h(); // fails: interaction
    `,
  },
  {
    title: 'and checked when the counts hold',
    source: mocking`
      when: 'f';
      const r = m.f();
      then: 1 * m.f();
      r === 1; // fails: condition
      0 * m.h();
    `,
  },
  {
    title: 'nothing runs after the last count',
    source: mocking`
      when: m.f();
      then: 1 * m.g(); // fails: interaction
      1 * m.f();
      fail('reached');
    `,
  },
  {
    title: 'a later count that depends on the missing call',
    source: mocking`
      let made;
      m.open() >> answers(() => (made = mock()));
      when: m.f();
      then: 1 * m.open(); // fails: interaction
      1 * made.close();
      1 * m.g(made.id);
    `,
  },
  {
    title: 'a condition with an effect still runs',
    source: mocking`
      const q = [1, 2];
      when: m.g(2);
      then: 1 * m.f(); // fails: interaction
      q.shift() === 1;
      1 * m.g(q[0]);
    `,
  },
  {
    title: 'counts in a callback end the search',
    source: mocking`
      when: m.g(2);
      then: 1 * m.f(); // fails: interaction
      verifyAll(() => {
        1 * m.g(2);
      });
      0 * _;
    `,
  },
  {
    title: 'printing a mock uses up none of its answers',
    source: feature`
      const r = mock(Response);
      r.status >> returns(500, 200);
      expect: r !== satisfying((it) => {
        it === null;
      });
      r.status === 200; // fails: condition
    `,
    says: '[mock r]',
  },
  {
    title: 'a surplus beside an unmet count',
    source: mocking`
      when: n.f();
      m.f();
      then: 1 * m.g(); // fails: interaction
      0 * n.f(); // fails: interaction
    `,
  },
  {
    title: 'a near miss is not also a surplus',
    source: mocking`
      when: m.f(2);
      then: 1 * m.f(1); // fails: interaction
      0 * _;
    `,
  },
  {
    title: 'equal calls share a line',
    source: mocking`
      when: for (let i = 0; i < 60; i++) m.f(i % 2 ? 'a' : { b: 1 });
      m.f('stray');
      then: 1 * m.f(_); // fails: interaction
    `,
    says: "m.f('stray')",
  },
  {
    title: 'calls that only print alike do not',
    source: mocking`
      when: for (let i = 0; i < 20; i++) m.f('x'.repeat(300) + (i === 9 ? 'odd' : ''));
      then: 0 * m.f(_); // fails: interaction
    `,
    says: 'xxodd',
  },
  {
    title: 'a forbidden part of a long argument',
    source: mocking`
      when: m.f('x '.repeat(200) + 'token=hunter2');
      then: 0 * m.f(containing('token=')); // fails: interaction
    `,
    says: 'hunter2',
  },
  {
    title: 'a rejection does not also blame the counts',
    source: mocking`
      when: 'begun';
      const result = (async () => {
        m.f();
        throw new Error('gave up'); // fails: exception
      })();
      await new Promise((done) => setImmediate(done));
      then: 1 * m.f();
      (await result) === 'ok';
    `,
  },
  {
    title: 'one misuse in a loop is one failure',
    source: mocking`
      when: for (let i = 0; i < 20; i++) try {
        m.f(_); // fails: misuse
      } catch {}
      then: 0 * n.f();
    `,
  },
];

/** Each mistake with a mock is reported once, with the call that caused it. */
export class MockOneCauseSpec extends verdictsOf(CASES) {}
