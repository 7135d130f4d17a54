import { type Case, verdictsOf } from '../support/verdicts.js';
import { mocking } from './support.js';

const CASES: Case[] = [
  {
    title: 'one then has no order',
    source: mocking`
      when: m.b();
      m.a();
      then: 1 * m.a();
      and: 1 * m.b();
    `,
  },
  {
    title: 'order holds across mocks',
    source: mocking`
      when: n.f();
      m.f();
      then: 1 * m.f();
      then: 1 * n.f(); // fails: interaction
    `,
    says: 'wrong order',
  },
  {
    title: 'one call before and after another',
    source: mocking`
      when: m.a();
      m.b();
      m.a();
      then: 1 * m.a();
      then: 1 * m.b();
      then: 1 * m.a();
    `,
  },
  {
    title: 'interleaved calls',
    source: mocking`
      when: m.a();
      m.b();
      m.a();
      then: 2 * m.a();
      then: 1 * m.b(); // fails: interaction
    `,
    says: 'wrong order',
  },
];

/** The order of calls, which several `then` blocks demand. */
export class CountOrderSpec extends verdictsOf(CASES) {}
