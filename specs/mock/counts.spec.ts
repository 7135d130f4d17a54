import { type Case, verdictsOf } from '../support/verdicts.js';
import { mocking, mockingFromLineOne } from './support.js';

const CASES: Case[] = [
  {
    title: '2 * with 0 to 3 calls',
    source: mocking`
      when: for (let i = 0; i < calls; i++) m.f();
      then: 2 * m.f(); // fails: interaction
      where: calls = each([0, 1, 2, 3]);
    `,
    results: ['fails: interaction', 'fails: interaction', 'passes', 'fails: interaction'],
  },
  {
    title: '0 * with 0 to 3 calls',
    source: mocking`
      when: for (let i = 0; i < calls; i++) m.f();
      then: 0 * m.f(); // fails: interaction
      where: calls = each([0, 1, 2, 3]);
    `,
    results: ['passes', 'fails: interaction', 'fails: interaction', 'fails: interaction'],
  },
  {
    title: '_ * with 0 to 3 calls',
    source: mocking`
      when: for (let i = 0; i < calls; i++) m.f();
      then: _ * m.f();
      where: calls = each([0, 1, 2, 3]);
    `,
    results: ['passes', 'passes', 'passes', 'passes'],
  },
  {
    title: 'atLeast(2) * with 0 to 3 calls',
    source: mocking`
      when: for (let i = 0; i < calls; i++) m.f();
      then: atLeast(2) * m.f(); // fails: interaction
      where: calls = each([0, 1, 2, 3]);
    `,
    results: ['fails: interaction', 'fails: interaction', 'passes', 'passes'],
  },
  {
    title: 'atMost(1) * with 0 to 3 calls',
    source: mocking`
      when: for (let i = 0; i < calls; i++) m.f();
      then: atMost(1) * m.f(); // fails: interaction
      where: calls = each([0, 1, 2, 3]);
    `,
    results: ['passes', 'passes', 'fails: interaction', 'fails: interaction'],
  },
  {
    title: 'between(1, 2) * with 0 to 3 calls',
    source: mocking`
      when: for (let i = 0; i < calls; i++) m.f();
      then: between(1, 2) * m.f(); // fails: interaction
      where: calls = each([0, 1, 2, 3]);
    `,
    results: ['fails: interaction', 'passes', 'passes', 'fails: interaction'],
  },
  {
    title: '_ is one argument',
    source: mocking`
      when: m.f();
      m.f(1, 2);
      then: 0 * m.f(_);
    `,
  },
  {
    title: '..._ is any number of arguments',
    source: mocking`
      when: m.f('x');
      m.f('x', 1, 2);
      m.f('y');
      then: 2 * m.f('x', ..._);
    `,
  },
  {
    title: 'arguments compare by content and type',
    source: mocking`
      when: m.f([1], NaN);
      then: 1 * m.f([1], NaN);
      0 * m.f(['1'], _);
    `,
  },
  {
    title: 'a matcher inside an argument',
    source: mocking`
      when: m.f({ id: 'ch_1' });
      then: 1 * m.f({ id: matching(/^ch/) });
    `,
  },
  {
    title: "another mock's call does not count",
    source: mocking`
      when: n.f();
      then: 1 * m.f(); // fails: interaction
    `,
  },
  {
    title: '0 * m._ leaves other mocks alone',
    source: mocking`
      when: m.f();
      n.f();
      then: 1 * m.f();
      0 * m._;
    `,
  },
  {
    title: '0 * _ does not',
    source: mocking`
      when: m.f();
      n.f();
      then: 1 * m.f();
      0 * _; // fails: interaction
    `,
  },
  {
    title: '0 * _ may come first',
    source: mocking`
      when: m.f();
      then: 0 * _;
      1 * m.f();
    `,
  },
  {
    title: 'an answered call is still a call',
    source: mocking`
      m.f() >> 1;
      when: m.f();
      then: 0 * _; // fails: interaction
    `,
  },
  {
    title: '0 * with wildcards spares claimed calls',
    source: mocking`
      when: m.f(1);
      then: 1 * m.f(1);
      0 * m.f(_);
    `,
  },
  {
    title: '0 * with arguments does not',
    source: mocking`
      when: m.f(1);
      then: _ * m.f(_);
      0 * m.f(1); // fails: interaction
    `,
  },
  {
    title: 'lines claim in the order written',
    source: mockingFromLineOne`
      when: m.f(1); m.f(2); then: 1 * m.f(_);
      1 * m.f(1); // fails: interaction
    `,
    says: 'counted on line 1',
  },
  {
    title: 'a later line takes what an earlier one left',
    source: mocking`
      when: m.f(1);
      m.f(1);
      then: 1 * m.f(1);
      1 * m.f(_);
    `,
  },
  {
    title: 'a catch in the code under test hides no surplus',
    source: mocking`
      when: for (const i of [1, 2]) try {
        m.f();
      } catch {}
      then: 1 * m.f(); // fails: interaction
    `,
  },
  {
    title: 'a surplus call still gets its answer',
    source: mocking`
      when: m.f().id;
      m.f().id;
      then: 1 * m.f() >> returns({}); // fails: interaction
    `,
    says: 'Too many',
  },
  {
    title: 'a catch around a count',
    source: mocking`
      when: 1;
      then: try {
        1 * m.f(); // fails: interaction
      } catch {}
    `,
  },
  {
    title: 'a matcher that throws into a catch',
    source: mocking`
      m.f(satisfying((x) => x.a.b)) >> 1; // fails: exception
      when: try {
        m.f(1);
      } catch {}
      then: 1 * m.f(_);
    `,
  },
  {
    title: 'optional chains, computed keys and spreads',
    source: mocking`
      when: m.f(1, 2);
      m.g();
      then: 1 * m?.f?.(...[1, 2]);
      1 * m['g']!();
    `,
  },
];

/** What counts accept and refuse. */
export class CountsSpec extends verdictsOf(CASES) {}
