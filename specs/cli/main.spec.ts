import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, each, equal, timeout } from 'tuvok';
import { does, fails, passes, runIn, specFile } from '../runner/support.js';
import { BIN, Project } from '../support/project.js';

const config = (text: string) => ({ 'tuvok.config.ts': text });

@timeout(60_000)
export class CommandLineSpec extends Specification {
  'the configuration sets up each worker, and flags win'() {
    const project = new Project({
      ...config(`const tag: string = 'a';
        export default { tag, include: 'checks/*.ts', setupFiles: ['./setup.ts'], plugins: [{ format: (v) => (v === 1 ? 'ONE' : undefined) }] };`),
      'setup.ts': "globalThis.ready = 'yes';",
      'checks/a.ts': specFile([`@tag('a') ${does('a', 'console.log(ready)')}`, `@tag('b') ${fails('b')}`]),
    });

    expect: runIn(project).results.map(({ output }) => output) === equal(['yes\n']);
    runIn(project, ['--tag', 'b']).results[0].failures[0].actual === 'ONE';
  }

  'a set-up file that fails stops the run'() {
    const project = new Project({
      ...config("export default { setupFiles: 'setup.ts' };"),
      'setup.ts': "\nthrow new Error('no database');",
      'a.spec.ts': specFile([passes('a')]),
    });

    when: 'it runs';
    const { status, errors, results, summary } = runIn(project);

    then: status === 1 && results.length === 0 && summary.stopped === 'the set-up failed';
    errors.map(({ file, line, kind }) => `${kind} ${file}:${line}`).join() === 'load setup.ts:2';
  }

  '#mistake gets one line and exit code 2 before any spec runs'(
    files: Record<string, string>,
    args: string[],
    message: string,
  ) {
    const project = new Project({ 'a.spec.ts': specFile([does('a', "fs.writeFileSync('ran', '')")]), ...files });

    when: 'it runs';
    const { status, stdout, stderr } = project.tuvok(args);

    then: status === 2 && stdout === '' && !existsSync(join(project.dir, 'ran'));
    /^tuvok: .*\n$/.test(stderr) && stderr.includes(message);

    where: [mistake, files, args, message] = each([
      [
        'an unknown key',
        config('export default { worker: 2 };'),
        [],
        "tuvok.config.ts: unknown key 'worker'. Did you mean workers?",
      ],
      ['no default export', config('export const timeout = 2;'), [], 'must default-export an object'],
      ['a syntax error', config('\nexport default {;'), [], 'tuvok.config.ts:2:'],
      ['an exit in the configuration', config('process.exit(0);'), [], 'The run ended before its report.'],
      ['two configurations', { ...config(''), 'tuvok.config.js': '' }, [], 'Keep one.'],
      ['a missing set-up file', config("export default { setupFiles: ['x.ts'] };"), [], 'there is no file x.ts'],
      ['an unknown reporter', {}, ['--reporter', 'junti'], 'Did you mean junit?'],
      [
        'a reporter that is no function',
        { 'r.js': 'export default {};' },
        ['--reporter', './r.js'],
        'must default-export a function',
      ],
      ['an unwritable report', {}, ['--reporter', 'json=a.spec.ts/x.json'], 'Cannot write the report a.spec.ts/x.json'],
      ['two formats in one stream', {}, ['--reporter', 'json', '--reporter', 'tap'], 'cannot share standard output'],
      ['a filter that matches nothing', {}, ['-t', 'zzz'], 'No feature matches --grep zzz.'],
      ["only another runner's files", { 'a.spec.ts': "it('x');" }, [], '1 file belongs to another runner'],
      ['a missing report', {}, ['merge', 'x.json'], 'Cannot read the report x.json'],
    ]);
  }

  'a reporter module gets the run, and one that throws costs no other report'() {
    const project = new Project({
      'a.spec.ts': specFile([passes('a')]),
      'mine.ts':
        'export default ({ write }: any) => ({ result: (r: any) => write(`${r.id};`), end: async () => write("end") });',
      'bad.js': "export default () => ({ result() { throw new Error('oops'); } });",
    });

    when: 'it runs';
    const { status, stderr } = project.tuvok(['--reporter', './bad.js', '--reporter', './mine.ts=out/mine.txt']);

    then: project.read('out/mine.txt') === 'a.spec.ts::S::a;end';
    status === 2 && stderr === 'tuvok: The reporter ./bad.js failed: oops\n';
  }

