import { members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';
import { mocking } from './support.js';

/** A statement that is a misuse in `then`, and the words that tell its fix. */
const IN_THEN = [
  ['1 * Math.abs(1)', 'Make it with mock(), spy() or patch()'],
  ['m.f() * 1', 'A count goes before the call'],
  ['1 * await m.f()', 'Remove `await`'],
  ['1 * m.f() === 1', 'a statement of its own'],
  ['1 * m.f() && 1 * m.g()', 'a statement of its own'],
  ['!(0 * m._)', 'a statement of its own'],
  ['[1].map((id) => 1 * m.f(id))', 'put braces around it'],
  ['0 * m.f', 'A property cannot be counted'],
  ['0 * m', '`m._` for any call'],
  ['0 * m.toString()', 'never count as calls'],
  ['0 * m.valueOf()', 'only once they have an answer'],
  ['0 * m.f() >> 1', 'needs no answer'],
  ['-1 * m.f()', 'whole number from 0'],
  ['(1.._) * m.f()', 'atLeast(), atMost() or between()'],
  ['between(3, 1) * m.f()', 'the smaller first'],
  ['0 * m.f(..._, 1)', 'must come last'],
  ['0 * m.f((id) => id > 1)', 'satisfying('],
  ['0 * m.f({ asymmetricMatch: () => true })', 'Use like()'],
  ['0 * m.f(!null)', 'anything but'],
  ['0 * m.f(!like({}))', 'anything but'],
  ['0 * spy({ find() {} }).fnid(_)', 'There is no spy.fnid'],
  ['if (m) m.f() >> 1', 'cannot sit in a branch'],
  ['!m.f(_)', '`0 * …` in place of `!`'],
  ['!m.g(_)', 'put a count before it'],
  ['m.f.mock.calls.length === 0', 'Count calls in `then`'],
  ['m.mock.calls !== 1', 'Count calls in `then`'],
  ['!m.f.called', 'Count calls in `then`'],
  ['!m.calledWith(1)', 'Count calls in `then`'],
  ['!spy(Math.abs).called', 'Count calls in `then`'],
];

const IN_GIVEN = [
  ['Math.abs(1) >> 1', 'Make it with mock(), spy() or patch()'],
  ['m.f() >>> [1]', 'returns(a, b)'],
  ['m.f() << 1', 'takes an array'],
  ['m.f() << []', 'at least one answer'],
  ['m.f() >> like({})', 'Matchers stand for arguments'],
  ['m.f() >> resolves', '`>> resolves(…)`'],
  ['m.f() >> throws(RangeError)', 'throws(new RangeError(…))'],
  ['m.f() >> answers(1)', 'use returns()'],
  ['await m.f() >> resolves(1)', 'Remove `await`'],
  ['const staged = m.f() >> 1', 'a statement of its own'],
  ['m.then(_) >> 1', 'resolves('],
  ['mock(Map).get >> 1', 'Map.get is a method'],
  ['m.f = () => 1; 0 * m.f()', 'sees no call of it'],
  ['m.f.mockReturnValue(1)', 'Give an answer with `>>`'],
  ['mock().mockImplementation(() => 1)', 'Give an answer with `>>`'],
  ['m.f.withArgs(1).returns(2)', 'Give an answer with `>>`'],
  ['try { m.mockReset() } catch {}', 'Remove this'],
  ['mock(() => 1)', 'use spy()'],
  ['mock(function () {})', 'use spy()'],
  ['mock({ size: 1 })', 'use spy()'],
  ['mock(Map, { size: 1 })', 'statements of their own'],
  ["mock('./mailer.js')", 'replaces no module'],
  ["spy(Math, 'abs')", 'leaves it unchanged'],
  ['spy(1)', 'an object or a function'],
];

const CASES: Case[] = [
  ...IN_THEN.map(([code, says]) => ({
    title: code,
    source: mocking`
      when: m.f(2);
      then: true;
      ${code}; // fails: misuse
    `,
    says,
  })),
  ...IN_GIVEN.map(([code, says]) => ({
    title: code,
    source: mocking`
      ${code}; // fails: misuse
      expect: true;
    `,
    says,
  })),
  {
    title: 'an answer in then with a later variable',
    source: mocking`
      when: 'declared';
      const id = 1;
      then: 1 * m.f(id) >> 1; // fails: misuse
    `,
    says: '`id`',
  },
  {
    title: 'an answer in a helper of then',
    source: members`
      async 'it'() {
        const m = mock(), n = mock();
        when: 1;
        then: this.answer(m);
      }
      answer(m) {
        m.f() >> 1; // fails: misuse
      }
    `,
    says: 'Move this line',
  },
  {
    title: 'an answer is no check',
    source: members`
      async 'it'() { // fails: misuse
        const m = mock(), n = mock();
        when: m.f();
        then: m.f() >> 1;
      }
    `,
    says: 'No check ran',
  },
  {
    title: 'a count in setupSpec()',
    source: members`
      static setupSpec() {
        0 * _; // fails: misuse
      }
      'it'() {
        expect: true;
      }
    `,
    says: 'nothing would check it',
  },
  {
    title: 'an answer for every mock, outside a class',
    source: text`
      // Not on line 1, which an error without a place would also name.
      _ >> 1; // fails: misuse
      class Spec extends Specification {
        async 'it'() {
          const m = mock(), n = mock();
          expect: true;
        }
      }
    `,
    results: ['fails outside features: misuse'],
    says: 'Move it into setup()',
  },
  {
    title: "Spock's range",
    source: mocking`
      when: 1;
      then: (1..3) * m.f(); // fails: load
    `,
    results: ['fails outside features: load'],
    says: 'between(1, 3)',
  },
  {
    title: "Spock's closure",
    source: mocking`
      m.f() >> { throw new Error() }; // fails: load
      expect: true;
    `,
    results: ['fails outside features: load'],
    says: 'throws(error)',
  },
  {
    title: "Spock's *_",
    source: mocking`
      when: 1;
      then: 1 * m.f(*_); // fails: load
    `,
    results: ['fails outside features: load'],
    says: '`..._`',
  },
];

/** Mistakes with mocks, among them the habits of other frameworks. None passes, and each names its fix. */
export class MockMisusesSpec extends verdictsOf(CASES) {}
