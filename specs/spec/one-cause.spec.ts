import { mocking } from '../mock/support.js';
import { feature } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'a predicate has a diagram',
    source: feature`
      const box = { w: 8, d: 11 };
      expect: box === satisfying((it) => it.w * it.d < 50); // fails: condition
    `,
    says: '88',
  },
  {
    title: 'a predicate with branches has that of its last return',
    source: feature`
      expect: 7 === satisfying((n) => { // fails: condition
        if (n < 0) return n * 2 > 0;
        return n * 3 > 50;
      });
    `,
    says: '21',
  },
  {
    title: "a matcher's test has a diagram",
    source: feature`
      const small = matcher({ name: 'small', test: (n) => n * n < 50 });
      expect: 9 === small; // fails: condition
    `,
    says: '81',
  },
  {
    title: "a predicate has a diagram as a mock's argument",
    source: mocking`
      when: m.put({ w: 8, d: 11 });
      then: 1 * m.put(satisfying((it) => it.w * it.d < 50)); // fails: interaction
    `,
    says: '88',
  },
  {
    title: 'a predicate still consults matchers',
    source: feature`expect: [1] === satisfying((it) => it === equal([1]));`,
  },
  {
    title: 'the callback of some still consults matchers',
    source: feature`
      const one = like({ n: 1 });
      expect: ![{ n: 1 }].some((it) => it === one); // fails: condition
    `,
    says: 'at index 0',
  },
  {
    title: "a fetch response's body",
    source: feature`
      const res = Response.json({ error: 'no such order' }, { status: 404 });
      expect: res.ok; // fails: condition
    `,
    says: 'no such order',
  },
  {
    title: 'the start of a body without end',
    source: feature`
      const res = new Response(new ReadableStream({ start: (it) => it.enqueue(Buffer.from('ping')) }));
      expect: !res.ok; // fails: condition
    `,
    says: 'ping…',
  },
  {
    title: 'a body that was read',
    source: feature`
      const res = new Response('x');
      await res.text();
      expect: !res.ok; // fails: condition
    `,
    says: '<already read>',
  },
  {
    title: 'an error of another class of that name',
    source: feature`
      const define = () => class Late extends Error {};
      when: throw new (define())();
      then: thrown(define()); // fails: condition
    `,
    says: 'same name, Late',
  },
];

/** A failure shows the value that caused it. */
export class OneCauseSpec extends verdictsOf(CASES) {}
