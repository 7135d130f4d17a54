import { Specification, containing, each, equal, matching, timeout } from 'tuvok';
import { RUNNERS, type Run, type Runner, runUnder } from './runners.js';

const FILES = {
  'contract.ts': `import { Specification } from 'tuvok';
export class Contract extends Specification {
  size = 0;
  'has one item'() { expect: this.size === 1; }
}`,
  'test/inherits.ts': `import { Contract } from '../contract';
import { Shared } from './shared';
class Single extends Contract { size = 1; }
class Double extends Shared { factor = 2; }`,
  'test/shared.ts': `import { Specification } from 'tuvok';
export class Shared extends Specification {
  factor = 1;
  'is positive'() { expect: this.factor > 0; }
}`,
  'test/features.ts': `import {
  Specification, dependsOn, each, mock, output, pending, retry, skip, skipNow, stepwise, timeout, title, verifyAll
} from 'tuvok';
interface Mailer { send(to: string): void }
function explode(): never {
  throw new RangeError('too far');
}
const steps: string[] = [];
let tries = 0;
class All extends Specification {
  static setupSpec() { steps.push('setupSpec'); }
  setup() { steps.push('setup'); }
  'has fixtures'() { expect: steps.join() === 'setupSpec,setup'; }
  '#n is odd'(n: number) {
    expect: 'a remainder';
    n % 2 === 1;
    where: n = each([1, 2]);
  }
  'awaits #n'(n: number) { expect: n < 2; where: n = each(Promise.resolve([1, 2])); }
  @skip('not today') 'is skipped'() { expect: tries < 0; }
  'skips itself'() { given: skipNow('no database'); expect: tries < 0; }
  @pending('not built') 'is pending'() { expect: tries < 0; }
  @dependsOn('is skipped') 'depends'() { expect: tries < 0; }
  'prints'() {
    when: console.log('%d item', 1);
    process.stdout.write('more\\n');
    then: output() === '1 item\\nmore\\n';
  }
  @timeout(30) async 'hangs'() { when: await new Promise(() => {}); then: tries < 0; }
  @retry(2) 'is flaky'() { expect: ++tries === 2; }
  'throws'() { when: explode(); then: tries < 0; }
  'goes on'() { expect: verifyAll(() => { tries === 5; tries === 6; }); }
  'counts calls'() {
    given: 'a mock';
    const mailer = mock<Mailer>();
    when: mailer.send('b');
    then: 1 * mailer.send('a');
  }
  'has no then'() { when: tries++; }
}
@stepwise @title('In order') class Steps extends Specification {
  'first'() { expect: tries < 0; }
  'second'() { expect: tries < 0; }
}
class Unready extends Specification {
  static setupSpec() { throw new Error('no server'); }
  'needs it'() { expect: tries > 0; }
}`,
};

const awaited = (runner: Runner) =>
  runner === 'Jest' ? ['failed All awaits #n'] : ['passed All awaits 1', 'failed All awaits 2'];

const runs = new Map<Runner, Run>();
const run = (runner: Runner) => runs.get(runner) ?? runs.set(runner, runUnder(runner, FILES)).get(runner)!;
const errorOf = (runner: Runner, name: string) => run(runner).tests[name].error;
const messageOf = (runner: Runner, name: string) =>
  errorOf(runner, name)
    .split(/\n\s+at /)[0]
    .trim();

@timeout(60_000)
export class HostedFeaturesSpec extends Specification {
  '#runner has a test for each feature and row, and none for a base that it was not given'(runner: Runner) {
    given: 'every status';
    const expected = [
      ...awaited(runner),
      'failed All 2 is odd',
      'failed All counts calls',
      'failed All goes on',
      'failed All hangs',
      'failed All has no then',
      'failed All throws',
      'failed In order first',
      'failed Unready needs it',
      'passed All 1 is odd',
      'passed All has fixtures',
      'passed All is flaky',
      'passed All prints',
      'passed Double is positive',
      'passed Shared is positive',
      'passed Single has one item',
      'skipped All depends',
      'skipped All is pending',
      'skipped All is skipped',
      'skipped All skips itself',
      'skipped In order second',
    ].sort();
    expect: run(runner).listing === equal(expected);
    run(runner).exit !== 0;
    where: runner = each(RUNNERS);
  }

