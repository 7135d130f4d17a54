import { feature } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const CASES: Case[] = [
  {
    title: 'a count reaches through members',
    source: feature`
      const db = mock();
      when: db.shop.order.findMany({ paid: false });
      then: 1 * db.shop.order.findMany(like({ paid: false }));
    `,
  },
  {
    title: 'a mock that a helper made nests in time',
    source: feature`
      const app = { db: [mock()][0] };
      when: app.db.order.findMany();
      then: 1 * app.db.order.findMany();
    `,
  },
  {
    title: 'calls before when are answered',
    source: feature`
      const db = mock();
      db.order.findMany();
      db.order.count() >> 3;
      expect: db.order.count() === 3;
      (await db.order) === db.order;
    `,
  },
  {
    title: 'a failure names the whole path',
    source: feature`
      const db = mock();
      when: db.order.findMany(1);
      then: 1 * db.order.findMany(2); // fails: interaction
    `,
    says: 'db.order.findMany(1)',
  },
  {
    title: 'a wildcard covers every depth',
    source: feature`
      const db = mock();
      when: db.order.count();
      db.user.remove();
      then: 1 * db.order.count();
      0 * db.order._;
      0 * db._; // fails: interaction
    `,
    says: 'db.user.remove()',
  },
  {
    title: 'a member that every function has',
    source: feature`
      const db = mock();
      when: db.migrations.apply();
      then: 0 * db.migrations.apply(); // fails: misuse
    `,
    says: 'Every function has apply()',
  },
  {
    title: 'a method has no members until a line reaches through it',
    source: feature`
      const client = mock();
      const inner = mock();
      client.inner >> returns(inner);
      when: client.inner.open();
      then: 1 * client.inner.open();
      client.options.retries === undefined;
    `,
  },
  {
    title: "another library's questions are still refused",
    source: feature`
      const db = mock();
      db.order.count() >> 3;
      expect: db.order.count.mock.calls; // fails: misuse
    `,
    says: 'have no `.mock`',
  },
  {
    title: "a class's getter that a line reaches through",
    source: feature`
      class Client { get order() { return { count: () => 1 }; } get isOpen() { return true; } }
      const db = mock(Client);
      when: db.order.count();
      then: 1 * db.order.count();
      db.isOpen === undefined;
    `,
  },
];

export class NestedMocksSpec extends verdictsOf(CASES) {}
