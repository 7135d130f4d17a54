import { feature, members, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Failures that a `catch`, `thrown`, a skip or a plugin might undo. */
export const CATCHING: Case[] = [
  {
    title: 'an exception in verifyAll, caught',
    source: feature`
      const r = {};
      expect: true;
      try {
        verifyAll(() => {
          r.tags.includes(1); // fails: exception
          r.n === 2;
        });
      } catch {}
    `,
  },
  {
    title: 'a skip after a failed try',
    source: members`
      static tries = 0;
      @retry(1)
      'it'() {
        if (Spec.tries++) skipNow('down');
        expect: false; // fails: condition
      }
    `,
  },
  {
    title: 'catch around assert',
    source: feature`
      when: try {
        assert(1 > 2); // fails: condition
      } catch {}
      then: true;
    `,
  },
  {
    title: 'catch around fail',
    source: feature`
      expect: try {
        fail('no'); // fails: condition
      } catch {}
      true;
    `,
  },
  {
    title: "catch around Node's assertion",
    source: feature`
      expect: try {
        nodeAssert.equal(1, 2); // fails: condition
      } catch {}
      true;
    `,
  },
  {
    title: 'catch around a comparison that throws',
    source: feature`
      const a = null;
      expect: try {
        a.b === 1; // fails: exception
      } catch {}
      true;
    `,
  },
  {
    title: 'catch around a call that throws',
    source: feature`
      expect: try {
        JSON.parse('');
        fail('no');
      } catch (error) {
        error instanceof SyntaxError;
      }
    `,
  },
  {
    title: 'catch around a misuse',
    source: feature`
      expect: try {
        Promise.resolve(); // fails: misuse
      } catch {}
      true;
    `,
  },
  {
    title: 'thrown around a misuse',
    source: text`
      function helper() {
        1 === 2; // fails: misuse
      }
      class Spec extends Specification {
        async 'it'() {
          when: helper();
          then: thrown();
        }
      }
    `,
  },
  {
    title: '@pending around a misuse',
    source: members`
      @pending('later')
      'it'() {
        expect: Promise.resolve(); // fails: misuse
      }
    `,
  },
  {
    title: 'a plugin that says continue',
    source: feature`
      autoCleanup(use({ onFail: () => 'continue' }), (stop) => stop());
      expect: 1 > 2; // fails: condition
      assert(2 > 3); // fails: condition
    `,
  },
  {
    title: 'a failed assert after the end',
    source: feature`
      when: setTimeout(
        () => assert(1 > 2), // fails: condition
        20
      );
      then: true;
    `,
    results: ['passes', 'fails outside features: condition'],
  },
  {
    title: 'a skip after a failure',
    source: feature`
      expect: check(1 > 2); // fails: condition
      skipNow('never mind');
    `,
  },
  {
    title: 'thrown around fail',
    source: feature`
      when: Math.abs(1);
      fail('should have thrown'); // fails: condition
      then: thrown(Error);
    `,
  },
  {
    title: 'thrown around verifyAll',
    source: feature`
      when: verifyAll(() => {
        1 > 2; // fails: condition
      });
      then: thrown();
    `,
  },
  {
    title: 'a choice between two checks',
    source: feature`
      when: if (bad) JSON.parse('');
      then: bad ? thrown(SyntaxError, undefined) : notThrown();
      where: bad = each([true, false]);
    `,
    results: ['passes', 'passes'],
  },
  {
    title: "an assertion that Node's throws expects",
    source: feature`expect: nodeAssert.throws(() => nodeAssert(1 > 2));`,
  },
];
