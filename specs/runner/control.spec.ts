import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, autoCleanup, each, equal, table, timeout } from 'tuvok';
import { Project } from '../support/project.js';
import { Running, does, fails, isAlive, passes, runIn, specFile, until } from './support.js';

const KILL = "process.kill(process.pid, 'SIGKILL')";
const logs = (name: string) => does(name, `fs.appendFileSync('log', '${name} ')`);

@timeout(60_000)
export class ControlSpec extends Specification {
  'a worker that runs out of memory says so'() {
    const project = new Project({
      'a.spec.ts': specFile([does('hoards', "for (const all = []; ; ) all.push(Array(1e5).fill('x'))")]),
    });
    const { results } = project.report([], { NODE_OPTIONS: '--max-old-space-size=100' });
    expect: results[0].failures[0].message.startsWith('The worker ran out of memory while this feature ran.');
  }

  '#fault fails its feature alone, and nothing runs twice'(action: string, kind: string, message: string) {
    const project = new Project({
      'a.spec.ts': specFile([
        logs('before'),
        `@timeout(200) ${does('culprit', `console.log('last words'); ${action}`)}`,
        logs('after'),
      ]),
      'b.spec.ts': specFile([logs('next')]),
    });

    when: 'it runs';
    const { status, verdicts, results, errors } = runIn(project, ['--workers', '1']);
    const { failures, output } = results[1];

    then: status === 1 && errors.length === 0;
    verdicts === 'before: passed, culprit: failed, after: passed, next: passed';
    project.read('log') === 'before after next ';
    output === 'last words\n';
    failures.length === 1 && failures[0].kind === kind && failures[0].file === 'a.spec.ts' && failures[0].line === 4;
    failures[0].message.includes(message);

    where: [fault, action, kind, message] = each([
      ['process.exit', 'process.exit(0)', 'exception', 'process.exit(0) was called'],
      ['a caught process.exit', 'try { process.exit(); } catch {}', 'exception', 'process.exit() was called'],
      ['a real exit', 'process.reallyExit(0)', 'exception', 'The worker exited with code 0 while this feature ran.'],
      ['a crash', KILL, 'exception', 'The worker was killed by SIGKILL while this feature ran.'],
      ['an endless loop', 'for (;;);', 'timeout', 'Timed out after 200 ms'],
      ['endless microtasks', 'for (;;) await null', 'timeout', 'Timed out after 200 ms'],
      ['a promise that never settles', 'await new Promise(() => {})', 'timeout', '200 ms'],
      ['a thrown non-error', 'throw 4711', 'exception', '4711'],
      ['a rejection', "Promise.reject(new Error('lost'))", 'exception', 'lost'],
    ]);
  }

  'a crash keeps the failures before it, and the steps after it are skipped'() {
    const steps = [`'a'() { expect: Math.abs(1) === 2; cleanup: ${KILL}; }`, passes('b')];

    when: 'it runs';
    const { verdicts, results } = runIn(
      new Project({ 'a.spec.ts': specFile(steps, '', '@stepwise class S extends Specification') }),
    );

    then: verdicts === 'a: failed, b: skipped';
    results[0].failures.map(({ kind }) => kind) === equal(['condition', 'exception']);
  }

  'a fault #place is an error that keeps its output, and other files run'(file: string, message: string) {
    when: 'it runs';
    const { status, errors, results } = runIn(
      new Project({ 'a.spec.ts': file, 'b.spec.ts': specFile([passes('next')]) }),
    );

    then: status === 1 && results.at(-1)!.status === 'passed' && results.at(-1)!.name === 'next';
    errors.length === 1 && errors[0].file === 'a.spec.ts';
    errors[0].message.includes(message) && errors[0].message.endsWith('Output:\nlast words');

    where: [place, file, message] = each([
      [
        'that kills the worker while loading',
        specFile([passes('a')], `console.log('last words'); ${KILL};`),
        'while a.spec.ts was loading',
      ],
      [
        'that does so in a file with @only',
        specFile([`@only ${passes('a')}`], `console.log('last words'); ${KILL};`),
        'while a.spec.ts was loading',
      ],
      [
        'that is thrown while loading',
        specFile([passes('a')], "console.log('last words'); throw new Error('early');"),
        'early',
      ],
      [
        'that is an exit while loading',
        specFile([passes('a')], "console.log('last words'); process.exit(0);"),
        'process.exit(0)',
      ],
      [
        'that kills it in cleanupSpec',
        specFile([passes('a'), `static cleanupSpec() { console.log('last words'); ${KILL}; }`]),
        'in S.cleanupSpec()',
      ],
      [
        'that is thrown in cleanupSpec',
        specFile([passes('a'), "static cleanupSpec() { console.log('last words'); throw new Error('late'); }"]),
        'late',
      ],
    ]);
  }

