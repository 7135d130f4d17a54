import { Specification, each, timeout } from 'tuvok';
import { Cases, text } from '../support/cases.js';
import { mockingFromLineOne } from './support.js';

const CASES = [
  [
    'too few: the nearest call first, and its difference',
    mockingFromLineOne`
      when: m.log('start'); m.save({ id: 8, name: 'b' }, true);
      m.save({ id: 7, name: 'b' }, true); n.save();
      then: 1 * m.save({ id: 7, name: 'a' }, _);
    `,
    text`
      Too few calls: wanted 1, got 0

      1 * m.save({ id: 7, name: 'a' }, _)

      Other calls on m, most similar first:
        m.save({ id: 7, name: 'b' }, true)  at it.spec.ts:2
          argument 1 differs:
            name: expected 'a', but got 'b'
        m.save({ id: 8, name: 'b' }, true)  at it.spec.ts:1
          argument 1 differs:
            2 differences:
              id: expected 7, but got 8
              name: expected 'a', but got 'b'
        m.log('start')  at it.spec.ts:1
    `,
  ],
  [
    'too few: the calls that did match',
    mockingFromLineOne`
      when: m.f(1);
      then: atLeast(2) * m.f(_);
    `,
    text`
      Too few calls: wanted at least 2, got 1

      atLeast(2) * m.f(_)

      Matching calls:
        m.f(1)  at it.spec.ts:1

      There was no other call on m.
    `,
  ],
  [
    'too few: the number of arguments',
    mockingFromLineOne`
      when: [5].forEach(m);
      then: 1 * m(5);
    `,
    text`
      Too few calls: wanted 1, got 0

      1 * m(5)

      Other calls on m, most similar first:
        m(5, 0, [ 5 ])  at it.spec.ts:1
          it has 3 arguments, but 1 was wanted; \`..._\` allows more
    `,
  ],
  [
    'too few: a matcher as the argument',
    mockingFromLineOne`
      when: m.send({ to: 'bob', text: 'hi' });
      then: 1 * m.send(like({ text: 'hi', urgent: true }));
    `,
    text`
      Too few calls: wanted 1, got 0

      1 * m.send(like({ text: 'hi', urgent: true }))

      Other calls on m, most similar first:
        m.send({ to: 'bob', text: 'hi' })  at it.spec.ts:1
          argument 1 differs:
            urgent: missing, expected true
    `,
  ],
  [
    'too few: a call outside when',
    mockingFromLineOne`
      m.f();
      when: void 0;
      then: between(1, 3) * m.f();
    `,
    text`
      Too few calls: wanted 1 to 3, got 0

      between(1, 3) * m.f()

      There was no call on m during \`when\`.

      These match, but were not made during this \`when\`:
        m.f()  at it.spec.ts:1
    `,
  ],
  [
    'too few: a forgotten await',
    mockingFromLineOne`
      when: Promise.resolve().then(() => m.f());
      then: 1 * m.f();
    `,
    text`
      Too few calls: wanted 1, got 0

      1 * m.f()

      There was no call on m.

      Nothing awaits the promise on line 1. Put \`await\` before it.
    `,
  ],
  [
    'too few: a spy that was bypassed',
    mockingFromLineOne`
      const real = new Set(), set = spy(real); when: real.add(1);
      then: 1 * set.add(1);
    `,
    text`
      Too few calls: wanted 1, got 0

      1 * set.add(1)

      There was no call on set.

      A spy sees neither calls on its original, nor those that the real object makes to itself. spyOn() sees both.
    `,
  ],
  [
    'too few: an argument beyond the bound',
    mockingFromLineOne`
      const batch = Array(30_000).fill(0); when: m.f(batch); batch.length = 1;
      then: 1 * m.f([1]);
    `,
    text`
      Too few calls: wanted 1, got 0

      1 * m.f([1])

      Other calls on m, most similar first:
        m.f([ 0 ])  at it.spec.ts:1
          argument 1 differs (it was too large to copy whole, so later changes may show):
            [0]: expected 1, but got 0
    `,
  ],
  [
    'too many: each call, and where it was made',
    mockingFromLineOne`
      when: m.f('a');
      m.f('b');
      m.f('c');
      then: 1 * m.f('a'); atMost(1) * m.f(_);
    `,
    text`
      Too many calls: wanted at most 1, got 2

      atMost(1) * m.f(_)

      Matching calls, in order:
        m.f('a')  at it.spec.ts:1  (counted on line 4)
        m.f('b')  at it.spec.ts:2
        m.f('c')  at it.spec.ts:3  (too many)
    `,
  ],
  [
    'too many: a long list shows the first surplus call',
    mockingFromLineOne`
      when: for (let i = 1; i <= 30; i++) m.f(i);
      then: 20 * m.f(_);
    `,
    text`
      Too many calls: wanted 20, got 30

      20 * m.f(_)

      Matching calls, in order:
        … 10 earlier calls; -vv shows all
        m.f(11)  at it.spec.ts:1
        m.f(12)  at it.spec.ts:1
        m.f(13)  at it.spec.ts:1
        m.f(14)  at it.spec.ts:1
        m.f(15)  at it.spec.ts:1
        m.f(16)  at it.spec.ts:1
        m.f(17)  at it.spec.ts:1
        m.f(18)  at it.spec.ts:1
        m.f(19)  at it.spec.ts:1
        m.f(20)  at it.spec.ts:1
        m.f(21)  at it.spec.ts:1  (too many)
        m.f(22)  at it.spec.ts:1  (too many)
        … and 8 more; -vv shows all
    `,
  ],
  [
    'too many: no other call',
    mockingFromLineOne`
      when: m.f(); n.log('stray');
      then: 1 * m.f(); 0 * _;
    `,
    text`
      Too many calls: wanted none, got 1

      0 * _

      Matching calls, in order:
        n.log('stray')  at it.spec.ts:1
    `,
  ],
  [
    'the wrong order',
    mockingFromLineOne`
      when: m.open();
      m.close();
      m.write();
      then: 1 * m.open();
      then: 1 * m.write();
      then: 1 * m.close();
    `,
    text`
      Calls in the wrong order: this one came before the one that line 5 expects

      1 * m.close()

      The order that happened:
        m.open()  at it.spec.ts:1  (for line 4)
        m.close()  at it.spec.ts:2  (for line 6, too early)
        m.write()  at it.spec.ts:3  (for line 5)
    `,
  ],
  [
    'a late call that a count could not see',
    mockingFromLineOne`
      when: Promise.resolve().then(() => m.f());
      then: 0 * m.f();
    `,
    text`
      Promise.resolve().then(() => m.f())

      \`when\` does not await this promise, and the count on line 2 held only because these calls came too late:
        m.f()  at it.spec.ts:1
      Put \`await\` before it, or \`void\` if the calls are meant to come later.
    `,
  ],
  [
    'a crash after an answer for other arguments',
    mockingFromLineOne`
      m.find(1) >> returns({ name: 'a' });
      when: m.find(2).name;
      then: true;
    `,
    text`
      TypeError: Cannot read properties of undefined (reading 'name')

      This call returned undefined, because the answer on line 1 is for other arguments:
        m.find(2)  at it.spec.ts:2
          argument 1 differs:
            expected 1, but got 2
    `,
  ],
  [
    'a crash after a call with no answer',
    mockingFromLineOne`
      when: m.find(2).name;
      then: true;
    `,
    text`
      TypeError: Cannot read properties of undefined (reading 'name')

      This call had no answer, so it returned undefined:
        m.find(2)  at it.spec.ts:1
    `,
  ],
  [
    'a call without its count',
    mockingFromLineOne`
      when: m.save(1);
      then: m.save(1);
    `,
    text`
      m.save(1)
      | |
      | undefined
      [mock m]

      Every expression in \`then\` and \`expect\` is a condition, and this call returned undefined.
      To demand that a mock was called, put a count before it: \`1 * …\`.
    `,
  ],
];

/** What a failure about a mock says, word for word. */
@timeout(60_000)
export class MockMessagesSpec extends Specification {
  static cases = new Cases(CASES.map(([, source]) => source));

  static setupSpec() {
    this.cases.run();
  }

  '#title'(source: string, message: string) {
    expect: MockMessagesSpec.cases.messages(source).replace(/\d+\.spec\.ts/g, 'it.spec.ts') === message;
    where: [title, source, message] = each(CASES);
  }
}
