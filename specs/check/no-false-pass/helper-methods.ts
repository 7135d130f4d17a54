import { members, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Helpers on `this`, and the verdicts that they drop. */
export const HELPER_METHODS: Case[] = [
  {
    title: 'a helper that passes on a helper without a value',
    source: members`
      a = () => this.b();
      b() {
        return this.c();
      }
      c() {
        if (false) throw 1;
      }
      'it'() {
        expect: this.a();
      }
    `,
  },
  {
    title: 'a helper that passes on a value',
    source: members`
      a() {
        return this.b();
      }
      b() {
        return new Map().get(1);
      }
      'it'() {
        expect: this.a(); // fails: condition
      }
    `,
    says: 'returned undefined',
  },
  {
    title: 'a helper that calls itself',
    source: members`
      a(n) {
        if (n) return this.a(n - 1);
        return new Map().get(1);
      }
      'it'() {
        expect: this.a(2); // fails: condition
      }
    `,
  },
  {
    title: 'a helper that is declared void',
    source: members`
      a(): Promise<void> {
        return Promise.resolve().then(() => assert(true));
      }
      async 'it'() {
        expect: await this.a();
      }
    `,
  },
  {
    title: "only a helper with Node's assertion",
    source: members`
      same() {
        nodeAssert.equal(1, 1);
      }
      'it'() {
        expect: this.same();
      }
    `,
  },
  {
    title: 'only a helper that throws',
    source: members`
      #sane() {
        if (!1) throw new Error();
      }
      'it'() {
        expect: this.#sane();
      }
    `,
  },
  {
    title: 'a helper whose callback returns a value',
    source: members`
      same() {
        assert([1].map((n) => {
          return n;
        }).length);
      }
      'it'() {
        expect: this.same();
      }
    `,
  },
  {
    title: 'a generator for a helper',
    source: members`
      *checks() {
        assert(false);
      }
      'it'() {
        expect: this.checks(); // fails: misuse
      }
    `,
    says: 'iterator',
  },
  {
    title: 'a generator for setup',
    source: members`
      *setup() {} // fails: misuse
      'it'() {
        expect: true;
      }
    `,
    results: ['fails: misuse', 'passes'],
    says: 'generator',
  },
  {
    title: 'a helper that drops a false search',
    source: members`
      shows(part) {
        'text'.includes(part); // fails: misuse
      }
      'it'() {
        expect: true;
        this.shows('z');
      }
    `,
    says: '`return`',
  },
  {
    title: 'a helper that drops a true search',
    source: members`
      shows(part) {
        'text'.includes(part);
      }
      'it'() {
        expect: true;
        this.shows('t');
      }
    `,
  },
  {
    title: 'a helper that drops a property',
    source: members`
      user = {};
      isAdmin() {
        this.user.admin; // fails: misuse
      }
      'it'() {
        expect: true;
        this.isAdmin();
      }
    `,
  },
  {
    title: "a helper that drops a function's verdict",
    source: text`
      const isOdd = (n) => n % 2 === 1;
      class Spec extends Specification {
        odd(n) {
          isOdd(n); // fails: misuse
        }
        'it'() {
          expect: true;
          this.odd(2);
        }
      }
    `,
  },
  {
    title: 'a helper that drops it one call further down',
    source: members`
      inner() {
        [].includes(1); // fails: misuse
      }
      outer() {
        assert(true);
        this.inner();
      }
      'it'() {
        expect: this.outer();
      }
    `,
  },
  {
    title: 'a helper that acts and then checks',
    source: members`
      gone(set) {
        set.delete(1);
        assert(set.size === 0);
      }
      'it'() {
        expect: this.gone(new Set());
      }
    `,
  },
  {
    title: 'a helper that drops a value in when',
    source: members`
      forget() {
        new Set().has(1);
      }
      'it'() {
        when: this.forget();
        then: true;
      }
    `,
  },
];
