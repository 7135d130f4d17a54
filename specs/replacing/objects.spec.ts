import { feature, members, text } from '../support/cases.js';
import { type Case, verdictsOf } from '../support/verdicts.js';

const FILES = {
  'late.ts': 'export const total = (prices: number[]) => ({ sum: prices[0] + prices[1] });',
};

const CASES: Case[] = [
  {
    title: 'every method becomes a mock, also for the calls of the object itself',
    source: feature`
      class Meter { read() { return 1; } doubled() { return this.read() * 2; } }
      const meter = new Meter();
      const watched = spyOn(meter);
      watched.read() >> 21;
      when: 'it is read';
      const value = meter.doubled();
      then: value === 42;
      1 * watched.doubled();
      1 * watched.read();
      Object.keys(meter) === equal([]);
      new Meter().doubled() === 2;
    `,
  },
  {
    title: 'a patched method does not run',
    source: feature`
      const bell = { rung: 0, ring() { this.rung += 1; } };
      const ring = patch(bell, 'ring');
      when: bell.ring();
      then: 1 * ring();
      bell.rung === 0;
    `,
  },
  {
    title: 'a failure names the object as it is written',
    source: feature`
      const bell = { ring(_times: number) {} };
      const ring = patch(bell, 'ring');
      when: bell.ring(2);
      then: 1 * ring(3); // fails: interaction
    `,
    says: 'bell.ring(2)',
  },
  {
    title: 'all is put back after a failure, with its descriptors',
    source: members`
      static readonly shelf = Object.defineProperties(Object.create({ inherited() {} }), {
        hidden: { value() {}, configurable: true },
        computed: { get: () => 1, configurable: true, enumerable: true },
      });
      static readonly before = Object.getOwnPropertyDescriptors(this.shelf);
      'fails'() {
        given: patch(Spec.shelf);
        patch(Spec.shelf, 'computed', 2);
        patch(Spec.shelf, 'added', 3);
        expect: Spec.shelf.computed === 1; // fails: condition
      }
      'finds it as it was'() {
        expect: Object.getOwnPropertyDescriptors(Spec.shelf) === equal(Spec.before);
      }
    `,
    results: ['fails: condition', 'passes'],
  },
  {
    title: 'a patch lasts as long as the code that made it',
    source: text`
      const config = { level: 'real' };
      const ofFile = fixture(() => patch(config, 'level', 'file'), { scope: 'file' });
      class First extends Specification {
        static setupSpec() { patch(config, 'level', 'class'); }
        'covers that of its class'() { given: patch(config, 'level', 'feature'); expect: config.level === 'feature'; }
        'has that of its class'() { expect: config.level === 'class'; }
      }
      class Second extends Specification {
        'has none'() { expect: config.level === 'real'; }
        'makes a longer one over a shorter'() { given: patch(config, 'level', 'feature'); ofFile(); expect: config.level === 'file'; }
        'still has the longer'() { expect: config.level === 'file'; }
      }
    `,
    results: ['passes', 'passes', 'passes', 'passes', 'passes'],
  },
  {
    title: 'a second patch of a method shares the mock of the first',
    source: members`
      static readonly store = { save: () => 'real' };
      static outer;
      static setupSpec() { this.outer = patch(this.store); }
      'spies'() {
        given: spyOn(Spec.store, 'save');
        when: 'it saves';
        const result = Spec.store.save();
        then: 1 * Spec.outer.save();
        result === 'real';
      }
      'is mocked again'() { expect: [Spec.store.save()] === equal([undefined]); }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'a reference that outlives the patch is real again',
    source: members`
      static readonly store = { save: () => 'real' };
      static kept;
      'keeps it'() { given: Spec.kept = patch(Spec.store, 'save'); expect: Spec.kept === Spec.store.save; }
      'calls it'() { expect: Spec.kept() === 'real'; }
      'counts on it'() {
        when: Spec.store.save();
        then: 0 * Spec.kept(); // fails: misuse
      }
    `,
    results: ['passes', 'passes', 'fails: misuse'],
    says: 'has ended',
  },
  {
    title: 'the environment',
    source: members`
      'changes it'() {
        given: patch(process.env, 'TUVOK_STAGE', 'demo');
        patch(process.env, 'PATH', undefined);
        expect: process.env.TUVOK_STAGE === 'demo';
        !('PATH' in process.env);
      }
      'finds it as it was'() { expect: !('TUVOK_STAGE' in process.env); 'PATH' in process.env; }
    `,
    results: ['passes', 'passes'],
  },
  {
    title: 'a global',
    source: feature`
      const request = patch(globalThis, 'fetch');
      request(..._) >> resolves(new Response('hi'));
      const replaced = patch(globalThis, 'navigator', { language: 'fi' });
      when: 'it asks';
      const answer = await (await fetch('http://localhost:1/')).text();
      then: 1 * request('http://localhost:1/');
      answer === 'hi';
      navigator === replaced;
    `,
  },
  {
    title: 'a class: its statics and its instances',
    source: feature`
      class Till { static #count = 0; static open() { return ++this.#count; } total() { return 5; } }
      const early = new Till();
      const tills = spyOn(Till);
      tills.total() >> 7;
      when: 'it is used';
      const [number, total] = [Till.open(), early.total()];
      then: 1 * tills.open();
      1 * tills.prototype.total();
      number === 1 && total === 7;
    `,
  },
  {
    title: 'mocked() gives the mock of what came back',
    source: feature`
      const [store, made] = [{ save() {} }, mock<{ load(): void }>()];
      patch(store);
      when: store.save();
      then: 1 * mocked(store).save();
      mocked(made) === made;
    `,
  },
  {
    title: 'mocked() refuses anything else',
    source: feature`
      expect: mocked({ save() {} }); // fails: misuse
    `,
    says: 'none of them',
  },
  {
    title: 'a mock that the object holds stays',
    source: feature`
      const job = { onDone: mock<() => void>(), run() {} };
      const { onDone } = job;
      const whole = patch(job);
      when: job.onDone();
      then: 0 * onDone(); // fails: interaction
      whole !== undefined;
    `,
  },
  {
    title: 'an answer may call the real function',
    source: feature`
      const text = { shout(word: string) { return word.toUpperCase(); } };
      const real = text.shout;
      const shout = patch(text, 'shout');
      shout(_) >> answers(async (word) => (await null, real(word) + '!'));
      when: 'it shouts';
      const result = await text.shout('a');
      then: 1 * shout(_);
      result === 'A!';
    `,
  },
  {
    title: 'a misspelt method',
    source: feature`
      given: patch({ send() {} }, 'sned'); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: "Did you mean 'send'?",
  },
  {
    title: 'a misspelt property',
    source: feature`
      given: patch({ port: 1 }, 'prot', 2); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: "Did you mean 'port'?",
  },
  {
    title: 'a misspelt count',
    source: feature`
      const mail = patch({ send() {} });
      expect: 0 * mail.sned(); // fails: misuse
    `,
    says: "Did you mean 'send'?",
  },
  {
    title: 'a property that is no method',
    source: feature`
      given: patch({ port: 1 }, 'port'); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: "'port', value",
  },
  {
    title: 'an answer for a property',
    source: feature`
      const server = patch({ port: 1, start() {} });
      given: server.port >> 2; // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: "'port', value",
  },
  {
    title: 'a frozen object',
    source: feature`
      given: patch(Object.freeze({ send() {} })); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: 'frozen',
  },
  {
    title: 'a proxy that ignores the change',
    source: feature`
      const client = new Proxy({}, { get: () => () => 1 });
      given: patch(client, 'query'); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: 'ignores the change',
  },
  {
    title: 'a function that nothing holds',
    source: feature`
      given: patch(function send() {}); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: 'Name what holds it',
  },
  {
    title: "a module's name",
    source: feature`
      given: patch('./mail.js'); // fails: misuse
      expect: Math.abs(1) === 1;
    `,
    says: 'import * as',
  },
  {
    title: 'a patch that comes after its when',
    source: feature`
      const mail = { send() {} };
      when: mail.send();
      then: 'it was not sent';
      const send = patch(mail, 'send');
      0 * send(); // fails: misuse
    `,
    says: 'after `when`',
  },
  {
    title: 'a method that was replaced again',
    source: feature`
      const mail = { send() {} };
      const send = patch(mail, 'send');
      mail.send = () => {};
      when: mail.send();
      then: 0 * send(); // fails: misuse
    `,
    says: 'replaced again',
  },
  {
    title: 'a forgotten count',
    source: feature`
      const mail = patch({ send: () => true });
      mail.send() >> returns(true);
      when: void 0;
      then: mail.send(); // fails: misuse
    `,
    says: 'put a count before it',
  },
  {
    title: "Tuvok's own work goes round every patch",
    source: text`
      import fs from 'node:fs'; import path from 'node:path';
      class Spec extends Specification {
        async 'it'() {
          const spies = [spyOn(JSON), spyOn(Object, 'keys'), spyOn(Array.prototype, 'push'), patch(fs), patch(path)];
          patch(process, 'cwd', () => { throw new Error('patched'); });
          patch(Date, 'now', () => NaN);
          const late = await import('./late.ts');
          when: tempDir();
          then: 0 * _;
          expect: late.total([1, 2]) === equal({ sum: spies.length }); // fails: condition
        }
      }
    `,
    says: 'sum: expected 5, but got 3',
  },
  {
    title: 'a spy on the console still prints through a patched stream',
    source: feature`
      spyOn(console, 'log');
      const write = patch(process.stdout, 'write');
      when: console.log('a');
      then: 1 * write('a\n', ..._);
    `,
  },
];

export class PatchedObjectsSpec extends verdictsOf(CASES, { files: FILES }) {}