  '#work after the last feature fails the run, and names its feature'(code: string, message: string) {
    when: 'it runs';
    const { status, errors } = runIn(
      new Project({
        'a.spec.ts': specFile([does('culprit', `setTimeout(async () => { ${code}; }, 150)`), passes('after')]),
      }),
    );

    then: status === 1 && errors.length === 1;
    errors[0].message.includes(message);
    errors[0].message.endsWith('This came from work that a.spec.ts::S::culprit left running after its end.');

    where: table`
      work             | code                       | message
      'a rejection'    | 'throw new Error("lost")'  | 'lost'
      'a failed check' | 'check(Math.abs(1) === 2)' | 'Math.abs(1) === 2'
      'an exit'        | 'process.exit(0)'          | 'process.exit(0)'
    `;
  }

  '#action fails the run'(action: string, message: string) {
    when: 'it runs';
    const { status, errors } = runIn(
      new Project({ 'a.spec.ts': specFile([does('culprit', action), passes('after')]) }),
      ['--timeout', '300'],
    );

    then: status === 1 && errors.length === 1;
    errors[0].message.includes(message);

    where: table`
      action | message
      'setTimeout(() => { for (;;); }, 400)' | 'Work left running by a.spec.ts::S::culprit may be the cause.'
      'process.on("exit", () => { for (;;); })' | "in a listener of process.on('exit')"
      'process.on("exit", () => { throw new Error("at exit"); })' | 'at exit'
    `;
  }

  'what a file leaves replaced is named and restored, and cannot spoil the report'() {
    const replace = `globalThis.setTimeout = console.log = process.stdout.write = Date.now = () => 0;
      process.exitCode = 9; process.chdir('/'); fs.writeSync = JSON.stringify = () => 0`;
    const project = new Project({
      'a.spec.ts': specFile([passes('before'), does('culprit', replace), passes('after')]),
      'b.spec.ts': specFile([
        does('next', "await new Promise((r) => setTimeout(r)); console.log(fs.existsSync('a.spec.ts'))"),
      ]),
    });

    when: 'it runs';
    const { status, results, warnings } = runIn(project, ['--workers', '1']);

    then: status === 0 && results[3].output === 'true\n';
    warnings ===
      equal([
        {
          culprit: 'a.spec.ts::S::culprit',
          message:
            'Left setTimeout, Date.now, console.log, process.stdout.write, JSON.stringify, fs.writeSync replaced. Restored for the next file.',
        },
      ]);
  }

  async 'an open handle is named, and a process left running is ended'() {
    const project = new Project({
      'a.spec.ts': specFile(
        [
          does('brief', 'setTimeout(() => {}, 1)'),
          does('waits', 'await new Promise((r) => setTimeout(r, 20))'),
          does('ticks', 'setInterval(() => {}, 100)'),
          does('spawns', "fs.writeFileSync('pid', `${spawn('sleep', ['100'], { stdio: 'ignore' }).pid}`)"),
        ],
        "import { spawn } from 'node:child_process';",
      ),
    });

    when: 'it runs';
    const { status, warnings } = runIn(project);
    await until(
      () => !isAlive(Number(project.read('pid'))),
      () => 'The child process is still there.',
    );

    then: status === 0;
    warnings.map(({ culprit, message }) => `${culprit}: ${message}`) ===
      equal([
        'a.spec.ts::S::ticks: Left an open handle: a timer. Close it, or pass it to autoCleanup().',
        'a.spec.ts::S::spawns: Left an open handle: a child process. Close it, or pass it to autoCleanup().',
      ]);
  }

  'with --fail-on-leaks, #action fails the run at its feature'(action: string, message: string) {
    const project = new Project({
      'a.spec.ts': specFile([passes('before'), does('culprit', action), passes('after')]),
      'b.spec.ts': specFile([passes('next')]),
    });

    when: 'it runs, and then only what failed';
    const { status, results, errors, warnings } = runIn(project, ['--workers', '1', '--fail-on-leaks']);
    const again = runIn(project, ['--last-failed']);

    then: status === 1 && results.length === 4 && warnings.length === 0;
    errors.map((error) => [error.file, error.line, error.message]) ===
      equal([['a.spec.ts', 4, `a.spec.ts::S::culprit: ${message}`]]);
    again.verdicts === 'before: passed, culprit: passed, after: passed';

    where: table`
      action | message
      'setInterval(() => {}, 100)' | 'Left an open handle: a timer. Close it, or pass it to autoCleanup().'
      'Date.now = () => 0' | 'Left Date.now replaced. Restored for the next file.'
    `;
  }

