import { feature, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const FILES = {
  'aliases.ts': text`
    export function hello() {}
    export { hello as hi };
    export default hello;
  `,
  'shapes.ts': text`
    export class Shape {
      constructor(readonly size: number) {}
      static create() { return new Shape(1); }
    }
    export class Square extends Shape {}
  `,
  'node_modules/client/index.js': text`
    const client = () => {};
    module.exports = Object.assign(client, { get() {}, default: client });
  `,
  'mail.ts': text`
    export const verb = 'sent';
    export const send = (to: string) => \`\${verb} to \${to}\`;
    export function go() { return send('ada'); }
  `,
  'mail.cjs': text`
    function send(to) { return \`sent to \${to}\`; }
    const go = () => send('ada');
    module.exports = { send, go };
  `,
  'typed.cts': text`
    export const send = (to: string) => to;
    export const go = () => send('ada');
  `,
  'listed.ts': text`
    const deliver = (to: string) => to;
    const go = () => deliver('ada');
    export { deliver as send, go };
  `,
  'barrel.ts': text`
    export * from './mail.ts';
    export { send as deliver } from './mail.ts';
  `,
  'by-name.ts': "import { send } from './mail.ts'; export const go = () => send('ada');",
  'by-barrel.ts': "import { deliver } from './barrel.ts'; export const go = () => deliver('ada');",
  'by-import.ts': "export const go = async () => (await import('./mail.ts')).send('ada');",
  'by-destructuring.cjs': "const { send: deliver } = require('./mail.ts'); exports.go = () => deliver('ada');",
  'by-member.cjs': "const send = require('./mail.ts').send; exports.go = () => send('ada');",
  'by-esm.js': "import { send } from 'esm'; export const go = () => send('ada');",
  'esm-barrel.js': "export * from 'esm';",
  'by-esm-barrel.js': "import { send } from './esm-barrel.js'; export const go = () => send('ada');",
  'by-fixed.cjs': "const fixed = require('fixed'); exports.go = () => fixed.send('ada');",
  'by-plain.js': "import { send } from 'plain'; export const go = () => send('ada');",
  'by-other.js': "export { go } from 'other';",
  'whole.cjs': 'module.exports = function send() {};',
  'by-whole.cjs': "const send = require('./whole.cjs'); exports.go = () => send('ada');",
  'greet.ts': text`
    function greet() {}
    export const twice = () => [greet(), greet()];
    export default greet;
  `,
  'client.ts': text`
    export class Client {
      static made = 0;
      constructor(readonly host: string) { Client.made += 1; }
      get(path: string) { return this.host + path; }
    }
    export class ClientError extends Error {}
    export const ask = () => new Client('a').get('/');
  `,
  'reads.js': text`
    import fs, { readFileSync } from 'node:fs';
    import * as whole from 'fs';
    export const all = () => [fs.readFileSync('a'), readFileSync('a'), whole.readFileSync('a')];
  `,
  'reads.cjs': "const { readFileSync } = require('fs'); exports.read = () => readFileSync('a');",
  'runs.js': text`
    import { execFile } from 'node:child_process';
    import { promisify } from 'node:util';
    export const run = promisify(execFile);
  `,
  'assigns.ts': text`
    export const limit = 1;
    export function raise() { limit = 2; }
  `,
  'assigns.js': text`
    export const limit = 1;
    export function raise() { [limit] = [2]; }
  `,
  'template.ts': text`
    export const code = \`
    export const a = 1;\`;
  `,
  'early.ts': text`
    import { send } from './mail.ts'; const handlers = { send };
    export const go = () => handlers.send('ada');
  `,
  'early-then.ts': text`
    import { send } from './mail.ts'; const early = send;
    export const go = () => Promise.resolve('ada').then(early);
  `,
  'defaults.ts': text`
    export function send(to = String(')')) {
      return to;
    }
  `,
  'early-default.ts': text`
    import { send } from './defaults.ts'; const early = send;
    export const go = () => early('ada');
  `,
  'node_modules/esm/package.json': '{ "type": "module" }',
  'node_modules/esm/index.js': "export const send = () => 'real';",
  'node_modules/other/package.json': '{ "type": "module" }',
  'node_modules/other/index.js': text`
    import { send } from 'esm';
    export const go = () => send('ada');
  `,
  'node_modules/reader/package.json': '{ "type": "module" }',
  'node_modules/reader/index.js':
    "import { readFileSync } from 'node:fs'; export const readIt = () => readFileSync('a');",
  'node_modules/fixed/index.js':
    "Object.defineProperty(exports, 'send', { enumerable: true, get: () => send }); const send = () => 'real';",
  'node_modules/plain/index.js': "exports.send = () => 'real';",
};

const CASES: Case[] = [
  {
    title: 'a named import',
    source: text`
      import * as mail from './mail.ts'; import { go } from './by-name.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'a renaming re-export behind a barrel',
    source: text`
      import * as mail from './mail.ts'; import { go } from './by-barrel.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'a patch of the barrel',
    source: text`
      import * as mail from './barrel.ts'; import { go } from './by-name.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'a dynamic import',
    source: text`
      import * as mail from './mail.ts'; import { go } from './by-import.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'CommonJS that destructures',
    source: text`
      import * as mail from './mail.ts'; import { go } from './by-destructuring.cjs';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'CommonJS that takes one member',
    source: text`
      import * as mail from './mail.ts'; import { go } from './by-member.cjs';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: "the module's own call of a constant",
    source: text`
      import * as mail from './mail.ts'; import { go } from './mail.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = spyOn(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: "a CommonJS module's own call",
    source: text`
      import * as mail from './mail.cjs'; import { go } from './mail.cjs';
      class Spec extends Specification {
        async 'it'() {
          const mailer = spyOn(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'a CommonJS module, patched through its exports',
    source: text`
      import mail from './mail.cjs'; import { go } from './mail.cjs';
      class Spec extends Specification {
        async 'it'() {
          const mailer = spyOn(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'TypeScript that runs as CommonJS',
    source: text`
      import * as mail from './typed.cts'; import { go } from './typed.cts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = spyOn(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'an export list',
    source: text`
      import * as mail from './listed.ts'; import { go } from './listed.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = spyOn(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'an ES package',
    source: text`
      import * as mail from 'esm'; import { go } from './by-esm.js';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'an ES package behind a barrel',
    source: text`
      import * as mail from 'esm'; import { go } from './by-esm-barrel.js';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'a package whose exports are fixed getters',
    source: text`
      import * as mail from 'fixed'; import { go } from './by-fixed.cjs';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'a CommonJS package',
    source: text`
      import * as mail from 'plain'; import { go } from './by-plain.js';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          mailer.send(_) >> returns('held');
          when: 'it sends';
          const result = await go();
          then: 1 * mailer.send('ada');
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'the module is real again afterwards',
    source: text`
      import * as mail from './mail.ts'; import { go } from './by-destructuring.cjs'; import * as esm from 'esm';
      class Spec extends Specification {
        async 'it'() {
          expect: go() === 'sent to ada';
          mail.go() === 'sent to ada';
          esm.send('ada') === 'real';
        }
      }
    `,
  },
  {
    title: 'a constant, also within its module',
    source: text`
      import * as mail from './mail.ts';
      class Spec extends Specification {
        async 'it'() {
          patch(mail, 'verb', 'posted');
          expect: mail.go() === 'posted to ada';
        }
      }
    `,
  },
  {
    title: 'a default export',
    source: text`
      import * as greeting from './greet.ts'; import greet, { twice } from './greet.ts';
      class Spec extends Specification {
        async 'it'() {
          const mock = patch(greeting, 'default');
          when: greet();
          twice();
          then: 3 * mock();
        }
      }
    `,
  },
  {
    title: 'a function that is module.exports',
    source: text`
      import * as whole from './whole.cjs'; import { go } from './by-whole.cjs';
      class Spec extends Specification {
        async 'it'() {
          const mock = patch(whole, 'default');
          when: go();
          then: 1 * mock('ada');
        }
      }
    `,
  },
  {
    title: 'a function that is given by itself',
    source: text`
      import { send, go } from './mail.ts';
      class Spec extends Specification {
        async 'it'() {
          const mock = patch(send);
          when: go();
          then: 1 * mock('ada');
        }
      }
    `,
  },
  {
    title: "a module's class, whose new counts",
    source: text`
      import * as clients from './client.ts';
      class Spec extends Specification {
        async 'it'() {
          const all = spyOn(clients);
          all.Client.get(_) >> returns('held');
          when: 'it is used';
          const result = clients.ask();
          then: 1 * new all.Client('a');
          1 * all.Client.prototype.get('/');
          1 * all.ask();
          0 * all._;
          result === 'held';
        }
      }
    `,
  },
  {
    title: 'a class that is given by itself',
    source: text`
      import { Client, ask } from './client.ts';
      class Spec extends Specification {
        async 'it'() {
          const clients = patch(Client);
          when: 'it is used';
          const result = ask();
          then: 1 * new clients('a');
          1 * clients.get('/');
          result === undefined;
          new Client('b') instanceof Client;
          Client.made === old(Client.made);
        }
      }
    `,
  },
  {
    title: "a wildcard covers a class's methods",
    source: text`
      import * as clients from './client.ts';
      class Spec extends Specification {
        async 'it'() {
          const client = new clients.Client('a');
          const all = patch(clients);
          when: client.get('/');
          then: 0 * all._; // fails: interaction
        }
      }
    `,
    says: "all.Client.prototype.get('/')",
  },
  {
    title: 'error classes stay real',
    source: text`
      import * as clients from './client.ts';
      class Spec extends Specification {
        async 'it'() {
          patch(clients).ask() >> throws(new clients.ClientError('no'));
          when: clients.ask();
          then: thrown(clients.ClientError, 'no');
        }
      }
    `,
  },
  {
    title: "Node's modules, by every form of import",
    source: text`
      import * as fs from 'node:fs'; import { all } from './reads.js'; import { read } from './reads.cjs'; import { readIt } from 'reader';
      class Spec extends Specification {
        async 'it'() {
          const mock = patch(fs, 'readFileSync');
          mock('a') >> returns('held');
          when: 'each reads';
          const texts = [...all(), read(), readIt()];
          then: 5 * mock('a');
          texts.every((text) => text === 'held');
        }
      }
    `,
  },
  {
    title: "a value in one of Node's modules",
    source: text`
      import os from 'node:os'; import { hostname } from 'node:os';
      class Spec extends Specification {
        async 'it'() {
          patch(os, 'hostname', () => 'vulcan');
          expect: hostname() === 'vulcan';
          (await import('node:os')).hostname() === 'vulcan';
        }
      }
    `,
  },
  {
    title: "a promisified function of Node's",
    source: text`
      import * as processes from 'node:child_process'; import { promisify } from 'node:util';
      class Spec extends Specification {
        async 'it'() {
          const run = patch(processes, 'execFile');
          run('none', _) >> answers((_file, done) => done(null, 'out', ''));
          expect: (await promisify(processes.execFile)('none')) === equal({ stdout: 'out', stderr: '' });
        }
      }
    `,
  },
  {
    title: 'a misspelt export',
    source: text`
      import * as mail from './mail.ts';
      class Spec extends Specification {
        async 'it'() {
          given: patch(mail, 'vreb', 'posted'); // fails: misuse
          expect: Math.abs(1) === 1;
        }
      }
    `,
    says: "Did you mean 'verb'?",
  },
  {
    title: 'a constant that its module assigns still throws',
    source: text`
      import { raise } from './assigns.ts'; import * as plain from './assigns.js';
      class Spec extends Specification {
        async 'it'() {
          when: raise();
          then: thrown(TypeError);
          when: plain.raise();
          then: thrown(TypeError);
        }
      }
    `,
  },
  {
    title: 'text that looks like an export stays',
    source: text`
      import { code } from './template.ts';
      class Spec extends Specification {
        async 'it'() {
          expect: code === '\nexport const a = 1;';
        }
      }
    `,
  },
  {
    title: 'a reference that was taken earlier',
    source: text`
      import * as mail from './mail.ts'; import { go } from './early.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          when: await go();
          then: 0 * mailer.send(..._); // fails: misuse
        }
      }
    `,
    says: 'early.ts:2 called the real',
  },
  {
    title: 'a function with a default parameter, taken earlier',
    source: text`
      import * as mail from './defaults.ts'; import { go } from './early-default.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          when: await go();
          then: 0 * mailer.send(..._); // fails: misuse
        }
      }
    `,
    says: 'early-default.ts:2',
  },
  {
    title: "a promise's callback",
    source: text`
      import * as mail from './mail.ts'; import { go } from './early-then.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          when: await go();
          then: 0 * mailer.send(..._); // fails: misuse
        }
      }
    `,
    says: 'called the real',
  },
  {
    title: 'a package that imports the patched one',
    source: text`
      import * as mail from 'esm'; import { go } from './by-other.js';
      class Spec extends Specification {
        async 'it'() {
          const mailer = patch(mail);
          when: await go();
          then: 0 * mailer.send(..._); // fails: misuse
        }
      }
    `,
    says: 'node_modules/other/index.js:2',
  },
  {
    title: 'a met count does not hide a call that went round',
    source: text`
      import * as mail from './mail.ts'; import { go } from './early.ts';
      class Spec extends Specification {
        async 'it'() {
          const mailer = spyOn(mail);
          when: mail.send('ada');
          go();
          then: 1 * mailer.send('ada'); // fails: misuse
        }
      }
    `,
    says: 'cannot see every call',
  },
  {
    title: 'a call that went round is no matter for other arguments, or outside when',
    source: text`
      import * as mail from './mail.cjs'; const early = mail.send;
      class Spec extends Specification {
        async 'it'() {
          const mailer = spyOn(mail);
          early('ada');
          when: early('bob');
          then: 0 * mailer.send('ada');
        }
      }
    `,
  },
  {
    title: 'a function that was promisified earlier',
    source: text`
      import * as processes from 'node:child_process'; import { run } from './runs.js';
      class Spec extends Specification {
        async 'it'() {
          const mock = patch(processes, 'execFile');
          when: await run(process.execPath, ['--version']);
          then: 0 * mock(..._); // fails: misuse
        }
      }
    `,
    says: 'called the real',
  },
  {
    title: 'a mock that is given as the value',
    source: text`
      import * as mail from './mail.ts'; import { go } from './early.ts';
      class Spec extends Specification {
        async 'it'() {
          const send = patch(mail, 'send', mock<(to: string) => string>());
          when: go();
          then: 0 * send(_); // fails: misuse
        }
      }
    `,
    says: 'called the real',
  },
  {
    title: 'a method that was bound earlier',
    source: feature`
      class Store { save() {} }
      const store = new Store();
      const save = store.save.bind(store);
      const watched = spyOn(store);
      when: save();
      then: 0 * watched.save(); // fails: misuse
    `,
    says: 'called the real',
  },
  {
    title: 'other closures, instances and names of the same function are no calls',
    source: feature`
      const logger = () => ({ info: () => 1 });
      const [mine, other] = [logger(), logger()];
      const { EventEmitter } = await import('node:events');
      const emitter = new EventEmitter();
      const [watched, on] = [spyOn(mine), spyOn(emitter, 'on')];
      when: other.info();
      new EventEmitter().on('a', other.info);
      emitter.addListener('a', other.info);
      then: 0 * watched.info();
      0 * on(..._);
    `,
  },
  {
    title: 'a spied generator or loop is one call',
    source: feature`
      const source = { *items() { yield 1; }, async drain(n: number) { while (n-- > 0) await null; } };
      const watched = spyOn(source);
      when: void [...source.items()];
      await source.drain(3);
      then: 1 * watched.items();
      1 * watched.drain(_);
    `,
  },
  {
    title: 'a method of the console that was taken earlier',
    source: feature`
      const { log } = console;
      const watched = patch(console, 'log');
      when: console.info('a');
      then: 0 * watched(..._);
      when: log('b');
      then: 0 * watched('b'); // fails: misuse
    `,
    says: 'called the real',
  },
  {
    title: 'a method that the spied object has bound under another name',
    source: feature`
      class Panel { onClick = this.save.bind(this); save() {} }
      const panel = new Panel();
      const watched = spyOn(panel);
      when: panel.onClick();
      then: 1 * watched.onClick();
      0 * watched.save(); // fails: misuse
    `,
    says: 'called the real',
  },
  {
    title: 'a bound function that was taken earlier',
    source: feature`
      function write(level: string, text: string) { return level + text; }
      const logger = { info: write.bind(null, 'info'), warn: write.bind(null, 'warn') };
      const { warn } = logger;
      const watched = spyOn(logger, 'warn');
      when: logger.info('a');
      logger.warn('b');
      then: 1 * watched(_);
      when: warn('c');
      then: 0 * watched('c'); // fails: misuse
    `,
    says: 'called the real',
  },
  {
    title: 'a function that is exported under two names is one mock',
    source: text`
      import * as named from './aliases.ts';
      import greet, { hello, hi } from './aliases.ts';
      class Spec extends Specification {
        async 'it'() {
          const all = patch(named);
          when: [greet, hello, hi].forEach((each) => each());
          then: 3 * all.hi();
          0 * all._;
        }
      }
    `,
  },
  {
    title: "a class's own new counts for a spy, and a subclass's does not",
    source: text`
      import { Shape, Square } from './shapes.ts';
      class Spec extends Specification {
        async 'it'() {
          const shapes = spyOn(Shape);
          when: Shape.create();
          void new Square(2);
          then: 1 * new shapes(_);
        }
      }
    `,
  },
  {
    title: 'a function whose default export is itself',
    source: text`
      import client from 'client';
      class Spec extends Specification {
        async 'it'() {
          const all = patch(client);
          when: client.get();
          then: 1 * all.get();
          0 * all._;
        }
      }
    `,
  },
  {
    title: 'a function of a module that has its own Symbol, taken earlier',
    source: feature`
      const client = { fetch };
      const request = spyOn(globalThis, 'fetch');
      when: await client.fetch('data:,a');
      then: 0 * request(..._); // fails: misuse
    `,
    says: 'called the real',
  },
  {
    title: 'an object within a patched one',
    source: feature`
      const db = patch({ connect() {}, user: { remove() {} } });
      expect: 0 * db.user.remove(); // fails: misuse
    `,
    says: 'db.user is real',
  },
];

export class PatchedModulesSpec extends verdictsOf(CASES, { files: FILES }) {}
