// Specs that use every construct of the language. Some features fail on purpose: a fixer must not mend those either.

const COMMON = `
  'adds up'() {
    given: 'two prices';
    const prices = [14, 16];
    and: 'nothing else';
    expect: prices.length === 2;
    prices.includes(14) && !prices.includes(15);
    prices.every((price) => price > 10);
    and: prices[0] === 15;
  }

  'repeats its labels'() {
    const stack = [0];
    when: stack.push(1);
    then: stack.length === old(stack.length) + 1;
    when: {
      stack.pop();
      stack.pop();
    }
    then: {
      stack.length === 0;
    }
    then: !stack.includes(1);
    expect: for (const n of [1, 2]) n > 0;
    void new Map().clear();
    cleanup: stack.length = 0;
  }

  'uses matchers'() {
    const items = [{ id: 1, price: 0.1 + 0.2 }];
    const empty = items.length === 0;
    expect: items === equal([{ id: 1, price: approx(0.3) }]);
    items[0] === like({ id: 1 });
    items[0] !== like({ id: 2 });
    String(items.length) === matching(/1/);
    empty === false;
    items[0] === like({ id: 1, price: _ });
  }

  async 'waits and throws'() {
    when: await Promise.reject(new RangeError('far'));
    then: thrown(RangeError, /far/);
    (await Promise.resolve(1)) === 1;
    await eventually(() => Date.now() > 0);
  }

  @soft
  @tag('slow')
  'goes on'() {
    const car = { wheels: 3 };
    expect: verifyAll(() => {
      car.wheels === 4;
      car.wheels > 0;
    });
    verifyEach([1, 2], (n) => n > 1);
    subtest('has wheels', () => {
      car.wheels === 5;
    });
  }

  @skip('not today')
  'is skipped'() {
    expect: Math.abs(1) === 2;
  }

  namedWithoutQuotes() {
    setup: 'a flag';
    const ready = Date.now() > 0;
    expect: ready;
  }
`;

const IMPORTS = `import {
  Specification, _, approx, atLeast, each, equal, eventually, like, matching, mock, old, returns, skip, soft,
  subtest, table, tag, thrown, title, verifyAll, verifyEach,
} from 'tuvok';`;

const MOCKS = `
  'counts calls'() {
    given: this.store.size >> 3;
    this.store.find(_) >> returns('a', 'b');
    when: 'it is used';
    const found = this.store.find('x');
    const next = this.store.next();
    then: 1 * this.store.next() >> 9;
    atLeast(1) * this.store.find(_);
    _ * this.store.log('x', ..._);
    0 * this.store._;
    0 * _;
    found === 'a' && next === 9;
  }

  'misses a call'() {
    when: this.store.next();
    then: 1 * this.store.next();
    1 * this.store.find('x');
  }
`;

export const TYPESCRIPT = `${IMPORTS}

interface Store {
  size: number;
  next(): number;
  find(id: string): string;
  log(...parts: unknown[]): void;
}

@title('Every construct')
export class TypedSpec extends Specification {
  store = mock<Store>();
${COMMON}${MOCKS}
  '#text has #size letters'(text: string, size: number) {
    expect: text.length === size;
    where: table\`
      text  || size
      'a|b' || \${text.length}
      ''    || 1
    \`;
  }

  'bare rows'(a: number, b: number, c: number) {
    expect: a * b === c;
    where: a | b | c;
    1 | 10 | 10;
    0 | 0 | 0;
    2 | 2 | 5;
  }

  'providers'(a: number, b: number, c: number, sum: number, unused: string) {
    expect: a + b + c === sum;
    where: a = each([1, 2]);
    [b, c] = each<[number, number]>([[1, 2], [3, 4]]);
    sum = a + b + c;
    combined: unused = each(['x', 'y']);
    filter: a !== 2 || unused !== 'y';
  }
}

export class SecondSpec extends Specification {
  'has no expression in its table'(n: number) {
    expect: n > 0;
    where: table\`
      n
      1
    \`;
  }
}
`;

export const JAVASCRIPT = `${IMPORTS}

@title('Every construct')
export class PlainSpec extends Specification {
  store = mock();
${COMMON}${MOCKS}
  'answers in turn'() {
    given: this.store.next() << [5, 6];
    expect: this.store.next() + this.store.next() === 11;
  }

  'binds a table without parameters'() {
    expect: text.length === size;
    where: table\`
      text | size
      'ab' | 2
    \`;
  }

  'bare rows'(a, b, c) {
    expect: a + b === c;
    where: a | b || c;
    'a' | 'b' || 'ab';
    1 | 0 || 1;
    true | null || 2;
  }

  'providers'() {
    expect: a + 1 === next;
    where: a = each([1, 2]);
    next = a + 1;
  }
}
`;
