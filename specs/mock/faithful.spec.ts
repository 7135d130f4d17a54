import { execFile } from 'node:child_process';
import { EventEmitter } from 'node:events';
import * as fs from 'node:fs';
import { inspect, promisify } from 'node:util';
import { from, of } from 'rxjs';
import { Specification, _, answers, containing, each, equal, instanceOf, like, mock, not, spy, thrown } from 'tuvok';

class Counter {
  #count = 0;
  label = 'a';
  static zero = () => new Counter();
  get count() {
    return this.#count;
  }
  set count(count: number) {
    this.#count = count;
  }
  add(step = 1) {
    this.#count += step;
    return this.#count;
  }
}

class Query {
  where() {
    return this;
  }
  // oxlint-disable-next-line unicorn/no-thenable
  then(done: (rows: number[]) => unknown) {
    return Promise.resolve([1, 2]).then(done);
  }
}

const ORIGINALS: Record<string, () => object> = {
  'object': () => ({ n: 1, add: (a: number, b: number) => a + b }),
  'frozen object': () => Object.freeze({ n: 1, add: () => 2 }),
  'sealed object': () => Object.seal({ n: 1 }),
  'object without a prototype': () => Object.assign(Object.create(null), { n: 1 }),
  'instance': () => new Counter(),
  'array': () => [3, 1, 2],
  'frozen array': () => Object.freeze([1]),
  'Map': () => new Map([['n', 1]]),
  'Set': () => new Set([1]),
  'Date': () => new Date(0),
  'RegExp': () => /a/g,
  'error': () => Object.assign(new RangeError('no'), { stack: '' }),
  'Uint8Array': () => Uint8Array.of(1, 2),
  'URL': () => new URL('https://example.com/a'),
  'EventEmitter': () => new EventEmitter(),
  'promise': () => Promise.resolve(5),
  'query builder': () => new Query(),
  'generator': () =>
    (function* () {
      yield 1;
    })(),
  'function': () => Object.assign((a: number, b: number) => [a, b], { n: 1 }),
  'class': () =>
    class Point {
      static n = 1;
      x = 1;
    },
  'function with a promise form': () => Object.assign(() => {}, { [promisify.custom]: async () => 'custom' }),
  'function with a callback': () => (done: Function) => done(null, 'called back'),
};

/** Makes functions comparable: a spy's are not the original's own. */
const shown = (value: unknown): unknown => (typeof value === 'function' ? `${value.name}/${value.length}` : value);
const described = (x: object) =>
  Object.getOwnPropertyNames(x).map((key) => {
    const { value, enumerable, writable } = Object.getOwnPropertyDescriptor(x, key)!;
    return [key, typeof value === 'object' ? typeof value : shown(value), enumerable, writable];
  });

const PROBES: Record<string, (x: any) => unknown> = {
  'its type': (x) => [
    typeof x,
    Array.isArray(x),
    Object.prototype.toString.call(x),
    x instanceof Object,
    x.constructor?.name,
  ],
  'its keys': (x) => [Object.keys(x), 'n' in x, 'none' in x, Object.hasOwn(x, 'n'), described(x)],
  'spreading': (x) => Object.entries({ ...x }).map(([key, value]) => [key, shown(value)]),
  'iterating': (x) => [...x],
  'concatenating': (x) => [0].concat(x).length,
  'converting': (x) => [String(x), Number(x), JSON.stringify(x)],
  'awaiting': async (x) => ((await x) === x ? 'itself' : await x),
  'calling': (x) => [x(1, 2), x.call(null, 3), x.apply(null, [4]), x.bind(null, 5)(6), x.name, x.length],
  'constructing': (x) => [{ ...new x() }, new x() instanceof x, { ...new (class extends x {})() }],
  'promisifying': (x) => Promise.race([promisify(x)(), new Promise((done) => setImmediate(done, 'no answer'))]),
  'calling a method': (x) => [x.add(1, 2) === x, x.add.name, x.add.length, x.add === x.add, String(x.add)],
  'wrapping a method': (x) => {
    const { add } = x;
    x.add = (...args: unknown[]) => [add.apply(x, args) === x];
    return x.add(1, 2);
  },
  'assigning': (x) => [Reflect.set(x, 'n', 2), x.n, Reflect.set(x, 'count', 3), x.count],
  'deleting': (x) => [Reflect.deleteProperty(x, 'n'), 'n' in x],
  'defining': (x) => [Reflect.defineProperty(x, 'id', { value: 1, configurable: false }), x.id, described(x)],
  'inheriting': (x) => [Reflect.set(Object.create(x), 'extra', 1), 'extra' in x],
  'asking whether it is fixed': (x) => [Object.isFrozen(x), Object.isSealed(x), Object.isExtensible(x), described(x)],
  'freezing': (x) => [Object.isFrozen(Object.freeze(x)), Reflect.set(x, 'n', 2), x.n, described(x), shown(x.add)],
  'freezing deeply': (x) => Object.values(Object.freeze(x)).map((part) => shown(Object.freeze(part))),
  'sealing and changing': (x) => [Object.isSealed(Object.seal(x)), Reflect.set(x, 'n', 2), x.n, described(x)],
  'shrinking after preventExtensions': (x) => [Object.preventExtensions(x) === x, x.pop?.(), delete x.n, described(x)],
  'using it as a list': (x) => [x.push(4), x.length, x.sort() === x, (x.length = 1), described(x)],
};

