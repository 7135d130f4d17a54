import { type Template, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';
import { mocking } from './support.js';

/** A queue runs the jobs of the second feature in the context of what started it: `setupSpec` or the first feature. */
const afterSetupSpec =
  (setupSpec: string) =>
  (...body: Template) => text`
    const shared = mock(), jobs = [];
    let own, timer;
    const enqueue = (job) => new Promise((done) => {
      jobs.push(() => done(job()));
      timer ??= setInterval(() => jobs.shift()?.(), 1);
    });

    class Spec extends Specification {
      static async setupSpec() {
        ${setupSpec}
      }
      static cleanupSpec() {
        clearInterval(timer);
      }
      async 'starts'() {
        when: own = mock();
        await enqueue(() => shared.send(0));
        then: 1 * shared.send(0);
      }
      async 'it'() {
        ${text(...body)}
      }
    }
  `;

const afterStart = afterSetupSpec('');

/** `a` and `b` differ at most in what cannot be read. */
const sealed = (...body: Template) => mocking`
  class P { #n = 1; }
  const a = new P(), b = new P();
  ${text(...body)}
`;

const CASES: Case[] = [
  {
    title: 'a forbidden call through what another feature started',
    source: afterStart`
      when: await enqueue(() => shared.send(1));
      then: 0 * shared.send(_); // fails: misuse
    `,
    results: ['passes', 'fails: misuse'],
    says: "work that 'starts' started",
  },
  {
    title: 'the same, under a catch-all',
    source: afterStart`
      when: await enqueue(() => shared.send(1));
      then: 0 * _; // fails: misuse
    `,
    results: ['passes', 'fails: misuse'],
  },
  {
    title: 'the same, on a mock that the other feature made',
    source: afterStart`
      given: 0 * own.send(_); // fails: misuse
      expect: (await enqueue(() => own.send(1))) === undefined;
    `,
    results: ['passes', 'fails: misuse'],
  },
  {
    title: 'a wanted call is not met by it',
    source: afterStart`
      when: await enqueue(() => shared.send(1));
      then: 1 * shared.send(1); // fails: interaction, misuse
    `,
    results: ['passes', 'fails: interaction, misuse'],
    says: 'setupSpec()',
  },
  {
    title: 'nor does it get an answer',
    source: afterStart`
      given: shared.send(_) >> 1; // fails: misuse
      expect: (await enqueue(() => shared.send(1))) !== 1;
    `,
    results: ['passes', 'fails: misuse'],
  },
  {
    title: 'such a call that no line is about',
    source: afterStart`
      when: await enqueue(() => shared.send(1));
      then: 0 * shared.send(2);
      _ * shared.send(_);
    `,
    results: ['passes', 'passes'],
  },
  {
    title: "a catch-all does not mean another feature's mock",
    source: afterStart`
      when: await enqueue(() => own.send(1));
      then: 0 * _;
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'a queue from setupSpec serves each feature',
    source: afterSetupSpec('await enqueue(() => {});')`
      when: await enqueue(() => shared.send(1));
      then: 1 * shared.send(1);
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'private instances are counted by identity',
    source: sealed`
      when: m.f(a);
      m.f(b);
      then: 1 * m.f(a);
      1 * m.f(b);
    `,
  },
  {
    title: 'also inside an argument',
    source: sealed`
      when: m.f({ id: a });
      m.f({ id: b });
      then: 1 * m.f({ id: a });
      1 * m.f(like({ id: b }));
    `,
  },
  {
    title: 'a missing call is too few',
    source: sealed`
      when: m.f(a);
      then: 1 * m.f(a);
      1 * m.f(b); // fails: interaction
    `,
    says: 'Too few',
  },
  {
    title: 'they are answered by identity',
    source: sealed`
      given: m.f(_) >> 0;
      m.f(a) >> 1;
      expect: m.f(a) === 1 && m.f(b) === 0;
    `,
  },
  {
    title: 'each of two is answered by its own line',
    source: sealed`
      given: m.f(a) >> 1;
      m.f(b) >> 2;
      expect: m.f(a) === 1 && m.f(b) === 2;
    `,
  },
  {
    title: 'one call with each is not two with one',
    source: sealed`
      when: m.f(a);
      m.f(a);
      then: 1 * m.f(a);
      1 * m.f(b); // fails: misuse
    `,
    says: 'equal(x)',
  },
  {
    title: 'a twin is not one too many',
    source: sealed`
      when: m.f(a);
      m.f(b);
      then: 1 * m.f(a);
    `,
  },
  {
    title: 'a wanted one may be meant as equal',
    source: sealed`
      when: m.f(a);
      then: 1 * m.f(b); // fails: misuse
    `,
    says: 'equal(x)',
  },
  {
    title: 'so may an answered one',
    source: sealed`
      given: m.f(a) >> 1; // fails: misuse
      expect: m.f(b) === undefined;
    `,
    says: 'equal(x)',
  },
  {
    title: 'equal() says that it is',
    source: sealed`
      when: m.f(a);
      then: 1 * m.f(equal(b));
    `,
  },
  {
    title: 'and so does making it in place',
    source: sealed`
      given: m.f(_) >> 0;
      m.f({ id: new P() }) >> 1;
      expect: m.f({ id: b }) === 1;
    `,
  },
  {
    title: 'also to forbid it',
    source: sealed`
      given: m.g(a) >> 1;
      when: m.f(a);
      m.g(a);
      then: 0 * m.f(new P()); // fails: interaction
    `,
    says: 'Too many',
  },
];

/** Whose call it is, and whose argument. */
export class IdentitySpec extends verdictsOf(CASES) {}
