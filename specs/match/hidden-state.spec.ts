import { transformSync } from 'esbuild';
import { Window } from 'happy-dom';
import * as Immutable from 'immutable';
import { JSDOM } from 'jsdom';
import { Specification, containing, each, equal, inAnyOrder, like, mock, old, satisfying, timeout } from 'tuvok';
import ts from 'typescript-5';
import { privateFieldReader } from '../../src/print/private-fields.js';
import { printShort } from '../../src/print/print.js';
import { describeDifferences } from '../../src/match/differences.js';
import { accepts } from '../../src/match/matcher.js';
import { problemOf } from '../print/support.js';
import { RUNNERS, type Runner, runUnder } from '../hosts/runners.js';

const PRICE = `class Price {
  #cents; #currency = 'EUR';
  constructor(cents) { this.#cents = cents; }
  get currency() { return this.#currency; }
  add(cents) { this.#cents += cents; }
  isFree() { return this.#cents === 0; }
}`;

const classFrom = (source: string) => new Function(`${source}; return Price`)();

const COMPILED: Record<string, string> = {
  'as written': PRICE,
  'by esbuild': transformSync(PRICE, { target: 'es2020' }).code,
  'by esbuild, minified': transformSync(PRICE, { target: 'es2020', minify: true }).code,
  'by tsc': ts.transpile(PRICE, { target: ts.ScriptTarget.ES2020 }),
  'by hand': `const state = new WeakMap();
    class Price { constructor(cents) { state.set(this, { cents }); } add(cents) { state.get(this).cents += cents; } }`,
};

const isSame = (actual: unknown, expected: unknown) => accepts(equal(expected), actual);

export class PrivateFieldsSpec extends Specification {
  'every field is compared, #how'(source: string) {
    const Price = classFrom(source);

    expect: new Price(500) === equal(new Price(500));
    new Price(500) !== equal(new Price(900));
    ({ price: new Price(500) }) !== like({ price: new Price(900) });

    where: [how, source] = each(Object.entries(COMPILED));
  }

  'old() keeps them, #how'(source: string) {
    const cart = { price: new (classFrom(source))(500) };

    when: cart.price.add(1);
    then: cart !== equal(old(cart));

    where: [how, source] = each(Object.entries(COMPILED));
  }

  'a field may hold #value'(value: unknown) {
    const Price = classFrom(PRICE);

    expect: new Price(value) === equal(new Price(value));
    new Price(value) !== equal(new Price('another'));

    where: value = each([undefined, null, NaN, -Infinity, 1n, Symbol('a'), '\ud800', [1], () => 1]);
  }

  'a long list is read at once, and each field still counts'() {
    const Price = classFrom(PRICE);
    const prices = (last: number) =>
      Array.from({ length: 100 }, (_item, at) => ({ price: new Price(at === 99 ? last : [at]) }));
    const [list, same] = [prices(1), prices(1)];

    expect: list === equal(same);
    list === inAnyOrder(same.toReversed());
    list !== equal(prices(2));

    when: list[99].price.add(1);
    then: list !== equal(same);
  }

  'reading them runs no waiting promise'() {
    const Price = classFrom(PRICE);
    const prices = () => Array.from({ length: 30 }, () => new Price(1));
    let hasRun = false;
    void Promise.resolve().then(() => (hasRun = true));

    expect: prices() === equal(prices());
    !hasRun;
  }

  'a failure shows them'() {
    const Price = classFrom(PRICE);

    expect: printShort(new Price(5)) === "Price { #cents: 5, #currency: 'EUR' }";
    JSON.stringify(describeDifferences(new Price(5), new Price(9))) === containing('#cents: ');
  }

  "a base's field is not taken for its heir's of the same name"() {
    const Price = classFrom('class Base { #n; constructor(n) { this.#n = n; } } class Price extends Base { #n = 0; }');

    expect: new Price(1) !== equal(new Price(2));
  }

  'a function that each instance makes for itself is a method'() {
    const Price = classFrom('class Price { #n = 1; #double = () => this.#n * 2; #show = this.toString.bind(this); }');

    expect: new Price() === equal(new Price());
  }

  'state that is only not enumerable is compared'() {
    const Price = classFrom(`class Price { constructor(value) { Object.defineProperty(this, 'cents', { value }); } }`);

    expect: new Price(1) === equal(new Price(1));
    new Price(1) !== equal(new Price(2));
  }

