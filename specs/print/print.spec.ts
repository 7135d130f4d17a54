import * as fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Specification, each, equal, table } from 'tuvok';
import { before } from '../../src/print/before.js';
import { printFull, printShort } from '../../src/print/print.js';
import { displayWidth } from '../../src/print/width.js';
import { _, like, satisfying } from '../../src/match/matchers.js';
import { lines, numbers, withSettings } from './support.js';

class Point {
  x = 1;
}
class Euros {
  toString() {
    return 'EUR 3';
  }
}
class Inspected extends Euros {
  [inspect.custom]() {
    return '<inspected>';
  }
}
class Broken {
  n = 1;
  toString() {
    throw new Error('no');
  }
  [inspect.custom]() {
    throw new Error('no');
  }
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

function cycle() {
  const node: Record<string, unknown> = { id: 1 };
  node.next = node;
  return node;
}

export class PrintSpec extends Specification {
  'a small value reads as in Node'(value: unknown) {
    expect: printShort(value) === inspect(value);

    where: value = each([
      ...[-0, 1n, NaN, null, undefined, Symbol('s'), 'a\nb', "it's", `"'`, '\\', '\x1B', [], {}, [1, 2], { d: 'e' }],
      ...[{ 'a-b': [{}] }, new Point(), Object.create(null), new Map([['a', 1]]), new Set([1]), new Map(), /a/g],
      ...[new Date(0), new Date(NaN), Uint8Array.of(1), Buffer.from('ab'), Object(1), Point, async function load() {}],
      ...[Object.assign([1], { extra: 2 }), Object.assign([], { 0: 1, 3: 4 }), new URLSearchParams('a=1')],
      runInNewContext('new Map([[1, [new Date(0)]]])'),
    ]);
  }

  'prints #text'(make: () => unknown, text: string) {
    expect: printShort(make()) === text;

    where: [make, text] = each<[() => unknown, string]>([
      [() => 'a\u00A0b\u200B', "'a\\u00A0b\\u200B'"],
      [() => '👨‍👩‍👧 ❤️', "'👨‍👩‍👧 ❤️'"],
      [() => new Euros(), 'EUR 3'],
      [() => [new Inspected()], '[ <inspected> ]'],
      [() => new Broken(), 'Broken { n: 1 }'],
      [() => ({ toString: () => 'a\x1B[31m\nb' }), 'a\\x1B[31m\\nb'],
      [
        () => Object.assign(new TypeError('bad', { cause: 1 }), { code: 'X' }),
        "[TypeError: bad] { code: 'X', cause: 1 }",
      ],
      [() => new DOMException('gone', 'AbortError'), '[AbortError: gone]'],
      [() => new URL('https://example.com/a'), 'URL(https://example.com/a)'],
      [() => new Headers({ a: '1' }), "Headers { 'a' => '1' }"],
      [() => Promise.resolve(1), 'Promise { … }'],
      [() => Object.create(Map.prototype), 'Map { … }'],
      [cycle, '{ id: 1, next: [Circular] }'],
      [() => [revoked()], '[ <Revoked Proxy> ]'],
      [() => [fs, path, Math, globalThis], '[ [Module], [Module], [Math], [globalThis] ]'],
      [() => [process, process.env, console], '[ [process], [process.env], [console] ]'],
      [() => like({ id: _, n: satisfying(Boolean, 'truthy') }), 'like({ id: _, n: satisfying(truthy) })'],
    ]);
  }

  'a long value is cut to #text'(value: unknown, text: string) {
    expect: printShort(value, 24) === text;

    where: table`
      value                              || text
      ${numbers(100)}                    || '[ 0, 1, 2, … 97 more ]'
      ${new Set(numbers(100))}           || 'Set(100) { 0, 1, 2, … }'
      ${'x'.repeat(100)}                 || "'xxxxxxxxxxxxxxxxxxxxx…'"
      ${'日'.repeat(100)}                || "'日日日日日日日日日日…'"
      ${{ a: { b: { c: numbers(9) } } }} || '{ a: { b: { … } } }'
    `;
  }

  'any value takes one line within the width'() {
    given: 'values of every kind';
    const values = fc.anything({ withMap: true, withSet: true, withSparseArray: true, stringUnit: 'binary' });
    const samples = fc.sample(fc.tuple(values, fc.integer({ min: 8, max: 80 })), { seed: 1, numRuns: 500 });

    expect: for (const [value, width] of samples) {
      const text = printShort(value, width);
      displayWidth(text) <= width && !/\n|unreadable/.test(text);
    }
  }

  'no getter runs and no iterator is used up'() {
    let reads = 0;
    const items = [1, 2].values();
    const value = {
      get lazy() {
        return ++reads;
      },
      items,
    };

    expect: printShort(value) === '{ lazy: [Getter], items: Array Iterator { … } }';
    reads === 0;
    items.next().value === 1;
  }

  'the full form breaks what does not fit a line'() {
    const text = withSettings({}, () => printFull({ note: 'x'.repeat(70), sizes: [1, 2] }));

    expect: text === lines('{', `  note: '${'x'.repeat(70)}',`, '  sizes: [ 1, 2 ]', '}');
  }

  'the full form is bounded unless nothing may be cut'(full: boolean, count: number, last: string) {
    const printed = withSettings({ full }, () => printFull(numbers(500))).split('\n');

    expect: printed.length === count;
    printed.at(-2) === last;

    where: table`
      full  || count | last
      false || 38    | '  … 465 more'
      true  || 502   | '  499'
    `;
  }
}

export class WidthSpec extends Specification {
  '#text takes #width columns'(text: string, width: number) {
    expect: displayWidth(text) === width;

    where: [text, width] = each<[string, number]>([
      ['abc', 3],
      ['日本', 4],
      ['e\u0301', 1],
      ['👨‍👩‍👧', 2],
      ['🇳🇱', 2],
      ['❤️', 2],
      ['a\tb', 5],
      ['\u200B', 0],
    ]);
  }
}

export class BeforeSpec extends Specification {
  'a collection is shown as it was, with its whole size'(collection: any, mutator: string) {
    const printed = printShort(collection);
    const { shown, value } = before(collection);

    when: collection[mutator](0);
    then: printShort(shown) === printed;
    printShort(collection) !== printed;
    value === collection;

    where: table`
      collection                                    | mutator
      ${[1, 2]}                                     | 'shift'
      ${numbers(1000)}                              | 'shift'
      ${new Set(numbers(1000))}                     | 'delete'
      ${new Map(numbers(1000).entries())}           | 'delete'
      ${class Queue extends Array {}.from([1])}   | 'pop'
      ${runInNewContext('new Set([0])')}            | 'delete'
    `;
  }

  "the copy is small and runs none of the user's code"() {
    const calls: string[] = [];
    const array = Object.defineProperty(numbers(1000), 0, { get: () => calls.push('getter') });
    array[Symbol.iterator] = () => (calls.push('iterator'), [].values());

    expect: (before(array).shown as unknown[]).length === 20;
    calls === equal([] as string[]);
  }

  'anything else is shown as itself'(make: () => unknown) {
    const value = make();

    expect: Object.is(before(value).shown, value);

    where: make = each([() => 'text', () => null, () => new Point(), revoked, () => Object.create(Set.prototype)]);
  }
}
