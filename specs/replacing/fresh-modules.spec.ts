import { Specification, containing, each, equal, timeout } from 'tuvok';
import { logOf, projectOf } from '../extensions/support.js';
import { runIn } from '../runner/support.js';
import { text } from '../support/cases.js';

const FRESH = ['--workers', '1', '--isolate=modules'];

const specOf = (top: string, condition: string, directive = '') => text`
  import { Specification, fixture, mockModule, only, patch, returns, use } from 'tuvok';
  import { log } from './kit.js';
  ${top}
  class S extends Specification {
    ${directive} async 'it'() { expect: ${condition}; }
  }
`;

const twice = (source: string) => ({ 'a.spec.ts': source, 'b.spec.ts': source });
const COUNTER = 'let count = 0; export const next = () => ++count;';

@timeout(60_000)
export class FreshModulesSpec extends Specification {
  'each file has its own instance of #file'(file: string, source: string) {
    given: 'two files that each expect to be first';
    const project = projectOf({
      [file]: source,
      ...twice(specOf(`import { next } from './${file}';`, 'next() === 1')),
    });

    expect: runIn(project, FRESH).verdicts === 'it: passed, it: passed';
    runIn(project, ['--workers', '1']).verdicts === 'it: passed, it: failed';

    where: [file, source] = each([
      ['counter.ts', COUNTER],
      ['counter.cjs', 'let count = 0; exports.next = () => ++count;'],
    ]);
  }

  'two files can each #what'(what: string, top: string, condition: string) {
    expect: runIn(projectOf(twice(specOf(top, condition))), FRESH).verdicts === 'it: passed, it: passed';

    where: [what, top, condition] = each([
      [
        'fetch from a server',
        `import { createServer } from 'node:http';
         const server = createServer((_, response) => response.end('x')).unref();
         await new Promise((up) => server.listen(0, '127.0.0.1', up));`,
        `(await fetch('http://127.0.0.1:' + server.address().port)).ok`,
      ],
      ['define a global for good', `Object.defineProperty(globalThis, 'fixed', { value: {} });`, 'globalThis.fixed'],
    ]);
  }

  'globals, built-ins, the environment and plugins are put back, and set-up files run again'() {
    given: 'a set-up file and two files that change all of them';
    const project = projectOf({
      'tuvok.config.js': "export default { isolate: 'modules', setupFiles: ['./setup.js'] };",
      'setup.js': text`
        import { use } from 'tuvok';
        import { log } from './kit.js';
        log(globalThis.ready ?? 'set-up');
        globalThis.ready = 'again';
        use({ onPass: () => log('pass') });
        const { error } = console;
        console.error = (...args) => error(...args);
      `,
      ...twice(
        specOf(
          text`
            const found = [globalThis.leak, globalThis[Symbol.for('leak')], process.env.LEAK, [].leak, Math.random.leak, !process.env.PATH];
            globalThis.leak = globalThis[Symbol.for('leak')] = process.env.LEAK = 'yes';
            Object.defineProperty(Array.prototype, 'leak', { value: 1, configurable: true });
            Math.random = Object.assign(() => 0, { leak: 1 });
            delete process.env.PATH;
            found.push(performance.leak, globalThis.fixed);
            globalThis.performance = { leak: 1 };
            Object.defineProperty(globalThis, 'fixed', { value: 1, writable: true });
          `,
          '!found.some(Boolean)',
        ),
      ),
    });

    when: 'they run';
    const run = runIn(project, ['--workers', '1']);

    then: run.verdicts === 'it: passed, it: passed';
    run.warnings === equal([]);
    logOf(project) === 'set-up pass set-up pass';
  }

  'a package runs once, and what it does to globals stays'() {
    given: 'a polyfill';
    const project = projectOf({
      'node_modules/polyfill/index.js': "globalThis.runs = (globalThis.runs ?? 0) + 1; process.env.FILLED = 'yes';",
      ...twice(specOf("import 'polyfill';", "runs === 1 && process.env.FILLED === 'yes'")),
    });

    expect: runIn(project, FRESH).verdicts === 'it: passed, it: passed';
  }

  "a worker's fixture is made once, and keeps the modules that it uses"() {
    given: 'a fixture that makes an instance of a class';
    const project = projectOf({
      'shop.ts': 'export class Shop {}',
      'counter.ts': COUNTER,
      'fixtures.ts': text`
        import { autoCleanup, fixture } from 'tuvok';
        import { log } from './kit.js';
        import { Shop } from './shop.ts';
        export const shop = fixture(async () => {
          log('open');
          process.env.SHOP = 'open';
          return autoCleanup(new Shop(), () => log('close'));
        }, { scope: 'worker' });
      `,
      ...twice(
        specOf(
          "import { shop } from './fixtures.ts'; import { Shop } from './shop.ts'; import { next } from './counter.ts';",
          "(await shop()) instanceof Shop && next() === 1 && process.env.SHOP === 'open'",
        ),
      ),
    });

    expect: runIn(project, FRESH).verdicts === 'it: passed, it: passed';
    logOf(project) === 'open close';
  }

  "a worker's fixture that was made with a mock ends with its file, with #flags"(flags: string[]) {
    given: 'a file with a mock between two without';
    const plain = specOf("import { first } from './fixtures.ts';", 'first() === 1');
    const project = projectOf({
      'counter.ts': COUNTER,
      'fixtures.ts': text`
        import { autoCleanup, fixture } from 'tuvok';
        import { next } from './counter.ts';
        import { log } from './kit.js';
        export const first = fixture(() => autoCleanup(next(), (it) => log(it)), { scope: 'worker' });
      `,
      'a.spec.ts': plain,
      'b.spec.ts': specOf(
        "import { first } from './fixtures.ts'; mockModule('./counter.ts', () => ({ next: () => 9 }));",
        'first() === 9',
      ),
      'c.spec.ts': plain,
    });

    expect: runIn(project, ['--workers', '1', ...flags]).verdicts === 'it: passed, it: passed, it: passed';
    logOf(project) === '9 1';

    where: flags = each([[], ['--isolate=modules']]);
  }