  "a mock's argument is judged as it was at the call"() {
    const Order = classFrom(
      `class Price {
        #state = 'open';
        get state() { return this.#state; }
        pay() { this.#state = 'paid'; }
        id() { return this.#state && 7; }
      }`,
    );
    const [save, order] = [mock<(event: any) => void>(), new Order()];

    when: for (let call = 0; call < 3; call++) save({ order });
    order.pay();

    then: 0 * save(like({ order: { state: 'paid' } }));
    1 * save({ order: new Order() });
    1 * save({ order });
    1 * save(satisfying((event: any) => event.order === order));
  }
}

export class WithoutInspectorSpec extends Specification {
  read = privateFieldReader.read;

  setup() {
    privateFieldReader.read = undefined;
  }

  cleanup() {
    privateFieldReader.read = this.read;
  }

  'an instance is compared by its #member'(member: string) {
    const Price = classFrom(`class Price { #n; constructor(n) { this.#n = n; } ${member} }`);

    expect: isSame(new Price(1), new Price(1));
    !isSame(new Price(1), new Price(2));

    where: member = each([
      'toString() { return String(this.#n); }',
      'toJSON() { return { n: this.#n }; }',
      'valueOf() { return this.#n; }',
      '*[Symbol.iterator]() { yield this.#n; }',
    ]);
  }

  'getters that agree are not enough'() {
    const Price = classFrom(PRICE);
    const { kind, explanation } = problemOf(() => isSame(new Price(1), new Price(2)));

    expect: kind === 'misuse';
    explanation.text === containing('its private fields cannot be read here', 'equals(other)');
  }
}

export class LibraryValuesSpec extends Specification {
  'a node that has left the page is not taken for its replacement'() {
    const { body } = new JSDOM('<p>a</p>').window.document;
    const before = body.firstChild;
    body.innerHTML = '<p>a</p>';

    expect: body.firstChild === equal(before);
    problemOf(() => accepts(containing(before), [...body.children])).kind === 'misuse';
  }

  'nodes of #dom are compared by markup and by what was typed'(document: any) {
    const make = (html: string) => Object.assign(document.createElement('div'), { innerHTML: html });
    const form = make('<input>');

    expect: make('<p>Saved</p>') === equal(make('<p>Saved</p>'));
    make('<p>Saved</p>') !== equal(make('<p>Lost</p>'));
    ({ banner: make('a') }) !== like({ banner: make('b') });

    when: form.firstChild.value = 'typed';
    then: form !== equal(make('<input>'));
    form !== equal(old(form));

    where: dom = each(['jsdom', 'happy-dom']);
    document = each([new JSDOM().window.document, new Window().document]);
  }

  'an Immutable #kind is compared by content, however it was built'(built: unknown, same: unknown, other: unknown) {
    expect: built === equal(same);
    built !== equal(other);

    where: [kind, built, same, other] = each(immutables());
  }
}

function immutables(): [string, unknown, unknown, unknown][] {
  const { List, Map, OrderedMap, Record, Set } = Immutable;
  const Point = Record({ x: 0, y: 0 });
  return [
    ['List', List([{ n: 1 }]).push({ n: 2 }), List([{ n: 1 }, { n: 2 }]), List([{ n: 1 }, { n: 3 }])],
    ['Map', Map({ b: 2 }).merge({ a: 1 }), Map({ a: 1, b: 2 }), Map({ a: 1, b: 3 })],
    ['OrderedMap', OrderedMap({ a: 1 }).merge({ b: 2 }), OrderedMap({ a: 1, b: 2 }), OrderedMap({ b: 2, a: 1 })],
    ['Set', Set([2, 3, 1]).delete(3), Set([1, 2]), Set([1, 3])],
    ['Record', Point({ x: 1 }).set('y', 5).delete('y'), Point({ x: 1, y: 0 }), Point({ x: 2 })],
  ];
}

@timeout(60_000)
export class PrivateFieldsElsewhereSpec extends Specification {
  '#runner sees them too'(runner: Runner) {
    const spec = `import { Specification, equal } from 'tuvok'; ${PRICE}
      class PriceSpec extends Specification {
        'same'() { expect: new Price(1) === equal(new Price(1)); }
        'other'() { expect: new Price(1) === equal(new Price(2)); }
      }`;

    when: 'the spec runs there';
    const { listing, text } = runUnder(runner, { 'test/price.spec.js': spec });

    then: listing === equal(['failed PriceSpec other', 'passed PriceSpec same']);
    text === containing('#cents: expected 2, but got 1');

    where: runner = each(RUNNERS);
  }
}
