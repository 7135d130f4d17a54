import { Specification, equal, table, timeout } from 'tuvok';
import { inheritedFlags } from '../../src/runner/pool/worker-process.js';
import { Project } from '../support/project.js';
import { does, fails, passes, runIn, specFile } from './support.js';

const filesOf = (count: number, text: (n: number) => string) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.spec.ts`, text(n)]));

@timeout(60_000)
export class WorkersSpec extends Specification {
  '--workers 3 runs three files at once'() {
    const meet = (n: number) =>
      `fs.writeFileSync('${n}.here', ''); while (![0, 1, 2].every((n) => fs.existsSync(n + '.here'))) await new Promise((r) => setTimeout(r, 10))`;
    const project = new Project(filesOf(3, (n) => specFile([does('meets the others', meet(n))])));

    expect: runIn(project, ['--workers', '3', '--timeout', '20000']).summary.passed === 3;
  }

  'workers that share the queue run each file exactly once'() {
    const project = new Project(filesOf(60, (n) => specFile([does('logs', `fs.appendFileSync('log', '${n}\\n')`)])));

    expect: runIn(project, ['--workers', '4']).summary.passed === 60;
    project
      .read('log')
      .trim()
      .split('\n')
      .map(Number)
      .sort((a, b) => a - b) === equal([...Array(60).keys()]);
  }

  'with #args, files see #seen'(args: string[], seen: string) {
    const file = specFile(
      [does('counts', 'console.log(++state.uses, globalThis.uses = (globalThis.uses ?? 0) + 1)')],
      "import { state } from './state';",
    );
    const project = new Project({ ...filesOf(3, () => file), 'state.ts': 'export const state = { uses: 0 };' });

    expect: runIn(project, ['--workers', '1', ...args])
      .results.map(({ output }) => output.trim())
      .join() === seen;

    where: table`
      args          | seen
      []            | '1 1,2 2,3 3'
      ['--isolate'] | '1 1,1 1,1 1'
    `;
  }

  'output belongs to the feature that made it, by whatever way'() {
    const print =
      "console.log('a'); console.error('b'); fs.writeSync(1, 'c\\n'); execSync('echo d', { stdio: 'inherit' })";
    const project = new Project({
      'a.spec.ts': specFile(
        [does('prints', print), passes('quiet'), fails('fails')],
        "import { execSync } from 'node:child_process'; console.log('top');",
      ),
    });

    expect: runIn(project).results.map(({ output }) => output) ===
      equal(['a\nb\nc\nd\n', '', 'top\n(The above was printed while the file loaded.)\n']);
  }

  'a flood keeps its head and tail, and the next feature is unharmed'() {
    const project = new Project({
      'a.spec.ts': specFile([
        does('floods', "console.log('head' + '.'.repeat(20 * 2 ** 20) + 'tail')"),
        does('next', "console.log('x')"),
      ]),
    });

    expect: runIn(project).results.map(({ output }) => output.replace(/\.+/g, '')) ===
      equal(['head\n… 19922965 bytes of output left out …\ntail\n', 'x\n']);
  }

  '--no-capture passes output by a machine format, and output() still sees it'() {
    const project = new Project({
      'a.spec.ts': specFile(["'prints'() { when: console.log('hello'); then: output() === 'hello\\n'; }"]),
    });

    when: 'it runs';
    const { stdout, stderr } = project.tuvok(['--no-capture', '--reporter', 'json']);

    then: stderr === 'hello\n';
    JSON.parse(stdout).summary.passed === 1;
    project.tuvok(['--no-capture']).stdout.startsWith('hello\n');
  }

  "workers get Node's flags, but not the program"() {
    expect: inheritedFlags([
      '--expose-gc',
      '-e',
      'run()',
      '--import',
      'x',
      '--inspect=0',
      '--input-type',
      'module',
    ]).join(' ') === '--expose-gc --import x';
  }
}
