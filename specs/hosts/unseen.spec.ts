import { Specification, containing, each, equal, timeout } from 'tuvok';
import { RUNNERS, type Runner, runUnder } from './runners.js';

const FROM = { 'node:test': 'node:test', 'Mocha': '', 'Vitest': 'vitest', 'Jest': '@jest/globals' };
const importIt = (runner: Runner) => FROM[runner] && `import { it } from '${FROM[runner]}';`;

const CONTRACT = {
  'contract.js': `import { Specification, each } from 'tuvok';
    export const contract = (n) => class Sized extends Specification {
      '#size is one'(size) { expect: size === 1; where: size = each([n]); }
    };`,
};

/** Checks that another runner would not see by itself. */
@timeout(60_000)
export class UnseenChecksSpec extends Specification {
  '#runner runs a class that a function from another file makes'(runner: Runner) {
    when: 'no test file has a class of its own';
    const { listing } = runUnder(runner, {
      ...CONTRACT,
      'test/a.js': "import { contract } from '../contract.js'; contract(1);",
      'test/b.ts': `${importIt(runner)} import { contract } from '../contract.js'; contract(2); it('own', () => {});`,
    });
    then: listing === equal(['failed Sized 2 is one', 'passed Sized 1 is one', 'passed own']);
    where: runner = each(RUNNERS);
  }

  '#runner does not lose it to a base class that loads afterwards'(runner: Runner) {
    when: 'the base is required after the call';
    const { listing } = runUnder(runner, {
      'package.json': '{}',
      'base.js': `const { Specification } = require('tuvok');
        exports.Base = class extends Specification { 'holds'() { expect: Math.abs(1) === 1; } };`,
      'contract.ts': CONTRACT['contract.js'],
      'test/a.ts': "require('../contract.ts').contract(2); require('../base.js');",
    });
    then: listing === equal(['failed Sized 2 is one']);
    where: runner = each(['node:test', 'Mocha', 'Jest']);
  }

  '#runner fails for a specification that is defined #when'(runner: Runner, when: string, code: string) {
    when: 'all else passes';
    const { exit, text } = runUnder(runner, { ...CONTRACT, 'test/a.js': `${importIt(runner)}\n${code}` });
    then: exit !== 0;
    text === containing('defined too late');
    where: runner = each(RUNNERS);
    combined: [when, code] = each([
      [
        'in a test',
        `import { Specification } from 'tuvok';
         it('own', () => { class Late extends Specification { 'holds'() { expect: Math.abs(1) === 1; } } });`,
      ],
      ['by a file that a test imports', "it('own', async () => { (await import('../contract.js')).contract(1); });"],
    ]);
  }

  '#runner fails for one that a timer defines after the last test'(runner: Runner) {
    when: 'the process goes on';
    const { exit, text } = runUnder(runner, {
      ...CONTRACT,
      'test/a.js': `${importIt(runner)} import { contract } from '../contract.js';
        it('own', () => { setTimeout(contract, 200, 1); });`,
    });
    then: exit !== 0;
    text === containing('defined too late');
    where: runner = each(['node:test', 'Mocha']);
  }

  '#runner waits for the work that the last feature leaves'(runner: Runner) {
    when: 'a timer sets another, whose failure is caught';
    const { exit, text } = runUnder(
      runner,
      {
        'test/a.js': `import { Specification, assert } from 'tuvok';
          const late = () => { try { assert(Math.abs(2) === 1); } catch {} };
          class A extends Specification {
            'leaves'() { when: setTimeout(() => setTimeout(late, 200), 100); then: Math.abs(1) === 1; }
          }`,
      },
      { flags: runner === 'Mocha' ? ['--exit'] : runner === 'Jest' ? ['--forceExit'] : [] },
    );
    then: exit !== 0;
    text === containing("From work that 'leaves' left running", 'Math.abs(2) === 1');
    where: runner = each(RUNNERS);
  }

  "under #runner a level removes the program's assertions, and no test's"(runner: Runner) {
    when: 'the test is not named as one';
    const { listing } = runUnder(
      runner,
      {
        'app.js': "import { assert } from 'tuvok/assert'; export const run = () => assert(false);",
        'test/support/check.js': "import { assert } from 'tuvok/assert'; export const check = () => assert(false);",
        'test/a.js': `${importIt(runner)} import { assert } from 'tuvok/assert';
          import { run } from '../app.js'; import { check } from './support/check.js';
          it('own', () => { assert(false); }); it('helper', () => check()); it('program', () => run());`,
      },
      { env: { TUVOK_LEVEL: 'always' } },
    );
    then: listing === equal(['failed helper', 'failed own', 'passed program']);
    where: runner = each(RUNNERS);
  }
}
