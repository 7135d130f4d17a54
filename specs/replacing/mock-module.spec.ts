import { feature, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const FILES = {
  'barrel.ts': "export * from './prices.ts';",
  'db.ts': text`
    throw new Error('connected');
    export const limit = 10;
    export const count = async (table: string) => table.length;
    export const client = { order: { findMany() {} } };
    export class Pool {}
  `,
  'report.ts': text`
    import { Pool, client, count } from './db.ts';
    export const report = async () => \`\${await count('orders')} orders\`;
    export const orders = () => [client.order.findMany({ paid: false }), new Pool(5).query('select')];
  `,
  'eager.ts': "import { limit } from './db.ts'; export const atLoad = limit;",
  'flow.js': 'export opaque type Id = string; export const make = (): Id => "";',
  'twice.ts': 'export const twice = (n: number) => n * 2;',
  'prices.ts': text`
    export const tax = (net: number) => net / 5;
    export const total = (net: number) => net + tax(net);
    export const rules = { tax };
  `,
  'waits.ts': 'export const value = await Promise.resolve(1);',
  'requires.cjs': "const { send } = require('plain'); exports.go = () => send(1);",
  'uses-virtual.ts': "import { beta } from 'virtual:flags'; export const flag = beta;",
  'node_modules/plain/index.js': "throw new Error('loaded');",
  'node_modules/looks/index.js': "const fs = require('fs'); exports.look = () => fs.existsSync('a');",
};

const CASES: Case[] = [
  {
    title: 'the real module need not compile',
    source: text`
      import { make } from './flow.js';
      const flow = mockModule('./flow.js');
      class Spec extends Specification {
        'it'() {
          flow.make() >> 'a';
          expect: make() === 'a';
        }
      }
    `,
  },
  {
    title: 'each export is a mock, at any depth',
    source: text`
      import { report, orders } from './report.ts';
      const db = mockModule(import('./db.ts'));
      class Spec extends Specification {
        async 'it'() {
          db.count('orders') >> resolves(9);
          when: 'it reports';
          const text = await report();
          orders();
          then: text === '9 orders';
          1 * db.client.order.findMany({ paid: false });
          1 * new db.Pool(5);
          1 * db.Pool.prototype.query('select');
          1 * db.count(_);
          0 * db._;
        }
      }
    `,
  },
  {
    title: 'a constant gets an answer',
    source: text`
      import { limit } from './db.ts';
      const db = mockModule('./db');
      class Spec extends Specification {
        async 'it'() {
          given: db.limit >> 3;
          expect: limit === 3;
        }
      }
    `,
  },
  {
    title: "a factory's functions run, count and take answers",
    source: text`
      import { report } from './report.ts';
      const db = mockModule('./db.ts', () => ({ count: async () => 2 }));
      class Spec extends Specification {
        async 'it'() {
          when: 'it reports';
          const first = await report();
          then: 1 * db.count('orders');
          first === '2 orders';
          when: db.count(_) >> resolves(3);
          then: (await report()) === '3 orders';
        }
      }
    `,
  },
  {
    title: "a factory may use the file's imports and constants",
    source: text`
      import { atLoad } from './eager.ts';
      import { twice } from './twice.ts';
      const rows = [1, 2];
      function size() { return twice(rows.length); }
      const limit = size();
      mockModule('./db.ts', () => ({ limit }));
      class Spec extends Specification {
        async 'it'() {
          expect: atLoad === 4;
        }
      }
    `,
  },
  {
    title: "a factory's function may use an import that needs the mock",
    source: text`
      import { atLoad } from './eager.ts';
      import { limit, count } from './db.ts';
      mockModule('./db.ts', () => ({ limit: 1, count: () => atLoad + 1 }));
      class Spec extends Specification {
        async 'it'() {
          expect: count() === limit + 1;
        }
      }
    `,
  },
  {
    title: 'a factory that needs such an import at once',
    source: text`
      import { atLoad } from './eager.ts';
      mockModule('./db.ts', () => ({ limit: atLoad })); // fails: load
      class Spec extends Specification {
        async 'it'() {
          expect: Math.abs(1) === 1;
        }
      }
    `,
    results: ['fails outside features: load'],
    says: "'./eager.ts' could not be loaded that early",
  },
  {
    title: 'the real functions call the replaced ones',
    source: text`
      import { total } from './prices.ts';
      const prices = mockModule('./prices.ts', (original) => ({ ...original(), tax: () => 0 }));
      class Spec extends Specification {
        async 'it'() {
          when: 'it adds up';
          const gross = total(10);
          then: gross === 10;
          1 * prices.tax(10);
          1 * prices.total(10);
        }
      }
    `,
  },
  {
    title: 'a replacement may call the real function',
    source: text`
      import { total } from './prices.ts';
      mockModule('./prices.ts', async (original) => {
        const real = await original();
        return { ...real, tax: (net) => real.tax(net) + 1 };
      });
      class Spec extends Specification {
        async 'it'() {
          expect: total(10) === 13;
        }
      }
    `,
  },
  {
    title: 'a later file has the real module',
    source: text`
      import { total } from './prices.ts';
      class Spec extends Specification {
        async 'it'() {
          expect: total(10) === 12;
        }
      }
    `,
  },
  {
    title: 'a module with a top-level await',
    source: text`
      import { value } from './waits.ts';
      mockModule('./waits.ts', async (original) => ({ value: (await original()).value + 1 }));
      class Spec extends Specification {
        async 'it'() {
          expect: value === 2;
        }
      }
    `,
  },
  {
    title: 'CommonJS, by require and by either import',
    source: text`
      import { go } from './requires.cjs';
      import whole, { send } from 'plain';
      const plain = mockModule('plain');
      class Spec extends Specification {
        async 'it'() {
          when: go();
          whole.send(2);
          send(3);
          then: 3 * plain.send(_);
        }
      }
    `,
  },
  {
    title: "one of Node's modules",
    source: text`
      import fs, { existsSync, readFileSync } from 'node:fs';
      const files = mockModule('fs', (original) => ({ ...original(), readFileSync: () => 'held' }));
      class Spec extends Specification {
        async 'it'() {
          expect: fs.readFileSync('a') === 'held';
          readFileSync('a') === 'held';
          existsSync('db.ts');
          2 * files.readFileSync('a');
        }
      }
    `,
  },
  {
    title: "a package's call of the real one is not overlooked",
    source: text`
      import { look } from 'looks';
      const files = mockModule('node:fs');
      class Spec extends Specification {
        async 'it'() {
          when: look();
          then: 0 * files.existsSync('a'); // fails: misuse
        }
      }
    `,
    says: 'called the real',
  },
  {
    title: 'a module that has no file',
    source: text`
      import { flag } from './uses-virtual.ts';
      mockModule('virtual:flags', () => ({ beta: true }));
      class Spec extends Specification {
        async 'it'() {
          expect: flag === true;
        }
      }
    `,
  },
  {
    title: 'a misspelt module',
    source: text`
      mockModule('./bd.ts'); // fails: load
      class Spec extends Specification {
        async 'it'() {
          expect: Math.abs(1) === 1;
        }
      }
    `,
    results: ['fails outside features: load'],
    says: "Did you mean './db.ts'?",
  },
  {
    title: 'a misspelt module with a factory',
    source: text`
      import { total } from './prices.ts';
      const prices = mockModule('./pirces.ts', () => ({ tax: () => 0 }));
      class Spec extends Specification {
        async 'it'() {
          when: total(10);
          then: 0 * prices.tax(_); // fails: misuse
        }
      }
    `,
    says: "Did you mean './prices.ts'?",
  },
  {
    title: 'a misspelt export in a count',
    source: text`
      const db = mockModule('./db.ts');
      class Spec extends Specification {
        async 'it'() {
          expect: 0 * db.cuont(_); // fails: misuse
        }
      }
    `,
    says: "Did you mean 'count'?",
  },
  {
    title: 'a misspelt export in a factory',
    source: text`
      mockModule('./db.ts', () => ({ cuont: () => 1 })); // fails: misuse
      class Spec extends Specification {
        async 'it'() {
          expect: Math.abs(1) === 1;
        }
      }
    `,
    results: ['fails outside features: misuse'],
    says: "Did you mean 'count'?",
  },
  {
    title: 'an export that the factory leaves out',
    source: text`
      import { report } from './report.ts';
      mockModule('./db.ts', () => ({}));
      class Spec extends Specification {
        async 'it'() {
          expect: await report();
        }
      }
    `,
    results: ['fails: misuse at report.ts:2'],
    says: "gives no 'count'",
  },
  {
    title: 'a factory that returns nothing',
    source: text`
      mockModule('./db.ts', () => { count: () => 1; }); // fails: misuse
      class Spec extends Specification {
        async 'it'() {
          expect: Math.abs(1) === 1;
        }
      }
    `,
    results: ['fails outside features: misuse'],
    says: 'must return the exports',
  },
  {
    title: 'a call in a feature',
    source: feature`
      given: mockModule('./db.ts'); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: 'use patch()',
  },
  {
    title: 'a computed specifier',
    source: text`
      const name = './db.ts';
      mockModule(name); // fails: misuse
      class Spec extends Specification {
        async 'it'() {
          expect: Math.abs(1) === 1;
        }
      }
    `,
    results: ['fails outside features: misuse'],
    says: 'written out',
  },
  {
    title: 'the same module twice',
    source: text`
      mockModule('./db.ts');
      mockModule('./db'); // fails: load
      class Spec extends Specification {
        async 'it'() {
          expect: Math.abs(1) === 1;
        }
      }
    `,
    results: ['fails outside features: load'],
    says: 'twice',
  },
  {
    title: "an instance's calls are those of its class",
    source: text`
      import { Pool } from './db.ts';
      const db = mockModule('./db.ts');
      class Spec extends Specification {
        async 'it'() {
          const pool = new Pool(1);
          when: pool.query('a');
          pool.query('b');
          then: 1 * mocked(pool).query('a');
          pool instanceof Pool && pool !== equal(new Pool(2));
          0 * db.Pool.query(_); // fails: interaction
        }
      }
    `,
  },
  {
    title: 'the objects that a factory makes count too',
    source: text`
      import { client } from './db.ts';
      const db = mockModule('./db.ts', () => ({ client: { order: { findMany: () => 1, count: () => 2 } } }));
      class Spec extends Specification {
        async 'it'() {
          when: client.order.findMany();
          client.order.count();
          then: 1 * db.client.order.findMany();
          0 * db._; // fails: interaction
        }
      }
    `,
    says: 'db.client.order.count()',
  },
  {
    title: "the real module's own earlier reference",
    source: text`
      import { rules } from './prices.ts';
      const prices = mockModule('./prices.ts', (original) => ({ ...original(), tax: () => 0 }));
      class Spec extends Specification {
        async 'it'() {
          when: rules.tax(1);
          then: 0 * prices.tax(_); // fails: misuse
        }
      }
    `,
    says: 'called the real',
  },
  {
    title: 'a module behind a mocked barrel',
    source: text`
      import { tax } from './prices.ts';
      const barrel = mockModule('./barrel.ts');
      class Spec extends Specification {
        async 'it'() {
          when: tax(1);
          then: 0 * barrel.tax(_); // fails: misuse
        }
      }
    `,
    says: 'called the real',
  },
  {
    title: 'the promises of fs by another way',
    source: text`
      import { access } from 'node:fs/promises';
      const files = mockModule('node:fs');
      class Spec extends Specification {
        async 'it'() {
          when: await access('db.ts');
          then: 0 * files.promises.access(_); // fails: misuse
        }
      }
    `,
    says: 'called the real',
  },
  {
    title: "a replacement may call Node's real function",
    source: text`
      import { existsSync } from 'node:fs';
      const files = mockModule('node:fs', (original) => ({ existsSync: (path) => !original().existsSync(path) }));
      class Spec extends Specification {
        async 'it'() {
          expect: existsSync('none');
          1 * files.existsSync('none');
        }
      }
    `,
  },
  {
    title: 'a package that is a class, and a subclass of a mocked one',
    source: text`
      import Whole from 'plain';
      import { Pool } from './db.ts';
      const plain = mockModule('plain');
      const db = mockModule('./db.ts');
      class Spec extends Specification {
        async 'it'() {
          class Named extends Pool { constructor(readonly name: string) { super(1); } }
          when: new Whole().send(1);
          const pools = [new Named('a'), new Named('b')];
          pools[0].query('a');
          then: 1 * plain.send(1);
          1 * db.Pool.prototype.query('a');
          pools.map(({ name }) => name) === equal(['a', 'b']);
        }
      }
    `,
  },
];

export class MockModuleSpec extends verdictsOf(CASES, { files: FILES }) {}