  'with --fail-on-leaks, a run that tidies up passes'() {
    const project = new Project({
      'a.spec.ts': specFile([does('tidy', 'clearInterval(setInterval(() => {}, 100)); setTimeout(() => {}, 5)')]),
    });

    expect: runIn(project, ['--fail-on-leaks']).status === 0;
  }

  'a format plugin that throws is reported beside #what, and only there'(body: string, start: string) {
    const project = new Project({
      'a.spec.ts': specFile(
        [`'culprit'() { ${body} }`, fails('other')],
        "import { mock, use } from 'tuvok'; use({ format(v) { if (v === 7) throw new Error('broken'); } });",
      ),
    });

    when: 'it runs';
    const [culprit, other] = runIn(project).results.map(({ failures }) => failures[0].message);

    then: culprit.includes(start) && culprit.endsWith("\n\na plugin's format() threw [Error: broken]");
    !other.includes('plugin');

    where: table`
      what | body | start
      'a wrong call' | 'const m = mock(); when: m.save(7); then: 1 * m.save(8);' | 'm.save(7)'
      'a thrown value' | 'when: throw { code: 7 }; then: Math.abs(1) === 1;' | '{ code: 7 }'
    `;
  }

  async '#signal leaves no process behind'(signal: NodeJS.Signals, code: number | null) {
    const project = new Project({
      'a.spec.ts': specFile([
        fails('first'),
        does('spins', "fs.writeFileSync('pid', `${process.pid}`); for (;;);"),
        passes('never'),
      ]),
    });
    const running = autoCleanup(new Running(project, ['--timeout', '60000']));
    await until(
      () => existsSync(join(project.dir, 'pid')),
      () => running.text,
    );
    await new Promise((resolve) => setTimeout(resolve, 800));

    when: running.child.kill(signal);
    await until(
      () => !isAlive(Number(project.read('pid'))),
      () => 'The worker is still there.',
    );

    then: (await running.exited) === code;
    if (code) running.text.endsWith('0 passed, 1 failed, 1 skipped\n') && running.text.includes('spins');

    where: table`
      signal    | code
      'SIGINT'  | 130
      'SIGTERM' | 143
      'SIGKILL' | null
    `;
  }

  '#what fails the run'(top: string, message: string) {
    when: 'it runs';
    const { status, errors } = runIn(new Project({ 'a.spec.ts': specFile([passes('a')], top) }));

    then: status === 1 && errors.length === 1;
    errors[0].kind === 'misuse' && errors[0].line === 1;
    errors[0].message.includes(message);

    where: [what, top, message] = each([
      [
        'a late specification',
        `setTimeout(() => { class Late extends Specification { ${fails('b')} } }, 100);`,
        'did not run',
      ],
      ['a test of node:test', "import { test } from 'node:test'; test('b', () => {});", 'test() of node:test'],
      ['its default export', "import it from 'node:test'; it.only('b', () => {});", 'of node:test'],
    ]);
  }

  'the mocks of node:test work'() {
    const spec = specFile(["'a'() { expect: mock.fn(() => 1)() === 1; }"], "import { mock } from 'node:test';");
    expect: runIn(new Project({ 'a.spec.ts': spec })).verdicts === 'a: passed';
  }

  "a file that removes the listener for rejections hides no other file's"() {
    const deafens = "process.removeAllListeners('unhandledRejection').on('unhandledRejection', () => {})";
    const project = new Project({
      'a.spec.ts': specFile([does('a', deafens)]),
      'b.spec.ts': specFile([does('b', "void Promise.reject(new Error('lost'))")]),
    });
    expect: runIn(project, ['--workers', '1']).verdicts === 'a: passed, b: failed';
  }

  'a module that throws is reported for each file that imports it'() {
    const spec = specFile([passes('a')], "import './broken';");
    const project = new Project({ 'a.spec.ts': spec, 'b.spec.ts': spec, 'broken.ts': "throw new Error('no');" });
    expect: runIn(project, ['--workers', '1']).errors.map(({ context }) => context?.[0]) ===
      equal(['a module that a.spec.ts imports', 'a module that b.spec.ts imports']);
  }

  'a configuration that never settles ends the run'() {
    const project = new Project({
      'a.spec.ts': specFile([passes('a')]),
      'tuvok.config.ts': 'await new Promise(() => {}); export default {};',
    });

    when: 'it runs';
    const { status, stderr } = project.tuvok();

    then: status === 2 && stderr.includes('an await that never ends');
  }
}
