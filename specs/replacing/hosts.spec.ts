import { Specification, containing, each, equal, timeout } from 'tuvok';
import { RUNNERS, type Runner, runUnder } from '../hosts/runners.js';
import { text } from '../support/cases.js';

const FILES = {
  'mail.ts': 'export const send = () => 1;',
  'test/a.spec.ts': text`
    import * as fs from 'node:fs';
    import { readFileSync } from 'node:fs';
    import { Specification, _, equal, eventually, fakeClock, patch, returns, spyOn } from 'tuvok';
    import * as mail from '../mail';

    patch(process.env, 'STAGE', 'a');
    const store = { save: () => 1 };
    const early = store.save;

    export class A extends Specification {
      'patches'() {
        given: patch(store).save() >> 2;
        patch(fs, 'readFileSync')(_) >> returns('held');
        expect: store.save() === 2 && readFileSync('none') === 'held' && process.env.STAGE === 'a';
      }
      async 'has a clock'() {
        given: 'a timer';
        const [clock, rings] = [fakeClock(0), []];
        setInterval(() => rings.push(Date.now()), 1000);
        when: await clock.advance(1000);
        then: await eventually(() => { rings === equal([1000, 2000]); });
      }
      async 'lets a minute pass'() { when: await fakeClock(0).advance(60_000); then: Date.now() === 60_000; }
      'is real again'() { expect: store.save() === 1 && Date.now() > 1e12; }
      'goes round'() {
        given: 'a spy';
        const watched = spyOn(store);
        when: early();
        then: 0 * watched.save();
      }
      'needs the loader'() { expect: patch(mail); }
    }
  `,
  'test/b.spec.ts': text`
    import { Specification, patch } from 'tuvok';
    patch(process.env, 'OTHER', 'b');
    export class B extends Specification {
      'has its own'() { expect: process.env.STAGE === undefined && process.env.OTHER === 'b'; }
    }
  `,
};

const OWN_WAY = { 'node:test': 'mock.module()', 'Mocha': 'esmock', 'Vitest': 'vi.mock()', 'Jest': 'jest.mock()' };

@timeout(120_000)
export class ReplacingUnderHostsSpec extends Specification {
  'under #runner, objects and the clock can be replaced, and a module cannot'(runner: Runner) {
    when: 'it runs';
    const { listing, tests } = runUnder(runner, FILES);

    then: listing ===
      equal([
        'failed A goes round',
        'failed A needs the loader',
        'passed A has a clock',
        'passed A is real again',
        'passed A lets a minute pass',
        'passed A patches',
        'passed B has its own',
      ]);
    tests['A goes round'].error === containing('called the real');
    tests['A needs the loader'].error === containing(OWN_WAY[runner]);

    where: runner = each(RUNNERS);
  }

  "under #runner, mockModule() names that runner's own way"(runner: Runner) {
    when: 'a file calls it';
    const run = runUnder(runner, {
      'mail.ts': FILES['mail.ts'],
      'test/a.spec.ts': text`
        import { Specification, mockModule } from 'tuvok';
        const mail = mockModule(import('../mail'));
        export class A extends Specification { 'it'() { expect: 0 * mail.send(); } }
      `,
    });

    then: run.exit !== 0;
    run.text === containing(OWN_WAY[runner]);

    where: runner = each(RUNNERS);
  }

  "in a test of Vitest's own, nothing would undo a patch"() {
    when: 'one makes a patch';
    const { tests } = runUnder('Vitest', {
      'test/a.test.ts':
        "import { it } from 'vitest'; import { patch } from 'tuvok';\nit('patches', () => void patch(Math, 'random'));",
    });

    then: tests.patches.error === containing('nothing would undo it');
  }
}
