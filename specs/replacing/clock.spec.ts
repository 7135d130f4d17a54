import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'timers run in order, with the promises between them',
    source: feature`
      const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
      const clock = fakeClock('2030-01-01T00:00:00Z');
      const seen = [];
      void (async () => { for (;;) { await sleep(100); await null; seen.push(performance.now()); } })();
      const every = setInterval(() => seen.push(new Date().toISOString()), 250);
      when: await clock.advance(300);
      clearInterval(every);
      then: seen === equal([100, 200, '2030-01-01T00:00:00.250Z', 300]);
      clock.pending === 1;
    `,
  },
  {
    title: 'dates are of the real type',
    source: feature`
      const before = new Date(5);
      const clock = fakeClock(5);
      class Moment extends Date {}
      expect: new Date() === equal(before);
      before instanceof Date && before.constructor === Date;
      new Moment().getTime() === 5;
      Date() === String(before);
      when: clock.set(new Date(9));
      then: Date.now() === 9;
    `,
  },
  {
    title: "Node's timer modules",
    source: text`
      import { scheduler, setInterval as ticks, setTimeout as sleep } from 'node:timers/promises'; import timers from 'node:timers';
      class Spec extends Specification {
        async 'it'() {
          const [clock, seen, stop] = [fakeClock(), [], new AbortController()];
          void sleep(10, 'slept').then((word) => seen.push(word));
          void scheduler.wait(20).then(() => seen.push('waited'));
          timers.setTimeout(() => seen.push('called'), 30);
          AbortSignal.timeout(40).onabort = () => (seen.push('aborted'), stop.abort());
          void sleep(99, 0, { signal: stop.signal }).catch((error) => seen.push(error.name));
          void (async () => { for await (const tick of ticks(50, 'tick')) if (seen.push(tick) > 6) break; })();
          const start = process.hrtime.bigint();
          when: await clock.runAll();
          then: seen === equal(['slept', 'waited', 'called', 'aborted', 'AbortError', 'tick', 'tick']);
          process.hrtime.bigint() - start === 100_000_000n;
        }
      }
    `,
  },
  {
    title: 'real work goes on: immediates, a real timer and a request',
    source: feature`
      const { createServer } = await import('node:http');
      const real = setTimeout(() => fail('not cleared'), 20);
      const clock = fakeClock();
      clearTimeout(real);
      const server = autoCleanup(createServer((_request, response) => response.end('hi')), (it) => it.close().closeAllConnections());
      await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
      await new Promise(setImmediate);
      const ask = async () => (await fetch(\`http://127.0.0.1:\${server.address().port}\`)).text();
      expect: (await ask()) + (await ask()) === 'hihi';
      clock.pending === 0;
    `,
  },
  {
    title: "a feature's clock covers its class's, and what was kept is real afterwards",
    source: text`
      class First extends Specification {
        static kept;
        static setupSpec() { fakeClock(1000); }
        'has its own'() { given: fakeClock(2000); First.kept = setTimeout; expect: Date.now() === 2000; }
        'has that of the class'() { expect: Date.now() === 1000; }
      }
      class Second extends Specification {
        async 'has none'() { when: await new Promise((done) => First.kept(done, 1)); then: Date.now() > 2000; }
      }
    `,
    results: ['passes', 'passes', 'passes'],
  },
  {
    title: "a timer's exception comes out of advance()",
    source: feature`
      const clock = fakeClock();
      setTimeout(() => { throw new RangeError('late'); }, 5);
      when: await clock.advance(5);
      then: thrown(RangeError, 'late');
    `,
  },
  {
    title: 'eventually advances the clock',
    source: feature`
      fakeClock(0);
      let isDone = false;
      setTimeout(() => (isDone = true), 3_600_000);
      expect: await eventually(() => { isDone; }, { timeout: 7_200_000 });
      Date.now() === 3_600_000;
    `,
  },
  {
    title: 'eventually advances no further than its timeout',
    source: feature`
      fakeClock(0);
      let isDone = false;
      setTimeout(() => (isDone = true), 101);
      expect: await eventually(() => { isDone; }, { timeout: 100 }); // fails: condition
    `,
  },
  {
    title: 'a timeout names the timers that wait',
    source: members`
      @timeout(50)
      async 'it'() {
        given: fakeClock();
        when: await new Promise((done) => setTimeout(done, 7000)); // fails: timeout
        then: Math.abs(1) === 1;
      }
    `,
    says: 'in 7000 ms, set at ',
  },
  {
    title: 'an advance that nothing awaits',
    source: feature`
      const [clock, ring] = [fakeClock(), mock<() => void>()];
      setTimeout(ring, 5);
      when: void clock.advance(10); // fails: misuse
      then: 0 * ring();
    `,
    says: 'Nothing awaits this clock.advance()',
  },
  {
    title: 'timers without end',
    source: feature`
      const clock = fakeClock();
      setInterval(() => {}, 10);
      when: await clock.runAll(); // fails: misuse
      then: clock.pending === 0;
    `,
    says: 'every 10 ms',
  },
  {
    title: 'a clock that has ended',
    source: members`
      static kept;
      'makes it'() { given: Spec.kept = fakeClock(1); expect: Date.now() === 1; }
      async 'uses it'() {
        when: await Spec.kept.advance(1); // fails: misuse
        then: Date.now() > 1;
      }
    `,
    results: ['passes', 'fails: misuse'],
    says: 'has ended',
  },
  {
    title: 'a date that is none',
    source: feature`
      given: fakeClock('soon'); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: "but got 'soon'",
  },
  {
    title: 'a time that is none',
    source: feature`
      when: await fakeClock().advance(-1); // fails: misuse
      then: Math.abs(1) === 1;
    `,
    says: 'milliseconds from 0',
  },
  {
    title: 'an advance that a statement drops',
    source: feature`
      const [clock, ring] = [fakeClock(), mock<() => void>()];
      setTimeout(ring, 5);
      when: clock.advance(10); // fails: misuse
      then: 1 * ring();
    `,
    says: 'Nothing awaits this clock.advance()',
  },
  {
    title: 'a promise may be rejected before the feature awaits it',
    source: feature`
      const clock = fakeClock();
      when: 'time runs out';
      const result = new Promise((_done, fail) => setTimeout(fail, 5, new RangeError('late')));
      await clock.advance(10);
      await result;
      then: thrown(RangeError, 'late');
    `,
  },
  {
    title: 'a rejection that the feature never awaits still fails it',
    source: feature`
      const clock = fakeClock();
      const result = new Promise((_done, fail) => setTimeout(fail, 5, new RangeError('late'))); // fails: exception
      when: await clock.advance(10);
      result.catch(() => {});
      then: clock.pending === 0;
    `,
    says: 'late',
  },
  {
    title: 'an advance in a callback that nothing awaits',
    source: feature`
      const [clock, ring] = [fakeClock(), mock<() => void>()];
      setTimeout(ring, 5);
      when: [10].forEach(async (time) => await clock.advance(time)); // fails: misuse
      then: 0 * ring();
    `,
    says: 'Nothing awaits',
  },
  {
    title: "a second clock over the first one's timers",
    source: feature`
      fakeClock();
      setTimeout(() => {}, 5);
      given: fakeClock(0); // fails: misuse
      expect: Date.now() === 0;
    `,
    says: 'clock.set(date)',
  },
];

export class ClockSpec extends verdictsOf(CASES) {}