  "a set-up file gets a file's mocks"() {
    given: 'a set-up file that imports the mocked module';
    const project = projectOf({
      'tuvok.config.js': "export default { setupFiles: ['./setup.js'] };",
      'counter.ts': COUNTER,
      'setup.js': "import { next } from './counter.ts'; import { log } from './kit.js'; log(next());",
      'a.spec.ts': specOf("mockModule('./counter.ts', () => ({ next: () => 9 }));", 'log("feature") === undefined'),
    });

    expect: runIn(project, FRESH).verdicts === 'it: passed';
    logOf(project) === '9 feature';
  }

  'a spec in CommonJS can mock a module'() {
    given: 'a require before the call';
    const project = projectOf({
      'counter.cjs': "throw new Error('loaded');",
      'a.spec.cjs': text`
        const { Specification, mockModule } = require('tuvok');
        const { next } = require('./counter.cjs');
        const counter = mockModule('./counter.cjs', () => ({ next: () => 9 }));
        class S extends Specification {
          'it'() { expect: next() === 9; 1 * counter.next(); }
        }
      `,
    });

    expect: runIn(project).verdicts === 'it: passed';
  }

  'a file that is only imported cannot mock a module'() {
    given: 'a helper that tries';
    const project = projectOf({
      'counter.ts': COUNTER,
      'helper.ts': "import { mockModule } from 'tuvok'; mockModule('./counter.ts');",
      'a.spec.ts': specOf("import './helper.ts';", 'Math.abs(1) === 1'),
    });

    expect: runIn(project).errors[0].message === containing('only in the spec file that is being run');
  }

  "a file's patches and answers reach no other, also when files are loaded ahead with #flags"(flags: string[]) {
    given: 'a patch for all files, and one file that answers it and patches more';
    const imports = "import * as counter from './counter.ts';";
    const project = projectOf({
      'tuvok.config.js': "export default { setupFiles: ['./setup.js'] };",
      'counter.ts': COUNTER,
      'setup.js': `import { patch } from 'tuvok'; ${imports} patch(counter);`,
      'a.spec.ts': specOf(
        `${imports} counter.next() >> 9; patch(process.env, 'A', '1');`,
        'counter.next() === 9',
        '@only',
      ),
      'b.spec.ts': specOf(imports, '[counter.next(), process.env.A].join() === ","', '@only'),
    });

    expect: runIn(project, ['--workers', '1', ...flags]).verdicts === 'it: passed, it: passed';

    where: flags = each([[], ['--isolate=modules']]);
  }

  'a base class in another spec file runs once'() {
    given: 'a file that extends the class of a later one';
    const project = projectOf({
      'a.spec.ts': "import { Base } from './b.spec.ts'; class A extends Base {}",
      'b.spec.ts':
        "import { Specification } from 'tuvok'; export class Base extends Specification { 'it'() { expect: Math.abs(1) === 1; } }",
    });

    expect: runIn(project, FRESH).results.map(({ id }) => id) === equal(['a.spec.ts::A::it', 'b.spec.ts::Base::it']);
  }

  "a helper's top level patches for each file that imports it, with #flags"(flags: string[]) {
    given: 'two files that import it through another, and one that does not';
    const patched = specOf("import './support.ts'; import { next } from './counter.ts';", 'next() === 9');
    const project = projectOf({
      'counter.ts': COUNTER,
      'quiet.ts': "import { patch } from 'tuvok'; import * as counter from './counter.ts'; patch(counter).next() >> 9;",
      'support.ts': "import './quiet.ts';",
      ...twice(patched),
      'c.spec.ts': specOf("import { next } from './counter.ts';", 'next() === 1'),
    });

    expect: runIn(project, ['--workers', '1', ...flags]).verdicts === 'it: passed, it: passed, it: passed';

    where: flags = each([[], ['--isolate=modules']]);
  }

  'what a package installs only once, for a set-up file, is there in each file'() {
    given: 'an interceptor that knows that it is installed, and a set-up that releases something';
    const project = projectOf({
      'tuvok.config.js': "export default { setupFiles: ['./setup.js'] };",
      'node_modules/interceptor/index.js':
        "let isOn; exports.listen = () => { isOn ??= globalThis.fetch = () => 'held'; };",
      'setup.js': text`
        import { listen } from 'interceptor';
        import { autoCleanup } from 'tuvok';
        import { log } from './kit.js';
        autoCleanup(listen(), () => log('closed'));
      `,
      ...twice(specOf('', "fetch('data:,a') === 'held'")),
    });

    expect: runIn(project, FRESH).verdicts === 'it: passed, it: passed';
    logOf(project) === 'closed closed';
  }

  'coverage adds up the instances'() {
    given: 'two files that each run one branch';
    const project = projectOf({
      'sign.ts': 'export function sign(n: number) {\n  if (n < 0) return -1;\n  return 1;\n}',
      'a.spec.ts': specOf("import { sign } from './sign.ts';", 'sign(-1) === -1'),
      'b.spec.ts': specOf("import { sign } from './sign.ts';", 'sign(1) === 1'),
    });

    expect: /sign\.ts +\| +100 \| +100 \| +100 \| +100/.test(project.tuvok([...FRESH, '--coverage']).stdout);
  }
}
