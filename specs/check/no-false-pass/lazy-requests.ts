import { type Template, feature, text } from '../../support/cases.js';
import type { Case } from '../../support/verdicts.js';

const QUERIES = text`
  const query = { where() { return this; }, then(done) { done([]); } },
    request = () => ({ ...query });
`;

const querying = (...body: Template) => text`
  ${QUERIES}
  ${feature(...body)}
`;

/** Requests and queries, which do not start until they are awaited. */
export const LAZY_REQUESTS: Case[] = [
  {
    title: 'a request that when drops',
    source: querying`
      when: request().where(); // fails: misuse
      then: notThrown();
    `,
    says: '`await`',
  },
  {
    title: 'a request that setup drops',
    source: text`
      ${QUERIES}
      class Spec extends Specification {
        setup() {
          request(); // fails: misuse
        }
        'it'() {
          expect: true;
        }
      }
    `,
  },
  {
    title: 'a builder that returns itself',
    source: querying`
      when: query.where().where();
      then: (await query).length === 0;
    `,
  },
  {
    title: "a library's promise, which runs by itself",
    source: feature`
      class Eager {
        static resolve() {}
        then() {}
      }
      const start = () => new Eager();
      when: start();
      then: true;
    `,
  },
  {
    title: 'a request that is kept and never used',
    source: querying`
      when: 'it is built';
      const response = request(); // fails: misuse
      then: notThrown();
    `,
  },
  {
    title: 'a request that a callback drops',
    source: querying`
      when: [1].forEach(() => request()); // fails: misuse
      then: notThrown();
    `,
  },
  {
    title: 'an array of requests',
    source: querying`
      when: await [1].map(request); // fails: misuse
      then: notThrown();
    `,
    says: 'Promise.all',
  },
  {
    title: 'a builder that its owner keeps',
    source: querying`
      const search = { query, byName() { return this.query.where(); } };
      when: search.byName();
      then: true;
    `,
  },
  {
    title: 'an app that can be awaited',
    source: feature`
      const build = () => ({ then() {}, listen() {} });
      when: build();
      then: true;
    `,
  },
  {
    title: "React's act",
    source: feature`
      globalThis.IS_REACT_ACT_ENVIRONMENT = true;
      const act = (work) => (work(), { then() {} });
      when: act(() => {});
      then: true;
      cleanup: delete globalThis.IS_REACT_ACT_ENVIRONMENT;
    `,
  },
];