  '#runner shows the place, the blocks and the diagram'(runner: Runner) {
    expect: messageOf(runner, 'All 2 is odd') ===
      `Failure: Condition not satisfied at test/features.ts:16:5

expect: a remainder

n % 2 === 1
| |   |
2 0   false`;
    messageOf(runner, 'All has no then') ===
      'Failure: Misuse at test/features.ts:39:21\n\nA `when:` needs a `then:` after it.';
    errorOf(runner, 'All goes on') === containing('2 failures', 'tries === 5', 'tries === 6');
    errorOf(runner, 'All counts calls') === containing('Too few calls', "mailer.send('b')");
    where: runner = each(RUNNERS);
  }

  "#runner shows an exception with the source's own lines"(runner: Runner) {
    expect: messageOf(runner, 'All throws') === 'Failure: An exception was thrown\n\nRangeError: too far';
    run(runner).text === matching(/explode \(?test\/features\.ts:6:9/);
    errorOf(runner, 'Unready needs it') === containing('setupSpec()', 'no server');
    where: runner = each(RUNNERS);
  }

  '#runner gives the reason for each skip, and tells of a flaky pass'(runner: Runner) {
    expect: run(runner).text ===
      containing(
        'not today',
        'no database',
        'pending: not built',
        "@stepwise: 'first' failed",
        'flaky: it passed at try 2',
      );
    where: runner = each(RUNNERS);
  }

  'Jest runs every row of asynchronous data in one test, and names the row that failed'() {
    expect: messageOf('Jest', 'All awaits #n') ===
      'Failure: Condition not satisfied at test/features.ts:19:36, awaits 2\n\nn < 2\n| |\n2 false';
  }
}

const spec = (members: string) => ({
  'test/a.js': `import { Specification, assert, dependsOn, only, stopRun, timeout } from 'tuvok';
const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));
let one = 1;
class A extends Specification { ${members} }`,
});

const FOCUSED = spec(`
  'base'() { expect: one === 1; }
  'other'() { expect: one === 2; }
  @only @dependsOn('base') 'chosen'() { expect: one === 1; }`);

@timeout(60_000)
export class HostedRunSpec extends Specification {
  '#runner fails a run in which only cleanupSpec and leftover work failed'(runner: Runner) {
    when: 'every feature passes';
    const { exit, text } = runUnder(
      runner,
      spec(`
        static cleanupSpec() { throw new Error('cannot close'); }
        'leaves work'() {
          given: new Promise((go) => (A.release = go)).then(() => assert(one === 77)).catch(() => {});
          expect: one === 1;
        }
        async 'outlasts it'() { when: A.release(); await sleep(0); then: one === 1; }`),
    );
    then: exit !== 0;
    text === containing('cannot close', 'one === 77', "From work that 'leaves work' left running");
    where: runner = each(RUNNERS);
  }

  '#runner runs only what @only needs'(runner: Runner) {
    when: 'outside CI';
    const { exit, listing } = runUnder(runner, FOCUSED);
    then: listing.filter((line) => line !== 'skipped A other') === equal(['passed A base', 'passed A chosen']);
    exit === 0;
    where: runner = each(RUNNERS);
  }

  'in CI, @only fails and hides nothing'() {
    when: 'CI is set';
    const { listing, text } = runUnder('node:test', FOCUSED, { env: { CI: 'true' } });
    then: listing === equal(['failed A chosen', 'failed A other', 'passed A base']);
    text === containing('@only is not allowed when CI is set');
  }