async function outcome(probe: (x: unknown) => unknown, x: unknown) {
  try {
    return { gave: await probe(x) };
  } catch (error) {
    return { threw: (error as Error).name };
  }
}

/** Code behaves the same on `spy(x)` as on `x`. */
export class FaithfulSpySpec extends Specification {
  async '#kind: #action'(make: () => object, probe: (x: unknown) => unknown) {
    expect: (await outcome(probe, spy(make()))) === equal(await outcome(probe, make()));

    where: [kind, make] = each(Object.entries(ORIGINALS));
    combined: [action, probe] = each(Object.entries(PROBES));

    filter: 'V8 seals a typed array without fixing its items, which no proxy can imitate';
    kind !== 'Uint8Array' || action !== 'sealing and changing';
  }
}

export class WatchedSpySpec extends Specification {
  run = spy(execFile);

  async 'a promisified call runs and counts'() {
    when: 'the real program runs';
    const { stdout } = await promisify(this.run)(process.execPath, ['-p', '"real"']);
    then: stdout === 'real\n';
    1 * this.run(process.execPath, containing('-p'), instanceOf(Function));
  }

  async 'and gets its answer through the callback'() {
    given: this.run(..._) >> answers((_file, done) => done(null, 'out', 'err'));
    expect: (await promisify(this.run)('never-run')) === equal({ stdout: 'out', stderr: 'err' });
  }

  async 'so does a promisified method'() {
    const files = spy(fs);
    when: 'one with a promise form of its own is called';
    const exists = await promisify(files.exists)(import.meta.filename);
    then: exists === true;
    1 * files.exists(_, _);
  }

  async 'awaiting is no call'() {
    const query = spy(new Query());
    when: await query.where();
    then: 1 * query.where();
    0 * _;
  }

  'a frozen one still counts and answers'() {
    const math = spy({ two: () => 2 });
    Object.freeze(math);
    math.two() >> 3;
    when: 'it is called';
    const result = math.two();
    then: result === 3;
    1 * math.two();
  }

  'a matcher sees its content, and makes no calls'() {
    const list = spy(['tea']);
    when: list.push('milk');
    then: list === equal(['tea', 'milk']);
    list === containing('milk');
    1 * list._;
  }

  'the original sees its own failure'() {
    when: spy(Object.freeze([1]) as number[]).push(2);
    then: thrown(TypeError);
  }
}

type Listener = (value: number) => void;

export class FaithfulMockSpec extends Specification {
  'one can be frozen, and printed afterwards'(clock: any) {
    when: (Object.freeze(clock) as any).add();
    then: 1 * clock.add();
    Object.isFrozen(clock);
    inspect(clock) === containing('[mock ');

    where: clock = each([mock(), mock(Counter)]);
  }

  'RxJS calls a mock whose type is a function'() {
    const [written, aliased] = [mock<(value: number) => void>(), mock<Listener>()];
    when: of(1).subscribe(written);
    from([2]).subscribe(aliased);
    then: 1 * written(1);
    1 * aliased(2);
  }

  'or that the spec only counts as one'() {
    const next = mock<any>();
    when: of(1, 2).subscribe(next);
    then: 2 * next(not(3));
  }

  'a spy on a class has its metadata'() {
    given: 'the API of reflect-metadata';
    const store = new WeakMap<object, Map<unknown, unknown>>([[Counter, new Map([['path', 'counters']])]]);
    const api = {
      getOwnMetadataKeys: (target: object) => [...(store.get(target)?.keys() ?? [])],
      getOwnMetadata: (key: unknown, target: object) => store.get(target)?.get(key),
      defineMetadata: (key: unknown, value: unknown, target: object) => store.set(target, new Map([[key, value]])),
    };
    Object.assign(Reflect, api);

    expect: api.getOwnMetadata('path', spy(Counter)) === 'counters';

    cleanup: for (const key of Object.keys(api)) Reflect.deleteProperty(Reflect, key);
  }

  'a function has no other members'() {
    const handler = mock<Listener>();
    expect: Reflect.get(handler, 'handle') === undefined;
    handler === like({ name: 'handler', length: 0 });
  }
}
