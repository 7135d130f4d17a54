import { feature, members, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** The habits of other frameworks. */
export const HABITS: Case[] = [
  {
    title: "Jest's expect without a matcher",
    source: feature`
      const expect = (value) => ({ toBe() {} });
      expect: expect(1 === 2); // fails: misuse
    `,
    says: 'without a matcher',
  },
  {
    title: "Jest's expect, which is not there",
    source: feature`expect: expect(1).toBe(1); // fails: exception`,
    says: 'plain expression',
  },
  {
    title: "Jest's done",
    source: members`
      'it'(done) { // fails: misuse
        expect: true;
      }
    `,
    says: 'async',
  },
  {
    title: "Jest's beforeEach",
    source: members`
      beforeEach() {} // fails: misuse
      'it'() {
        expect: true;
      }
    `,
    results: ['fails: misuse', 'passes'],
    says: 'setup()',
  },
  {
    title: 'setupSpec without static',
    source: members`
      setupSpec() {} // fails: misuse
      'it'() {
        expect: true;
      }
    `,
    results: ['fails: misuse', 'passes'],
    says: 'static setupSpec()',
  },
  {
    title: 'assert with two values',
    source: feature`expect: assert(Math.abs(1), 2); // fails: misuse`,
    says: 'actual === expected',
  },
  { title: 'assert with the message first', source: feature`expect: assert('equal', 1 === 2); // fails: misuse` },
  {
    title: 'console.assert',
    source: feature`
      expect: true;
      console.assert(false); // fails: misuse
    `,
    says: 'only prints',
  },
  {
    title: "a verdict that supertest's expect ignores",
    source: feature`
      const request = { expect: async (check) => check({ status: 500, headers: {}, body: {} }) };
      when: await request.expect((response) => response.status === 200); // fails: misuse
      then: true;
    `,
    says: 'assert()',
  },
  {
    title: "a helper that awaits supertest's expect",
    source: text`
      const get = () => ({ expect: async () => {} });
      async function gone() {
        await get().expect(404);
      }
      class Spec extends Specification {
        async 'it'() {
          expect: await gone();
        }
      }
    `,
  },
  {
    title: "a named callback of supertest's expect",
    source: text`
      const isUp = (response) =>
          response.status === 200, // fails: misuse
        get = () => ({ expect: async (test) => [test({ status: 500, headers: {}, body: {} })] });
      class Spec extends Specification {
        async 'it'() {
          expect: await get().expect(isUp);
        }
      }
    `,
  },
];
