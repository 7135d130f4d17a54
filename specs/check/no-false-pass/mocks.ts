import { feature } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

/** Counts and answers that would hold for the wrong reason. */
export const MOCKS: Case[] = [
  {
    title: 'a call that comes while then waits',
    source: feature`
      const m = mock();
      when: setTimeout(m.send, 1);
      then: await new Promise((done) => setTimeout(done, 20, true));
      0 * m.send(); // fails: misuse
    `,
    says: 'Move the waiting',
  },
  {
    title: 'a call that then itself makes',
    source: feature`
      const m = mock(),
        run = async () => {
          await 0;
          m.send();
          return true;
        };
      when: 1;
      then: await run();
      0 * m.send();
    `,
  },
  {
    title: 'a mock function that is not called',
    source: feature`
      const onClose = mock<() => void>();
      expect: onClose; // fails: misuse
    `,
    says: '`1 * m(…)`',
  },
  {
    title: 'a function that a count makes anew',
    source: feature`
      const m = mock(), load = (id) => () => id;
      when: m(load(1));
      then: 0 * m(load(1)); // fails: misuse
    `,
    says: 'instanceOf(Function)',
  },
  {
    title: 'a stub with answers in turn, asked in then',
    source: feature`
      const m = mock();
      m.hasNext() >> returns(true, false);
      when: m.hasNext();
      then: !m.hasNext();
    `,
  },
  {
    title: 'a count of calls of an object',
    source: feature`
      const memo = spy({ type() {} });
      when: memo.type();
      then: 0 * memo(..._); // fails: misuse
    `,
  },
  {
    title: 'binding a function mock is no call',
    source: feature`
      const ref = mock<() => void>();
      when: ref.bind(null);
      then: 0 * _;
    `,
  },
  {
    title: 'old() of a constant in a count',
    source: feature`
      const m = mock(), item = { n: 1 };
      when: item.n++;
      m.save(item);
      then: 1 * m.save(old(item)); // fails: interaction
    `,
  },
  {
    title: 'the same, saved before it changed',
    source: feature`
      const m = mock(), item = { n: 1 };
      when: m.save(item);
      item.n++;
      then: 1 * m.save(old(item));
    `,
  },
];
