import fc from 'fast-check';
import { Specification, each, table } from 'tuvok';
import { isEqual } from '../../src/match/equality.js';
import { deepCopy } from '../../src/match/deep-copy.js';
import { numbers } from '../print/support.js';
import { Account, READABLE, UNREADABLE, anyValue } from './values.js';

export class SnapshotSpec extends Specification {
  'compares as the original: #name'(name: string, make: (n: number) => unknown) {
    expect: for (const budget of [Infinity, 1000]) {
      isEqual(deepCopy(make(1), budget), make(1));
      !isEqual(deepCopy(make(1), budget), make(2));
    }

    where: [name, make] = each(Object.entries(READABLE));
  }

  'equals its original although unreadable: #name'(name: string, make: () => unknown) {
    const value = make();

    expect: isEqual(deepCopy([value]), [value]);

    where: [name, make] = each(Object.entries(UNREADABLE));
  }

  'any value equals its snapshot, whatever the budget'() {
    const samples = fc.sample(fc.tuple(anyValue, fc.nat(20)), { seed: 4, numRuns: 1000 });

    expect: samples.every(([value, budget]) => isEqual(deepCopy(value, budget), value));
  }

  'a later change does not reach it'(make: () => any, change: (value: any) => unknown) {
    const value = make();
    const copy = deepCopy(value);

    when: change(value);
    then: !isEqual(copy, value);
    isEqual(copy, make());

    where: [make, change] = each<[() => any, (value: any) => unknown]>([
      [() => ({ a: [{ n: 1 }] }), (value) => value.a[0].n++],
      [() => new Map([[{ n: 1 }, 1]]), (map) => [...map.keys()][0].n++],
      [() => new Set([1]), (set) => set.clear()],
      [() => new Date(1), (date) => date.setTime(2)],
      [() => Buffer.from('abc'), (buffer) => buffer.fill(0)],
      [() => new DataView(new ArrayBuffer(1)), (view) => view.setInt8(0, 1)],
      [() => new Error('a', { cause: [] }), (error) => error.cause.push(1)],
      [() => new URL('https://example.com'), (url) => url.searchParams.set('a', '1')],
      [() => new Headers(), (headers) => headers.set('a', '1')],
      [() => new Account(1), (account) => account.deposit(1)],
      [() => JSON.parse('{ "__proto__": [] }'), (value) => value.__proto__.push(1)],
    ]);
  }

  'a budget of #budget copies #copied'(budget: number, copied: string) {
    const value = { deep: { deeper: { n: 1 } }, wide: numbers(100), near: { n: 1 } };
    const copy = deepCopy(value, budget) as typeof value;
    const parts = ({ deep, wide, near }: typeof value) => Object.entries({ deep, deeper: deep.deeper, wide, near });

    expect: parts(copy)
      .flatMap(([name, part], at) => (part === parts(value)[at][1] ? [] : name))
      .join() === copied;

    where: table`
      budget || copied
      3      || ''
      5      || 'deep,near'
      6      || 'deep,deeper,near'
      106    || 'deep,deeper,wide,near'
    `;
  }

  'the keys of a huge object are not listed at every call'() {
    let listings = 0;
    const ownKeys = (target: object) => (listings++, Reflect.ownKeys(target));
    const huge = new Proxy({ ...numbers(5000) }, { ownKeys });

    expect: numbers(100).every(() => deepCopy(huge, 1000) === huge);
    listings === 1;
  }
}