  "#runner's time limit holds, and @timeout goes before it"(runner: Runner, flag: string) {
    when: 'both take longer than the limit';
    const { listing, tests } = runUnder(
      runner,
      spec(`
        @timeout(5000) async 'may'() { when: await sleep(150); then: one === 1; }
        async 'may not'() { when: await sleep(150); then: one === 1; }`),
      { flags: [flag, '100'] },
    );
    then: listing === equal(['failed A may not', 'passed A may']);
    tests['A may not'].error === containing('limit of 100 ms', `${flag} MS`);
    where: runner = each(['Mocha', 'Vitest', 'Jest']);
    flag = runner === 'Mocha' ? '--timeout' : '--testTimeout';
  }

  'stopRun() skips what is left'() {
    when: 'the first feature stops';
    const { listing, text } = runUnder(
      'Mocha',
      spec(`'stops'() { given: stopRun('disk full'); expect: one === 1; } 'next'() { expect: one === 1; }`),
    );
    then: listing === equal(['failed A stops', 'skipped A next']);
    text === containing('skipped: stopRun: disk full');
  }

  "in #runner's own tests assert() has its diagram and verifyAll goes on"(runner: Runner, from: string) {
    when: 'a file without specifications';
    const { listing, tests } = runUnder(runner, {
      'test/own.js': `${from && `import { it } from '${from}';`}
import assert from 'node:assert';
import { verifyAll } from 'tuvok';
const n = 3;
it('passes', () => { assert.equal(n, 3); });
it('asserts', () => { assert(n * 2 === 7); });
it('verifies', () => { verifyAll(() => { n === 4; n === 3; n === 5; }); });`,
    });
    then: listing === equal(['failed asserts', 'failed verifies', 'passed passes']);
    tests.asserts.error.replace(/^ +/gm, '') === containing('n * 2 === 7\n| |   |\n3 6   false');
    tests.verifies.error === containing('2 failures', '1) test/own.js:7:42', '2) test/own.js:7:60');
    where: runner = each(RUNNERS);
    from = { 'node:test': 'node:test', 'Mocha': '', 'Vitest': 'vitest', 'Jest': '@jest/globals' }[runner];
  }

  "Mocha's tdd interface works, in CommonJS too"() {
    when: 'the package is CommonJS';
    const { listing } = runUnder(
      'Mocha',
      {
        'package.json': '{}',
        'test/a.js': `const { Specification, each } = require('tuvok');
          class A extends Specification { '#n is one'(n) { expect: n === 1; where: n = each([1, 2]); } }`,
      },
      { flags: ['--ui', 'tdd'] },
    );
    then: listing === equal(['failed A 2 is one', 'passed A 1 is one']);
  }

  'a runner to which no tests can be added fails'() {
    when: "Mocha's interface has no suites";
    const { exit, text } = runUnder('Mocha', spec(`'holds'() { expect: one === 1; }`), { flags: ['--ui', 'exports'] });
    then: exit !== 0;
    text === containing('test/a.js has specifications, but the runner that loads it offers Tuvok no way to add tests');
  }

  'Mocha shows the error of a TypeScript module that does not load'() {
    when: 'it throws';
    const { text } = runUnder('Mocha', { 'test/a.ts': `export const n: number = 1;\nthrow new Error('no config');` });
    then: text === containing('Error: no config', 'test/a.ts:2:7');
  }

  "vi.mock keeps working beside a specification, and Vitest's expect beside the label"() {
    when: 'a module is mocked';
    const { listing } = runUnder('Vitest', {
      'rate.ts': 'export const rate = () => 1;',
      'test/a.ts': `import { Specification } from 'tuvok';
        import { expect, vi } from 'vitest';
        import { rate } from '../rate';
        vi.mock('../rate', () => ({ rate: () => 7 }));
        class A extends Specification { 'sees the mock'() { expect: rate() === 7; expect(rate()).toBe(7); } }`,
    });
    then: listing === equal(['passed A sees the mock']);
  }
}
