import { EventEmitter } from 'node:events';
import { inspect, isDeepStrictEqual } from 'node:util';
import { Specification, _, equal, mock, returns, satisfying, spy, thrown } from 'tuvok';

class Counter {
  #count = 0;
  static zero() {
    return new Counter();
  }
  get count() {
    return this.#count;
  }
  add(step: number) {
    this.#count += step;
    return this;
  }
  addTwo() {
    this.add(2);
  }
  explode() {
    throw new RangeError('real');
  }
}

/** A mock among other code. */
export class MockObjectSpec extends Specification {
  store = mock<any>();

  async 'it can be awaited and printed, which are no calls'() {
    when: 'it goes through all that';
    const awaited = await this.store;
    const texts = [String(this.store), inspect([this.store]), JSON.stringify({ a: this.store }), `${this.store.find}`];
    then: 0 * _;
    awaited === this.store;
    texts === equal(['[mock store]', '[ [mock store] ]', '{"a":"[mock store]"}', '[method store.find]']);
  }

  'it is named after what holds it, unless it was given a name'() {
    given: 'mocks in all places';
    const local = mock();
    const { key } = { key: spy({}) };
    const given = mock('the bank');
    expect: [local, key, given, mock(Counter)].map((each) => inspect(each)) ===
      equal(['[mock local]', '[spy key]', '[mock the bank]', '[mock Counter]']);
  }

  'it equals only itself'() {
    given: 'two mocks of a class';
    const [one, other] = [mock(Counter), mock(Counter)];
    expect: one === equal(one);
    one !== equal(other);
    !isDeepStrictEqual(one, other);
  }

  'it can be an argument and an answer of another'() {
    given: 'a second mock';
    const session = mock<any>();
    this.store.open() >> returns(session);
    when: this.store.close({ session: this.store.open() });
    then: 1 * this.store.close({ session });
    0 * this.store.close({ session: mock() });
    0 * session._;
  }

  "a class's mock passes instanceof, and runs none of its code"() {
    given: 'such a mock';
    const counter = mock(Counter);
    expect: counter instanceof Counter;
    typeof counter === 'object';
    counter.count === undefined;
    counter.explode() === undefined;
  }

  'as a function, it sees call, apply and bind'() {
    given: 'a listener';
    const listener = mock<(value: number) => void>();
    const emitter = new EventEmitter().on('a', listener).once('a', listener);
    when: emitter.emit('a', 1);
    listener.call(null, 2);
    listener.bind(null, 3)();
    then: 2 * listener(1);
    1 * listener(2);
    1 * listener(3);
  }

  'new is a call'() {
    given: 'a constructor';
    const Socket = mock<any>();
    when: 'it is used';
    const socket = new Socket('a');
    then: (1 * new Socket('a')) >> returns(this.store);
    socket === this.store;
  }

  'a method may be taken off its mock'() {
    given: 'a method';
    const { find } = this.store;
    when: find(1);
    then: 1 * this.store.find(1);
  }

  'a mock function in a property is counted there'() {
    given: 'a handler that is assigned';
    this.store.onChange = mock();
    when: this.store.onChange(1);
    then: 1 * this.store.onChange(1);
  }

  'it can be disposed of, which is no call'() {
    when: {
      using _connection = this.store;
    }
    then: 0 * _;
  }
}

export class SpySpec extends Specification {
  real = new Counter();
  counter = spy(this.real);

  'it calls the real thing, private fields and all'() {
    when: this.counter.add(3);
    then: 1 * this.counter.add(3);
    this.counter.count === 3;
    this.counter instanceof Counter;
  }

  'an answer takes the place of the real call'() {
    given: this.counter.add(1) >> 0;
    when: this.counter.add(1);
    this.counter.add(2);
    then: this.real.count === 2;
  }

  'a call that throws is counted'() {
    when: this.counter.explode();
    then: thrown(RangeError, 'real');
    1 * this.counter.explode();
  }

  'it does not see the calls that the real object makes to itself'() {
    when: this.counter.addTwo();
    then: 0 * this.counter.add(_);
    this.real.count === 2;
  }

  'it sees a whole chain of calls'() {
    when: this.counter.add(1).add(2);
    then: 2 * this.counter.add(_);
  }

  'it watches built-ins, frozen objects and functions'() {
    given: 'such spies';
    const map = spy(new Map([['a', 1]]));
    const frozen = spy(Object.freeze({ two: () => 2 }));
    const abs = spy(Math.abs);
    when: 'they are used';
    const results = [map.get('a'), frozen.two(), abs.call(null, -3), [...map].length];
    then: results === equal([1, 2, 3, 1]);
    1 * map.get('a');
    1 * frozen.two();
    1 * abs(-3);
    0 * _;
  }

  'a class on a spied object keeps its statics, and constructs'() {
    given: 'a spied module';
    const module = spy({ Counter });
    expect: new module.Counter() instanceof Counter;
    module.Counter.zero().count === 0;
  }
}

export class ArgumentsSpec extends Specification {
  m = mock<any>();

  'they are judged as they were at the call'() {
    given: 'a batch that is reused';
    const batch = [{ id: 1, tags: new Set(['a']) }];
    when: this.m.write(batch);
    batch[0].tags.clear();
    batch.length = 0;
    then: 1 * this.m.write([{ id: 1, tags: new Set(['a']) }]);
    0 * this.m.write([]);
  }

  'the identical object matches, whatever became of it'() {
    given: 'an item';
    const item = { saved: false };
    when: this.m.save(item);
    item.saved = true;
    then: 1 * this.m.save(item);
  }

  'a matcher gets the object itself while that is unchanged'() {
    given: 'an item';
    const item = { id: 1 };
    when: this.m.save(item);
    then: 1 * this.m.save(satisfying((value) => value === item));
  }

  '20,000 items are copied, and more are kept by reference'() {
    given: 'lists on both sides of the bound';
    const [within, beyond] = [Array(20_000).fill(0), Array(20_001).fill(0)];
    when: this.m.first(within);
    this.m.second(beyond);
    within.length = beyond.length = 0;
    then: 0 * this.m.first([]);
    1 * this.m.second([]);
  }

  'after 200,000 items in a feature, 50 are copied'() {
    given: 'the allowance is used up';
    for (let call = 0; call < 10; call++) this.m.bulk(Array(20_000).fill(0));
    const [within, beyond] = [Array(50).fill(0), Array(51).fill(0)];
    when: this.m.first(within);
    this.m.second(beyond);
    within.length = beyond.length = 0;
    then: 0 * this.m.first([]);
    1 * this.m.second([]);
  }
}
