import { feature, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Functions that are taken for assertions, by their name or by what they do. */
export const ASSERTION_FUNCTIONS: Case[] = [
  {
    title: 'an optional call of a missing assertion',
    source: feature`
      const assertIt = undefined;
      expect: assertIt?.(); // fails: condition
    `,
  },
  {
    title: 'a name that only starts like expect',
    source: feature`
      const expected = new Map();
      expect: expected.get(1); // fails: condition
    `,
    says: 'void',
  },
  {
    title: 'a function named as an assertion that drops its verdict',
    source: text`
      function expectShown(part) {
        'text'.includes(part); // fails: misuse
      }
      class Spec extends Specification {
        async 'it'() {
          expect: expectShown('z');
        }
      }
    `,
  },
  {
    title: 'a function named as an assertion that looks something up',
    source: text`
      const verifyToken = (token) => new Map().get(token);
      class Spec extends Specification {
        async 'it'() {
          expect: verifyToken('a'); // fails: condition
        }
      }
    `,
  },
  {
    title: 'one that gives true on one path only',
    source: text`
      function verifyCode(code) {
        if (code) return true;
      }
      class Spec extends Specification {
        async 'it'() {
          expect: verifyCode(''); // fails: condition
        }
      }
    `,
  },
  {
    title: 'the same as a predicate',
    source: text`
      const verifyCode = (code) => code === 'a';
      class Spec extends Specification {
        async 'it'() {
          expect: 'b' === satisfying((code) => verifyCode(code)); // fails: condition
        }
      }
    `,
  },
  {
    title: 'a function of any name that asserts',
    source: text`
      function same(a, b) {
        assert(a === b);
      }
      class Spec extends Specification {
        async 'it'() {
          expect: same(1, 1);
        }
      }
    `,
  },
  {
    title: 'a function of any name that throws',
    source: text`
      function sane(n) {
        if (!n) throw new Error();
      }
      class Spec extends Specification {
        async 'it'() {
          expect: sane(1);
        }
      }
    `,
  },
  {
    title: 'a function that does neither',
    source: text`
      function work() {
        Math.abs(1);
      }
      class Spec extends Specification {
        async 'it'() {
          expect: true;
          work(); // fails: condition
        }
      }
    `,
  },
  {
    title: 'a look-up that asserts on its way',
    source: text`
      function find(id) {
        assert(id);
        return new Map().get(id);
      }
      class Spec extends Specification {
        async 'it'() {
          expect: find(1); // fails: condition
        }
      }
    `,
  },
  {
    title: "a page object's method that asserts",
    source: text`
      class Page {
        isOpen() {
          assert(true);
        }
      }
      class Spec extends Specification {
        async 'it'() {
          const page = new Page();
          expect: page.isOpen();
        }
      }
    `,
  },
  {
    title: "a page object's method that does not",
    source: text`
      class Page {
        open() {}
      }
      class Spec extends Specification {
        async 'it'() {
          const page = new Page();
          expect: true;
          page.open(); // fails: condition
        }
      }
    `,
  },
  {
    title: "a library's call whose callback asserts",
    source: feature`
      const scheduler = { run: (work) => work() };
      expect: scheduler.run(() => {
        assert(true);
      });
    `,
  },
  {
    title: "a page object's method that is named as an assertion",
    source: feature`
      const page = { expectOpen() {} };
      expect: page.expectOpen();
    `,
  },
  {
    title: 'a function named as an assertion that passes on nothing',
    source: text`
      const same = (a, b) => {
          if (a !== b) throw a;
        },
        expectOne = (n) => [n].forEach((x) => same(x, 1));
      class Spec extends Specification {
        async 'it'() {
          expect: expectOne(1);
        }
      }
    `,
  },
  {
    title: 'a Map that is named as an assertion',
    source: feature`
      const verifyResults = new Map();
      expect: verifyResults.get('a'); // fails: condition
    `,
  },
];
