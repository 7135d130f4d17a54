import { feature, members } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'a const of when stays const',
    source: feature`
      when: 'declared';
      const a = 1;
      then: notThrown();
      void (a = 2); // fails: exception
    `,
    says: 'constant',
  },
  {
    title: 'a let of when is one variable',
    source: feature`
      when: 'declared';
      let n: number = 1;
      const next = () => ++n;
      then: notThrown();
      next() === 2;
      n === 2;
      next.name === 'next';
    `,
  },
  {
    title: 'when stops at its exception',
    source: feature`
      let n = 0;
      when: 'halts';
      const a = 1, b = JSON.parse(''), c = ++n;
      n++;
      and: n++;
      then: thrown();
      a === 1;
      b === undefined;
      n === 0;
    `,
  },
  {
    title: 'each when has its own exception',
    source: feature`
      when: JSON.parse('');
      then: thrown();
      when: Math.abs(1);
      then: thrown(); // fails: condition
    `,
    says: 'nothing was thrown',
  },
  {
    title: 'thrown in a branch that is not taken',
    source: feature`
      when: JSON.parse(''); // fails: exception
      then: if (false) thrown();
      true;
    `,
  },
  {
    title: 'the exception comes before the condition that saw its effect',
    source: feature`
      when: 'it fails';
      const a = JSON.parse(''); // fails: exception
      then: a === 1;
      notThrown(RangeError);
    `,
  },
  {
    title: 'notThrown',
    source: feature`
      when: JSON.parse('');
      then: notThrown(SyntaxError); // fails: condition
    `,
    says: 'not to throw SyntaxError',
  },
  {
    title: 'notThrown of another type',
    source: feature`
      when: JSON.parse(''); // fails: exception
      then: notThrown(RangeError);
    `,
  },
  {
    title: 'a wrong message',
    source: feature`
      when: throw new Error('busy');
      then: thrown(Error, 'full'); // fails: condition
    `,
    says: "containing 'full', but it threw:\n\nError: busy",
  },
  {
    title: 'a global RegExp keeps no state',
    source: feature`
      const busy = /busy/g;
      when: throw new Error('busy');
      then: thrown(Error, busy);
      thrown(Error, busy);
    `,
  },
  {
    title: 'thrown claims a failed assert',
    source: feature`
      when: assert(1 > 2);
      then: thrown(AssertionError);
    `,
  },
  { title: 'thrown in expect', source: feature`expect: thrown(); // fails: misuse`, says: '`then`' },
  {
    title: "thrown with a function, as Jest's toThrow",
    source: feature`
      when: 1;
      then: thrown(() => JSON.parse('')); // fails: misuse
    `,
    says: 'goes in `when`',
  },
  {
    title: 'thrown with only a message',
    source: feature`
      when: JSON.parse('');
      then: thrown('JSON'); // fails: misuse
    `,
    says: "thrown(Error, 'JSON')",
  },
  {
    title: 'thrown with a class that is undefined',
    source: feature`
      const errors = {};
      when: JSON.parse('');
      then: thrown(errors.Missing); // fails: misuse
    `,
    says: 'undefined',
  },
  {
    title: 'thrown in a helper',
    source: members`
      says(text) {
        assert(this.error().message === text); // fails: condition
      }
      error() {
        return thrown(RangeError);
      }
      'a'() {
        when: throw new RangeError('x');
        then: this.says('x');
      }
      'b'() {
        when: throw new RangeError('y');
        then: this.says('x');
      }
    `,
    results: ['passes', 'fails: condition'],
  },
  {
    title: 'a helper with thrown that is not reached',
    source: members`
      says() {
        if (false) thrown();
        assert(true);
      }
      'it'() {
        when: throw new RangeError('x'); // fails: exception
        then: this.says();
      }
    `,
  },
];

/** `thrown` and `notThrown`, and the `when` block that they guard. */
export class ThrownSpec extends verdictsOf(CASES) {}
