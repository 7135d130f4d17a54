import { type Template, feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const timed = (...body: Template) => members`
  @timeout(40)
  async 'it'() {
    ${text(...body)}
  }
`;

const CASES: Case[] = [
  {
    title: 'a timeout is at the await that hung',
    source: timed`
      when: await 1;
      const x = String(await new Promise(() => {})); // fails: timeout
      then: x === '';
    `,
    says: 'It was still at `await new Promise(() => {})`',
  },
  {
    title: 'of two in one statement, at the outer',
    source: timed`
      const hang = () => new Promise(() => {});
      expect: await hang( // fails: timeout
        await 1
      );
    `,
    says: 'await hang(',
  },
  {
    title: 'and shows what it waits on',
    source: timed`
      const queue = { running: 4, drained: () => new Promise(() => {}) };
      expect: await queue.drained(); // fails: timeout
    `,
    says: 'queue = { running: 4, ',
  },
  {
    title: 'a field too',
    source: members`
      queue = { running: 4 };
      wait(_queue) {
        return new Promise(() => {});
      }
      @timeout(40)
      async 'it'() {
        expect: await this.wait(this.queue); // fails: timeout
      }
    `,
    says: 'this.queue = { running: 4 }',
  },
  {
    title: 'or at a loop',
    source: timed`
      async function* endless() {
        await new Promise(() => {});
      }
      expect: for await (const x of endless()) x === 1; // fails: timeout
    `,
  },
  {
    title: 'also in its second turn',
    source: timed`
      async function* once() {
        yield 1;
        await new Promise(() => {});
      }
      expect: outer: for await (const x of once()) { // fails: timeout
        await x === 1;
        continue outer;
      }
    `,
  },
  {
    title: 'never at one that has ended',
    source: members`
      @timeout(40)
      async 'it'() { // fails: timeout
        await using stuck = { [Symbol.asyncDispose]: () => new Promise(() => {}) };
        {
          await using inner = stuck;
          await Promise.resolve();
        }
        expect: [1].length === 1;
      }
    `,
  },
  {
    title: 'a loop over nothing iterable names it',
    source: feature`
      const page = { items: {} };
      when: for await (const x of page.items) void x;
      then: thrown(TypeError, 'page.items is not');
    `,
  },
  {
    title: 'or in a fixture',
    source: members`
      async setup() {
        await new Promise(() => {}); // fails: timeout
      }
      @timeout(40)
      'it'() {
        expect: [1].length === 1;
      }
    `,
    says: 'setup()',
  },
  {
    title: 'clean-up is still heard after a timeout',
    source: timed`
      expect: await new Promise(() => {}); // fails: timeout
      cleanup: throw new Error('stuck'); // fails: exception
    `,
  },
];

/** A timeout names the place that hung. */
export class TimeoutsSpec extends verdictsOf(CASES) {}
