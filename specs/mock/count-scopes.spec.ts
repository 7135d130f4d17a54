import { members } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';
import { mocking } from './support.js';

const CASES: Case[] = [
  {
    title: 'calls in given, then and cleanup are outside when',
    source: mocking`
      m.f();
      when: 1;
      then: !m.f();
      0 * m.f();
      cleanup: m.f();
    `,
  },
  {
    title: 'a surplus is reported before the next when',
    source: mocking`
      when: m.f();
      then: 0 * m.f(); // fails: interaction
      when: fail('reached');
      then: true;
    `,
  },
  {
    title: 'a count in given covers the whole feature',
    source: mocking`
      m.f();
      3 * m.f();
      when: m.f();
      then: true;
      cleanup: m.f();
    `,
  },
  {
    title: 'a count in expect does too',
    source: mocking`
      m.f();
      expect: 1 * m.f();
      1 * m.g(); // fails: interaction
    `,
  },
  {
    title: 'a count in setup()',
    source: members`
      m = mock();
      setup() {
        1 * this.m.f(); // fails: interaction
      }
      'a'() {
        expect: !this.m.f();
      }
      'b'() {
        expect: true;
      }
    `,
    results: ['passes', 'fails: interaction'],
  },
  {
    title: '0 * _ in setup() spares what then counts',
    source: members`
      m = mock();
      setup() {
        0 * _; // fails: interaction
      }
      'a'() {
        when: this.m.f();
        then: 1 * this.m.f();
      }
      'b'() {
        expect: !this.m.f();
      }
    `,
    results: ['passes', 'fails: interaction'],
  },
  {
    title: '0 * _ in then spares what given counts',
    source: mocking`
      1 * m.f();
      when: m.f();
      then: 0 * _;
    `,
  },
  {
    title: 'a count in a helper of then',
    source: members`
      async 'it'() {
        const m = mock(), n = mock();
        m.f();
        when: 1;
        then: this.once(m);
      }
      once(m) {
        1 * m.f(); // fails: interaction
      }
    `,
  },
  {
    title: 'a count in a loop',
    source: mocking`
      when: m.f(1);
      then: for (const i of [1, 2]) 1 * m.f(i); // fails: interaction
    `,
    says: 'expected 2',
  },
  {
    title: 'counts in verifyAll',
    source: mocking`
      when: 1;
      then: verifyAll(() => {
        1 * m.f(); // fails: interaction
        1 * m.g(); // fails: interaction
      });
    `,
  },
  {
    title: 'a count is the check of a subtest',
    source: mocking`
      expect: subtest('a', () => {
        void m.f();
        1 * m.f();
      });
    `,
  },
  {
    title: 'counts under @soft',
    source: members`
      @soft
      'it'() {
        const m = mock();
        when: m.g();
        then: 1 * m.f(); // fails: interaction
        0 * m.g(); // fails: interaction
        false; // fails: condition
      }
    `,
    results: ['fails: interaction, condition, interaction'],
  },
  {
    title: 'each try starts afresh',
    source: members`
      static m = mock();
      static tries = 0;
      @retry(1)
      'it'() {
        when: Spec.m.f();
        then: 1 * Spec.m.f();
        ++Spec.tries === 2;
      }
    `,
  },
  {
    title: 'a static mock, in rows',
    source: members`
      static m = mock();
      'it'() {
        1 * Spec.m.f(); // fails: interaction
        expect: n === 0 || !Spec.m.f();
        where: n = each([1, 0, 1]);
      }
    `,
    results: ['passes', 'fails: interaction', 'passes'],
  },
];

/** Which calls a count sees, by where it stands. */
export class CountScopesSpec extends verdictsOf(CASES) {}
