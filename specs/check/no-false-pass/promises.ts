import { feature, members, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Promises, which are truthy however they settle. */
export const PROMISES: Case[] = [
  { title: 'a promise', source: feature`expect: Promise.resolve(false); // fails: misuse`, says: 'await' },
  {
    title: 'a thenable',
    source: feature`
      const later = { then() {} };
      expect: later; // fails: misuse
    `,
    says: 'await',
  },
  {
    title: 'a promise before &&',
    source: feature`
      const ready = async () => false;
      expect: ready() && true; // fails: misuse
    `,
    says: 'await',
  },
  {
    title: 'a promise under !!',
    source: feature`
      const ready = async () => false;
      expect: !!ready(); // fails: misuse
    `,
    says: 'await',
  },
  {
    title: 'a promise as the test of ?:',
    source: feature`
      const ready = async () => false;
      expect: ready() ? true : false; // fails: misuse
    `,
    says: 'await',
  },
  {
    title: 'a promise as the test of if',
    source: feature`
      const ready = async () => false;
      expect: true;
      if (!ready()) fail('late'); // fails: misuse
    `,
    says: 'await',
  },
  {
    title: 'a call as the test of if',
    source: feature`
      const ready = () => [];
      expect: if (ready()) true;
      else false;
    `,
  },
  {
    title: 'a property of a promise',
    source: feature`
      const load = async () => ({ error: 1 });
      expect: !load().error; // fails: misuse
    `,
    says: '(await …).error',
  },
  {
    title: 'a property that a promise has',
    source: feature`
      const start = () => Object.assign(Promise.resolve(), { pid: 7 });
      expect: start().pid === 7;
    `,
  },
  {
    title: 'a promise beside !==',
    source: feature`
      const size = async () => 0;
      expect: size() !== 0; // fails: misuse
    `,
    says: 'await',
  },
  {
    title: 'a cached promise is not undefined',
    source: feature`
      const cache = new Map([[1, Promise.resolve()]]);
      expect: cache.get(1) !== undefined;
    `,
  },
  {
    title: 'an array of promises',
    source: feature`expect: [1].map(async (n) => n > 5); // fails: misuse`,
    says: 'Promise.all',
  },
  {
    title: 'every with an async callback',
    source: feature`expect: [1].every(async (n) => n > 5); // fails: misuse`,
    says: 'verifyEach',
  },
  {
    title: 'some with an async callback',
    source: feature`expect: [1].some(async (n) => n > 5); // fails: misuse`,
    says: 'verifyEach',
  },
  {
    title: 'every with an async function by name',
    source: feature`
      const big = async (n) => n > 5;
      expect: [1].every(big); // fails: misuse
    `,
    says: 'verifyEach',
  },
  {
    title: 'an async filter in an awaited chain',
    source: text`
      import { Readable } from 'node:stream';
      class Spec extends Specification {
        async 'it'() {
          expect: (await Readable.from([1, 2]).filter(async (n) => n > 1).toArray()).length === 1;
        }
      }
    `,
  },
  {
    title: "an async filter in an array's awaited chain",
    source: feature`expect: await [1].filter(async (n) => n > 5).includes(1); // fails: misuse`,
    says: 'verifyEach',
  },
  {
    title: 'an async filter before a property',
    source: feature`expect: await [1].filter(async (n) => n > 1).length; // fails: misuse`,
    says: 'verifyEach',
  },
  {
    title: 'an async helper without await',
    source: members`
      async verifyIt() {
        assert(true);
      }
      'it'() {
        expect: this.verifyIt(); // fails: misuse
      }
    `,
    says: 'await',
  },
  {
    title: "Node's rejects without await",
    source: feature`expect: nodeAssert.rejects(Promise.reject(new Error())); // fails: misuse`,
    says: 'await',
  },
  {
    title: 'assert of an async call',
    source: feature`
      const ready = async () => false;
      expect: assert(ready()); // fails: misuse
    `,
    says: 'await',
  },
  {
    title: 'assert of a promise in a variable',
    source: feature`
      const pending = Promise.resolve();
      expect: assert(pending);
    `,
  },
  {
    title: "an array's every, awaited",
    source: feature`expect: await [1].every(async (n) => n > 5); // fails: misuse`,
    says: 'verifyEach',
  },
  {
    title: "a library's async every",
    source: feature`
      const rows = { every: async (test) => await test(1) };
      expect: await rows.every(async (n) => n > 0);
    `,
  },
  {
    title: 'an operand whose name is part of a later one',
    source: feature`
      const ready = async () => false, already = () => true;
      expect: ready() && already(); // fails: misuse
    `,
  },
  {
    title: 'a promise that is kept and never used',
    source: feature`
      const m = mock(),
        run = async () => {
          await 0;
          m.send();
        };
      when: 'it starts';
      const done = run(); // fails: misuse
      then: 0 * m.send();
    `,
    says: '`await`',
  },
  {
    title: 'a promise that is only compared with null',
    source: feature`
      const load = async () => null, user = load();
      expect: user !== null; // fails: misuse
    `,
    says: '`await`',
  },
  {
    title: 'a promise in a constant',
    source: feature`
      const load = async () => ({ error: 1 }), result = load();
      expect: result.error === undefined; // fails: misuse
    `,
    says: '(await …).error',
  },
  {
    title: 'eventually with a call that gives a promise',
    source: feature`
      let tries = 0;
      const isUp = async () => ++tries > 2;
      expect: await eventually(() => isUp());
      tries === 3;
    `,
  },
  {
    title: 'verifyEach with one',
    source: feature`
      const isOne = async (n) => n === 1;
      expect: await verifyEach([1, 2], (n) => isOne(n)); // fails: condition
    `,
  },
];
