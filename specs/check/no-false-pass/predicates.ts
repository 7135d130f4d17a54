import { feature, members, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** The callback of `satisfying`. */
export const PREDICATES: Case[] = [
  {
    title: 'a predicate of conditions',
    source: feature`
      expect: 3 === satisfying((n) => {
        n > 1;
        n < 5;
      });
      7 !== satisfying((n) => {
        n > 1;
        n < 5;
      });
    `,
  },
  {
    title: 'one that refuses shows its diagram',
    source: feature`
      expect: 7 === satisfying((n) => { // fails: condition
        n > 1;
        n < 5;
      });
    `,
    says: '7 false',
  },
  {
    title: 'a predicate that is one assertion',
    source: feature`expect: 3 !== satisfying((n) => nodeAssert.equal(n, 3)); // fails: condition`,
  },
  {
    title: 'a predicate that is a helper',
    source: members`
      isThree(n) {
        assert(n === 3);
      }
      'it'() {
        expect: 3 !== satisfying((n) => this.isThree(n)); // fails: condition
      }
    `,
  },
  {
    title: 'a predicate by name that asserts',
    source: text`
      function isThree(n) {
        assert([n].some((x) => {
          return x === 3;
        }));
      }
      class Spec extends Specification {
        async 'it'() {
          expect: 3 === satisfying(isThree);
          4 !== satisfying(isThree);
        }
      }
    `,
  },
  {
    title: 'a predicate that asserts and returns still fails',
    source: feature`
      expect: 4 !== satisfying((n) => {
        assert(n === 3); // fails: condition
        return true;
      });
    `,
  },
  {
    title: 'a predicate that gives a missing property',
    source: feature`expect: ({}) !== satisfying((it) => it.admin);`,
  },
  {
    title: 'a predicate that keeps its argument',
    source: feature`
      let kept;
      expect: 3 === satisfying((n) => (kept = n));
      kept === 3;
    `,
  },
  {
    title: "a predicate's checks are not the feature's",
    source: members`
      async 'it'() { // fails: misuse
        const m = mock();
        m.f(satisfying((n) => {
          n > 0;
        })) >> 1;
        expect: void m.f(1);
      }
    `,
    says: 'No check ran',
  },
];
