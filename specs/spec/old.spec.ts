import { feature } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'old as a deep copy',
    source: feature`
      const cart = { items: [1] };
      when: cart.items.push(2);
      then: cart !== equal(old(cart));
      cart !== like({ items: old(cart.items) });
      old(cart) === cart;
    `,
  },
  {
    title: 'old in a callback',
    source: feature`
      let n = 1;
      when: n++;
      then: verifyAll(() => {
        n === old(n) + 1;
      });
      [n].every((m) => m > old(n));
    `,
  },
  {
    title: 'old that awaits',
    source: feature`
      let n = 1;
      const read = async () => n;
      when: n++;
      then: old(await read()) === 1;
    `,
  },
  {
    title: 'old outside then',
    source: feature`
      let n = 1;
      expect: old(n) === 1; // fails: misuse
    `,
    says: '`then`',
  },
  {
    title: 'old of a later variable',
    source: feature`
      when: 'declared';
      const n = 1;
      then: old(n) === 1; // fails: misuse
    `,
    says: 'declared later',
  },
  {
    title: 'old in a loop',
    source: feature`
      let n = 1;
      when: n++;
      then: for (const a of [1])
        old(n) === a; // fails: misuse
    `,
    says: 'loop',
  },
  {
    title: 'a property of old is read before when',
    source: feature`
      const xs = [];
      when: xs.push(1);
      then: old(xs).length === xs.length; // fails: condition
    `,
  },
  {
    title: 'so is a path',
    source: feature`
      const o = { a: { n: 1 } };
      when: o.a.n++;
      then: old(o).a.n === 1 && (old(o) as any)?.['a']!.n === 1;
    `,
  },
  {
    title: 'and one that a matcher gets is copied',
    source: feature`
      const o = { xs: [] };
      when: o.xs.push(1);
      then: o.xs === equal(old(o).xs); // fails: condition
    `,
  },
  {
    title: 'old beside a matcher is copied',
    source: feature`
      const o = { a: [] };
      when: o.a.push(1);
      then: old(o).a === equal(o.a); // fails: condition
    `,
  },
  {
    title: 'a changed old object as an argument',
    source: feature`
      const o = {};
      when: o.z = 1;
      then: JSON.stringify(old(o)) === JSON.stringify(o); // fails: misuse
    `,
    says: 'has changed',
  },
  {
    title: 'a changed old object in a variable',
    source: feature`
      const o = {};
      when: o.z = 1;
      then: 'it is as it was';
      const before = old(o); // fails: misuse
      o === equal(before);
    `,
    says: 'has changed',
  },
  {
    title: 'an old object that was replaced',
    source: feature`
      let o = { n: 1 };
      when: o = { n: 2 };
      then: JSON.stringify(old(o)) === '{"n":1}';
    `,
  },
  {
    title: 'a changed old object by identity',
    source: feature`
      const o = {}, m = mock();
      when: m.f(o);
      o.z = 1;
      then: o === old(o) && [o].includes(old(o));
      1 * m.f(old(o));
    `,
  },
  {
    title: 'old in a line with an answer',
    source: feature`
      const o = { b: 1 }, m = mock();
      when: 'it is called';
      const got = m.f(o.b++);
      then: 1 * m.f(old(o.b)) >> returns(old(o).b + 4);
      got === 5;
    `,
  },
  {
    title: 'a method of an old string',
    source: feature`
      const o = { s: 'a' };
      when: o.s = 'b';
      then: old(o).s.toUpperCase() === 'A';
    `,
  },
  {
    title: 'a method of an old object',
    source: feature`
      const o = { xs: [] };
      when: o.xs.push(1);
      then: old(o).xs.includes(1); // fails: misuse
    `,
    says: 'inside',
  },
  {
    title: 'a computed key of an old object',
    source: feature`
      const xs = [1], i = 0;
      when: xs[0]++;
      then: old(xs)[i] === xs[i]; // fails: misuse
    `,
    says: 'inside',
  },
  {
    title: 'old of private state',
    source: feature`
      class Box {
        #n = 0;
        equals(other) {
          return this.#n === other.#n;
        }
        add() {
          this.#n++;
        }
      }
      const box = new Box();
      when: box.add();
      then: box === equal(old(box)); // fails: misuse
    `,
    says: 'private',
  },
];

/** The value that an expression had before `when`. */
export class OldSpec extends verdictsOf(CASES) {}
