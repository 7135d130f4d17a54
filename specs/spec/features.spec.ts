import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'two features of one name',
    source: members`
      'it'() {
        expect: false;
      }
      'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: 'two members',
  },
  {
    title: 'a helper that hides a feature',
    source: members`
      it() {
        expect: false;
      }
      it() {} // fails: misuse
    `,
    says: 'two members',
  },
  {
    title: 'a feature in a plain class',
    source: text`
      class Spec {
        'it'() { // fails: misuse
          expect: true;
        }
      }
    `,
    says: 'extends Specification',
  },
  {
    title: 'a feature in an object',
    source: text`
      const spec = {
        'adds up'() { // fails: misuse
          given: 1;
          expect: false;
          expect: false;
        },
      };
      class Spec extends Specification {
        async 'it'() {
          expect: true;
        }
      }
    `,
    results: ['passes', 'fails: misuse'],
    says: 'no method of a class',
  },
  {
    title: 'blocks in a function that nothing calls',
    source: text`
      class Spec extends Specification {
        async 'it'() {
          expect: true;
        }
      }
      function adds() { // fails: misuse
        expect: false;
      } // the end
    `,
    results: ['passes', 'fails: misuse'],
    says: 'no method of a class',
  },
  {
    title: 'blocks in a function that a feature calls',
    source: text`
      class Spec extends Specification {
        async 'it'() {
          expect: true;
          void adds();
        }
      }
      function adds() {
        expect: false; // fails: misuse
      }
    `,
    says: 'only in a method',
  },
  {
    title: 'a feature of a base that was not compiled',
    source: text`
      const Base = new Function(
        'S',
        'return class Base extends S { "is empty"() { expect' +
          ': false } helper() { return { expect: 1,\n then: 2 } } }'
      )(Specification);
      class Spec extends Base { // fails: misuse
        'it'() {
          expect: true;
        }
      }
    `,
    results: ['fails: misuse', 'passes'],
    says: 'inherited from Base',
  },
  {
    title: 'a specification without features',
    source: text`
      class Spec extends Specification { // fails: misuse
        helper() {}
      }
    `,
    says: 'no features',
  },
  {
    title: 'a base with only helpers',
    source: text`
      class Base extends Specification {
        one() {
          return 1;
        }
      }
      class Spec extends Base {
        'it'() {
          expect: this.one();
        }
      }
    `,
  },
  {
    title: 'a static feature',
    source: members`
      static 'it'() { // fails: misuse
        expect: true;
      }
    `,
    says: 'static',
  },
  {
    title: 'a feature in a field',
    source: members`
      'it' = () => { // fails: misuse
        expect: true;
      };
    `,
    says: 'not a field',
  },
  {
    title: 'a generator feature',
    source: members`
      *it() { // fails: misuse
        expect: false;
      }
    `,
    says: 'generator',
  },
  {
    title: 'a computed name',
    source: members`
      ['a' + 1]() { // fails: misuse
        expect: true;
      }
    `,
    says: 'written out',
  },
  {
    title: 'a specification defined in a feature',
    source: feature`
      given: 1;
      class Inner extends Specification { // fails: misuse
        'x'() {
          expect: false;
        }
      }
      expect: true;
    `,
    says: 'top level',
  },
  {
    title: 'specifications from a loop',
    source: text`
      for (const n of [1, 2]) {
        class Spec extends Specification {
          'it'() {
            expect: n === 1; // fails: condition
          }
        }
      }
    `,
    results: ['passes', 'fails: condition'],
  },
  {
    title: 'an override replaces a feature',
    source: text`
      abstract class Base extends Specification {
        'it'() {
          expect: false;
        }
      }
      class Spec extends Base {
        'it'() {
          expect: true;
        }
      }
    `,
  },
  {
    title: 'a mixin',
    source: text`
      const withOne = (Base) => class extends Base {
        'it'() {
          expect: this.n === 1;
        }
      };
      class Spec extends withOne(Specification) {
        n = 1;
      }
    `,
  },
  {
    title: '__dirname in an ES module',
    source: feature`expect: __dirname.length > 0; // fails: exception`,
    says: 'import.meta.dirname',
  },
  {
    title: 'output is what the feature printed',
    source: feature`
      when: console.log('a');
      process.stderr.write('b');
      then: output() === 'a\nb';
    `,
  },
  {
    title: 'a thrown string',
    source: members`
      async 'it'() { // fails: exception
        expect: true;
        throw 'text';
      }
    `,
    says: "'text'",
  },
  {
    title: 'a rejection that nobody awaits',
    source: feature`
      when: Promise.reject(new Error('lost')); // fails: exception
      then: true;
    `,
    says: 'lost',
  },
  {
    title: 'a source that holds the prefix of generated names',
    source: feature`
      const $tv = 1, $tvC = 2;
      expect: $tv + $tvC === 3;
    `,
  },
  {
    title: 'code without any space',
    source: [
      'class Spec extends Specification{it(){',
      'let n=0;const m=mock();when:n=m.a()+m.b();',
      'then:1*m.a()>>1;1*m.b()>>2;n===old(n)+x;',
      'cleanup:n=0;where:x=each([3])}}',
    ].join(''),
  },
];

/** What is a specification, and what is a feature. */
export class FeaturesSpec extends verdictsOf(CASES) {}
