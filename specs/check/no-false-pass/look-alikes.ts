import { feature, members, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Code that only looks like the language, and code that must stay as it is written. */
export const LOOK_ALIKES: Case[] = [
  {
    title: "a function of the user's that is named like thrown",
    source: feature`
      const thrown = () => false;
      expect: true;
      thrown(); // fails: condition
    `,
  },
  {
    title: "a function of the user's that is named like rewriteFunction",
    source: feature`
      const rewriteFunction = (work) => work();
      when: rewriteFunction(() => {
        1 === 2; // fails: misuse
      });
      then: true;
    `,
  },
  {
    title: "an object of the user's that is named like jest",
    source: feature`
      const jest = { mock: (work) => work() };
      when: jest.mock(() => {
        1 === 2; // fails: misuse
      });
      then: true;
    `,
  },
  {
    title: "an object of the user's that is named like console",
    source: feature`
      const console = { isOpen: () => false };
      expect: true;
      console.isOpen(); // fails: condition
    `,
  },
  {
    title: "a method of the user's that is named like throws",
    source: feature`
      const stub = {
        throws(work) {
          try {
            work();
          } catch {}
        },
      };
      when: stub.throws(() => assert(false)); // fails: condition
      then: true;
    `,
  },
  {
    title: 'a function that is sent away',
    source: text`
      function same(a, b) {
        [].includes(a);
        return a === b;
      }
      class Spec extends Specification {
        async 'it'() {
          expect: new Function('return ' + same)()(1, 1);
        }
      }
    `,
  },
  {
    title: 'a class in a callback',
    source: text`
      abstract class Contract extends Specification {
        'it'() {
          expect: this.size === 0; // fails: condition
        }
      }
      [0, 1].forEach((size) => {
        class Sized extends Contract { size = size; }
      });
    `,
    results: ['passes', 'fails: condition'],
  },
  {
    title: "a class whose base is a callback's parameter",
    source: text`
      abstract class Contract extends Specification {
        'it'() {
          expect: this.size === 0; // fails: condition
        }
      }
      [Contract].forEach((Base) => {
        class Sized extends Base { size = 1; }
      });
    `,
  },
  {
    title: 'classes in a function that is sent away',
    source: feature`
      const send = (work) => new Function('return ' + work)()();
      expect: send(() => {
        class A {}
        class B extends A {}
        return new B() instanceof A;
      });
    `,
  },
  {
    title: 'a field that is sent away',
    source: members`
      same = (a, b) => a === b;
      static log() {
        Math.abs(1);
      }
      'it'() {
        expect: new Function('return ' + this.same)()(1, 1);
      }
    `,
  },
  {
    title: 'a class with a variable for a base that is sent away',
    source: feature`
      const send = (work) => new Function('return ' + work)()();
      expect: send(() => {
        let A = Object;
        class B extends A {}
        return !!new B();
      });
    `,
  },
];
