import { Specification, containing, each, equal, timeout } from 'tuvok';
import { text } from '../support/cases.js';
import { RUNNERS, type Runner, runUnder } from './runners.js';

const KIT = text`
  import { autoCleanup, defineDirective, fixture } from 'tuvok';

  export const log = (word) => process.stderr.write(\`<\${word}>\n\`);
  const logged = (name) => (log(\`+\${name}\`), autoCleanup({}, () => log(\`-\${name}\`)));

  export const ofWorker = fixture(async () => logged('worker'), { scope: 'worker' });
  export const ofFile = fixture(() => logged('file'), { scope: 'file' });
  export const ofSpec = fixture(() => logged('spec'), { scope: 'spec' });
  export const ofFeature = fixture(() => logged('feature'));
  export const stuck = fixture(() => autoCleanup({ close: () => Promise.reject(new Error('stuck')) }), { scope: 'worker' });

  export const twice = defineDirective('twice', () => ({
    async aroundTest(_test, proceed) {
      const first = await proceed();
      return first.status === 'passed' ? proceed() : first;
    },
  }));
  export const wrapped = defineDirective('wrapped', (name) => ({
    async aroundSpec(spec, proceed) {
      log(\`+\${name} \${spec.id}\`);
      await proceed();
      log(\`-\${name}\`);
    },
  }));
  export const early = defineDirective('early', () => ({ aroundFile: (_file, proceed) => proceed() }));
`;

const SCOPES = text`
  import { Specification } from 'tuvok';
  import { ofFeature, ofFile, ofSpec, ofWorker, twice, wrapped } from '../kit.js';

  const fromTopLevel = ofFile();

  @wrapped('hook')
  export class First extends Specification {
    @twice
    async 'asks'() {
      expect: (await ofWorker()) && ofSpec() && ofFeature();
    }
  }
  export class Second extends Specification {
    'asks again'() {
      expect: ofFile() === fromTopLevel && ofSpec();
    }
  }
`;

const ROWS = text`
  import fc from 'fast-check';
  import { Specification, generated, pending, skip, table } from 'tuvok';
  import { early } from '../kit.js';

  export class Rows extends Specification {
    'is small'(n) {
      expect: n <= 4710;
      where: n = generated(fc.nat());
    }

    'row #n'(n) {
      expect: n === 1;
      where: table\`
        n
        1
        2 \${skip('no')}
        3 \${pending('later')}
      \`;
    }

    @early
    'wants the file'() {
      expect: [1].length === 1;
    }
  }
`;

const loggedIn = (printed: string) => [...printed.matchAll(/<([-+][^>]+)>/g)].map(([, word]) => word);

/** Fixtures, users' directives and generated rows under the other runners. */
@timeout(60_000)
export class HostedExtensionsSpec extends Specification {
  '#runner keeps every scope, in a .#extension file'(runner: Runner, extension: string) {
    when: 'two classes ask for fixtures';
    const { exit, listing, text } = runUnder(runner, { 'kit.js': KIT, [`test/a.test.${extension}`]: SCOPES });

    then: listing === equal(['passed First asks', 'passed Second asks again']);
    exit === 0;
    loggedIn(text).join(' ') ===
      `+file +hook test/a.test.${extension}::First +worker +spec +feature -feature +feature -feature ` +
        '-hook -spec +spec -spec -file -worker';

    where: runner = each(RUNNERS);
    combined: extension = each(['js', 'ts']);
  }

  'under Mocha, files have their own fixtures and share those of the worker'() {
    given: 'two files, of which a filter leaves a class out';
    const file = (name: string) => text`
      import { Specification } from 'tuvok';
      import { ofFile, ofWorker } from '../kit.js';
      class ${name} extends Specification { async 'asks'() { expect: (await ofWorker()) && ofFile(); } }
      class LeftOut extends Specification { 'other'() { expect: false; } }
    `;
    const files = { 'kit.js': KIT, 'test/a.test.js': file('A'), 'test/b.test.js': file('B') };

    when: 'they run';
    const run = runUnder('Mocha', files, { flags: ['--grep', 'asks'] });

    then: run.exit === 0;
    loggedIn(run.text).join(' ') === '+worker +file -file +file -file -worker';
  }

  "#runner fails the run when a worker's fixture cannot be released"(runner: Runner) {
    given: 'a feature that passes';
    const spec = text`
      import { Specification } from 'tuvok';
      import { stuck } from '../kit.js';
      export class A extends Specification { 'asks'() { expect: stuck(); } }
    `;

    when: 'it runs';
    const run = runUnder(runner, { 'kit.js': KIT, 'test/a.test.js': spec });

    then: run.exit !== 0;
    run.text === containing('autoCleanup() in the fixture stuck', 'Error: stuck');

    where: runner = each(RUNNERS);
  }

  '#runner fails the run for #what'(runner: Runner, source: string) {
    given: 'a feature that passes';
    const spec = text`
      import { Specification, assert, fixture } from 'tuvok';
      const later = (work) => new Promise((resolve) => setTimeout(resolve, 200)).then(work);
      ${source}
      export class A extends Specification { 'asks'() { expect: asks(); } }
    `;

    when: 'it runs';
    const run = runUnder(runner, { 'test/a.test.js': spec }, { flags: runner === 'Mocha' ? ['--exit'] : [] });

    then: run.exit !== 0;
    run.text === containing('4711');

    where: runner = each(RUNNERS);
    combined: [what, source] = each([
      [
        "a late check in a file's fixture",
        "const asks = fixture(() => setTimeout(() => assert([4711].length === 0), 200), { scope: 'file' });",
      ],
      [
        'a broken fixture that the top level does not await',
        "const asks = () => true; void fixture(() => later(() => { throw new Error('4711'); }), { scope: 'file' })();",
      ],
    ]);
  }

  '#runner shrinks generated rows, skips single rows, and refuses aroundFile'(runner: Runner) {
    when: 'they run with a seed';
    const { listing, tests } = runUnder(
      runner,
      { 'kit.js': KIT, 'test/a.test.js': ROWS },
      { env: { TUVOK_SEED: '7' } },
    );

    then: listing ===
      equal([
        'failed Rows is small',
        'failed Rows wants the file',
        'passed Rows row 1',
        'skipped Rows row 2',
        'skipped Rows row 3',
      ]);
    tests['Rows is small'].error === containing('n = 4711', 'TUVOK_SEED=7');
    tests['Rows is small'].error === containing('test/a.test.js:7:13');
    tests['Rows wants the file'].error === containing("needs Tuvok's runner");

    where: runner = each(RUNNERS);
  }
}
