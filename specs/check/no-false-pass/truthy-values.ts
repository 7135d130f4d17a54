import { feature, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Values and expressions that are truthy whatever was meant. */
export const TRUTHY_VALUES: Case[] = [
  {
    title: 'an error that is not thrown',
    source: feature`expect: new RangeError('no'); // fails: misuse`,
    says: 'fail(message)',
  },
  {
    title: 'a method beside !==',
    source: feature`
      const list = { size: () => 0 };
      expect: list.size !== 0; // fails: misuse
    `,
    says: 'Call it',
  },
  {
    title: 'an uncalled method before &&',
    source: feature`
      const list = { isEmpty: () => false };
      expect: list.isEmpty && true; // fails: misuse
    `,
    says: 'Call it',
  },
  {
    title: 'a function that guards its own call',
    source: feature`
      const a = { f: () => true };
      expect: a.f && a.f();
    `,
  },
  {
    title: 'an empty list that guards its own length',
    source: feature`
      const xs = [];
      expect: xs && xs.length === 0;
    `,
  },
  { title: 'an empty Set', source: feature`expect: new Set(); // fails: misuse`, says: '.size' },
  { title: 'an empty Map', source: feature`expect: new Map(); // fails: misuse`, says: '.size' },
  {
    title: 'an array of booleans',
    source: feature`expect: [1, 2].map((n) => n > 5); // fails: misuse`,
    says: '.every',
  },
  { title: 'an object literal', source: feature`expect: ({ a: 1 }); // fails: misuse`, says: 'equal' },
  { title: 'typeof alone', source: feature`expect: typeof 1; // fails: misuse`, says: "=== 'string'" },
  { title: 'an arrow function', source: feature`expect: () => false; // fails: misuse` },
  { title: 'a RegExp', source: feature`expect: /a/; // fails: misuse`, says: 'matching' },
  {
    title: 'a chain of comparisons',
    source: feature`
      const n = 9;
      expect: 1 < n < 3; // fails: misuse
    `,
    says: 'a < b && b < c',
  },
  {
    title: 'a bare alternative',
    source: feature`
      const n = 9;
      expect: n === 1 || 2; // fails: misuse
    `,
    says: 'Repeat the comparison',
  },
  {
    title: '!== and a literal array',
    source: feature`
      const xs = [];
      expect: xs !== []; // fails: misuse
    `,
    says: 'equal(',
  },
  {
    title: '!== NaN',
    source: feature`
      const n = NaN;
      expect: n !== NaN; // fails: misuse
    `,
    says: 'Number.isNaN',
  },
  {
    title: 'every with a block that compares',
    source: feature`
      expect: [1].every((n) => { // fails: misuse
        n > 5;
      });
    `,
    says: 'Put `return` before its verdict',
  },
  {
    title: 'an assignment in every',
    source: feature`expect: [{}].every((user) => user.id = 5); // fails: misuse`,
    says: '===',
  },
  {
    title: 'an assignment after &&',
    source: feature`
      let n;
      expect: true && (n = 2); // fails: misuse
    `,
    says: '===',
  },
  {
    title: 'an uncalled method in every',
    source: feature`expect: [{ isOk: () => false }].every((user) => user.isOk); // fails: misuse`,
    says: 'Call it',
  },
  { title: 'an iterator', source: feature`expect: 'a'.matchAll(/z/g); // fails: misuse`, says: 'iterator' },
  {
    title: 'an error of any name that is not thrown',
    source: text`
      class Refusal extends Error {}
      class Spec extends Specification {
        async 'it'() {
          expect: new Refusal(); // fails: misuse
        }
      }
    `,
  },
  { title: 'a new object in has', source: feature`expect: !new Set().has([1]); // fails: misuse`, says: 'containing' },
  {
    title: 'a new object in indexOf',
    source: feature`
      const gone = { id: 1 };
      expect: [{ id: 1 }].indexOf(gone) === -1; // fails: misuse
    `,
    says: 'containing',
  },
  {
    title: 'an object that was added and removed',
    source: feature`
      const item = {}, items = [item];
      when: items.pop();
      then: !items.includes(item);
    `,
  },
  {
    title: "a new object in a library's includes",
    source: feature`
      const area = { includes: ({ x }) => x < 5 };
      expect: !area.includes({ x: 9 });
    `,
  },
  {
    title: 'a default before a variable',
    source: feature`
      const size = 2, least = 5;
      expect: size ?? least > 5; // fails: misuse
    `,
    says: 'parentheses',
  },
  {
    title: 'a verdict with a comparison as its default',
    source: feature`
      const known = true, size = 2;
      expect: known ?? size > 5;
    `,
  },
  { title: 'an empty typed array', source: feature`expect: new Uint8Array(); // fails: misuse`, says: '.length' },
];
