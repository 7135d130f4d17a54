import { feature, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Matchers that are never consulted, or cannot tell. */
export const MATCHERS: Case[] = [
  {
    title: "a user's matcher need not consult all that it is made of",
    source: feature`
      const anyOf = (...ms) => satisfying((v) => ms.some((m) => v === equal(m)));
      expect: 1 === anyOf(equal(1), anyOf([equal(2)]));
    `,
  },
  {
    title: 'but it must consult one',
    source: feature`
      const not = (...ms) => satisfying((v) => !ms.includes(v));
      expect: 1 === not(equal(1)); // fails: misuse
    `,
    says: 'equal(m)',
  },
  {
    title: 'in its test, a matcher decides beside ===',
    source: text`
      const not = (m) => matcher({ name: 'not', test: (v) => v !== m }), notOne = not(equal(1));
      class Spec extends Specification {
        async 'it'() {
          expect: 1 === notOne; // fails: condition
        }
      }
    `,
  },
  { title: 'a test in parentheses', source: feature`expect: 1 === satisfying(((v) => v === 1),);` },
  {
    title: 'and the test is shown as written',
    source: feature`
      const limit = 2;
      expect: 1 === satisfying((v: number) => v === limit); // fails: condition
    `,
    says: 'expected satisfying((v: number) => v === limit), but',
  },
  {
    title: 'a function that makes no matcher must',
    source: feature`
      const at = (xs, x) => xs.indexOf(x);
      expect: at([1], equal(1)) === -1; // fails: misuse
    `,
    says: 'never consulted',
  },
  {
    title: 'containing finds the very instance',
    source: feature`
      class P { #n = 1; }
      const all = [new P(), new P()];
      expect: all === containing(all[1]);
    `,
  },
  {
    title: 'a misuse deep in a comparison has its line',
    source: feature`
      const all = [new Blob(['a'])];
      expect: all === containing(new Blob(['b'])); // fails: misuse
    `,
    says: 'cannot be compared',
  },
  { title: 'assert of a matcher', source: feature`expect: assert(equal(1)); // fails: misuse`, says: 'matcher' },
  {
    title: 'a matcher in includes, in assert',
    source: feature`expect: assert(![[1]].includes(equal([1]))); // fails: misuse`,
    says: 'identity',
  },
  {
    title: 'a matcher from a variable in has',
    source: feature`
      const one = equal([1]);
      expect: !new Set([[1]]).has(one); // fails: misuse
    `,
    says: 'never consulted',
  },
  {
    title: "a matcher given to Node's assert",
    source: feature`expect: nodeAssert.notEqual([1], equal([1])); // fails: misuse`,
    says: 'never consulted',
  },
  { title: 'a matcher that a short circuit skips', source: feature`expect: true || [1] === equal([2]);` },
  { title: 'a matcher beside >', source: feature`expect: !(1 > approx(2)); // fails: misuse` },
  {
    title: 'a matcher beside the operator in a callback',
    source: feature`expect: ![[1]].some((xs) => xs !== equal([1]));`,
  },
  {
    title: 'a matcher from a variable in a callback',
    source: feature`
      const one = like({ a: 1 });
      expect: ![{ a: 1 }].some((x) => x === one); // fails: condition
    `,
  },
  {
    title: 'a matcher that a helper is given',
    source: text`
      function differs(a, b) {
        return a !== b;
      }
      class Spec extends Specification {
        async 'it'() {
          const one = like({ a: 1 });
          expect: differs({ a: 1 }, one); // fails: condition
        }
      }
    `,
  },
  {
    title: 'a helper that asks whether it was given one',
    source: text`
      function isGiven(a) {
        return a !== undefined;
      }
      class Spec extends Specification {
        async 'it'() {
          const any = satisfying(() => true);
          expect: isGiven(any);
        }
      }
    `,
  },
  {
    title: 'a matcher in thrown',
    source: feature`
      when: new URL('');
      then: thrown(like({ code: 'ERR_INVALID_URL' }));
      thrown(TypeError, containing('URL'));
    `,
  },
  {
    title: 'one that differs',
    source: feature`
      when: new URL('');
      then: thrown(TypeError, like({ code: 'OTHER' })); // fails: condition
    `,
    says: "code: expected 'OTHER'",
  },
  {
    title: 'a negated one about the message',
    source: feature`
      when: new URL('');
      then: thrown(TypeError, not(containing('URL'))); // fails: condition
    `,
  },
  {
    title: 'a negated one about the error',
    source: feature`
      when: new URL('');
      then: thrown(not(like({ code: 'ERR_INVALID_URL' }))); // fails: condition
    `,
  },
  {
    title: 'an instance that is searched for items',
    source: feature`
      class Statement {
        all() {
          return [{ a: 1 }];
        }
      }
      expect: new Statement() !== containing({ a: 1 }); // fails: misuse
    `,
  },
  {
    title: 'a URL beside its text',
    source: feature`expect: new URL('http://a/') !== equal('http://a/'); // fails: misuse`,
  },
];
