import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'super.setup()',
    source: text`
      abstract class Base extends Specification {
        setup() {}
      }
      class Spec extends Base {
        setup() {
          super.setup(); // fails: misuse
        }
        'it'() {
          expect: true;
        }
      }
    `,
    says: 'twice',
  },
  {
    title: 'super.setup.call()',
    source: text`
      class Base extends Specification {
        setup() {}
      }
      class Spec extends Base {
        setup() {
          super.setup.call(this); // fails: misuse
        }
        'it'() {
          expect: true;
        }
      }
    `,
    says: 'twice',
  },
  {
    title: 'super.cleanup() in a class that is no specification',
    source: text`
      class A {
        cleanup() {
          return 1;
        }
      }
      class B extends A {
        cleanup() {
          return super.cleanup();
        }
      }
      class Spec extends Specification {
        async 'it'() {
          expect: new B().cleanup() === 1;
        }
      }
    `,
  },
  {
    title: 'a field that throws',
    source: members`
      field = JSON.parse(''); // fails: exception
      'it'() {
        expect: true;
      }
    `,
  },
  {
    title: 'cleanup() after a failed setup()',
    source: members`
      setup() {
        throw new Error('first'); // fails: exception
      }
      cleanup() {
        throw new Error('second'); // fails: exception
      }
      'it'() {
        expect: true;
      }
    `,
  },
  {
    title: 'a failed setupSpec fails each feature',
    source: members`
      static setupSpec() {
        throw new Error('down'); // fails: exception
      }
      'a'() {
        expect: true;
      }
      'b'() {
        expect: true;
      }
    `,
    results: ['fails: exception', 'fails: exception'],
    says: 'down',
  },
  {
    title: 'a failed cleanupSpec fails the run',
    source: members`
      'a'() {
        expect: true;
      }
      static cleanupSpec() {
        throw new Error('down'); // fails: exception
      }
    `,
    results: ['passes', 'fails outside features: exception'],
  },
  {
    title: 'the error of cleanup comes second',
    source: feature`
      expect: false; // fails: condition
      cleanup: JSON.parse(''); // fails: exception
    `,
  },
  {
    title: 'cleanup sees undefined for what was not reached',
    source: feature`
      given: const_(); // fails: exception
      const a = 1;
      let b = 2;
      class C {}
      expect: true;
      cleanup: fail([a, b, C].map(String).join()); // fails: condition
    `,
    says: 'undefined,undefined,undefined',
  },
  {
    title: 'cleanup shares its variables with closures',
    source: feature`
      let open = true;
      const isOpen = () => open;
      expect: isOpen();
      cleanup: open = false;
      assert(!isOpen());
    `,
  },
  {
    title: 'cleanup awaits, and has this',
    source: members`
      n = 1;
      async 'it'() {
        expect: true;
        cleanup: await 0;
        assert(this.n === 2); // fails: condition
      }
    `,
  },
  {
    title: 'using outlives cleanup',
    source: members`
      log = [];
      cleanup() {
        assert(this.log.join() === 'block,b,a');
      }
      'it'() {
        using a = { [Symbol.dispose]: () => this.log.push('a') },
          b = { [Symbol.dispose]: () => this.log.push('b') };
        expect: true;
        cleanup: this.log.push('block');
      }
    `,
  },
  {
    title: 'using in when lasts into then',
    source: feature`
      let open = true;
      when: 'it opens';
      await using door = { [Symbol.asyncDispose]: async () => { open = false; } };
      then: notThrown();
      open;
    `,
  },
];

/** Set-up and clean-up. */
export class FixturesSpec extends verdictsOf(CASES) {}