  'a long report reaches a slow reader whole, and a reader that leaves causes no noise'() {
    const project = new Project({ 'a.spec.ts': specFile([does('a', "console.log('x'.repeat(900_000))")]) });
    const piped = (reader: string) =>
      spawnSync('sh', ['-c', `"$0" "$1" --reporter json | ${reader}`, process.execPath, BIN], {
        cwd: project.dir,
        env: project.env(),
        encoding: 'utf8',
      });

    expect: JSON.parse(piped('(sleep 1; cat)').stdout).results[0].output.length === 900_001;
    piped('head -c 1').stderr === '';
  }

  'the coverage table stays out of a machine format'() {
    const project = new Project({
      'lib.ts': 'export const one = () => 1;',
      'a.spec.ts': specFile([does('a', 'one()')], "import { one } from './lib';"),
    });

    when: 'it runs';
    const { stdout, stderr } = project.tuvok(['--coverage', '--reporter', 'json']);

    then: JSON.parse(stdout).summary.passed === 1;
    stderr.includes('lib.ts') && project.read('coverage/lcov.info').includes('lib.ts');
  }

  '--debug evaluates piped lines at each failure, before clean-up'() {
    const feature = (name: string, n: number) =>
      `'${name}'() { const items = [${n}]; expect: items.length === 0; cleanup: items.pop(); }`;
    const project = new Project({ 'a.spec.ts': specFile([feature('a', 6), feature('b', 7), feature('c', 8)]) });
    const input = 'items\nnope\nawait Promise.resolve(items[0] * 2)\n.exit\nitems\n';

    when: 'it runs';
    const { status, stdout } = spawnSync(process.execPath, [BIN, '--debug'], {
      cwd: project.dir,
      env: project.env(),
      encoding: 'utf8',
      input,
    });

    then: status === 1 && stdout.endsWith('0 passed, 3 failed, 0 skipped\n');
    stdout.includes('debug> items\n[ 6 ]\ndebug> nope\nReferenceError: nope is not defined\n');
    stdout.includes('\n12\ndebug> .exit\n') && stdout.includes('debug> items\n[ 7 ]\n');
  }

  "--debug sees the file's imports, but for types and those that a variable hides"() {
    const project = new Project({
      'shop.ts': 'export const price = (n: number) => n * 200, tax = 7; export interface Item {}',
      'a.spec.ts': `import { Specification } from 'tuvok'; import { Item, price, tax } from './shop.js';
        const usual: Item = tax;
        class A extends Specification { 'costs'() { const tax = 9; expect: price(1) === tax; } }`,
    });
    const options = {
      cwd: project.dir,
      env: project.env(),
      encoding: 'utf8',
      input: 'price(21) + tax + usual',
    } as const;
    expect: spawnSync(process.execPath, [BIN, '--debug'], options).stdout.includes('\n4216\n');
  }

  '--debug with an inspector attached pauses on the failing line'() {
    const project = new Project({
      'a.spec.ts': specFile([passes('a'), fails('b')]),
      'debugger.cjs': `const inspector = require('node:inspector');
        const session = new inspector.Session();
        session.connect();
        const maps = {};
        session.on('Debugger.scriptParsed', ({ params }) => (maps[params.scriptId] = params.sourceMapURL));
        session.on('Debugger.paused', ({ params }) => {
          const { scriptId, lineNumber, columnNumber } = params.callFrames[0].location;
          const map = new (require('node:module').SourceMap)(JSON.parse(Buffer.from(maps[scriptId].split(',')[1], 'base64')));
          console.log('paused at', map.findEntry(lineNumber, columnNumber).originalLine + 1);
        });
        session.post('Debugger.enable');`,
    });

    when: 'it runs';
    const { status, stdout } = project.node(['--inspect=127.0.0.1:0', '-r', './debugger.cjs', BIN, '--debug']);

    then: stdout.startsWith('paused at 4\n');
    status === 1 && stdout.endsWith('1 passed, 1 failed, 0 skipped\n');
  }
}
