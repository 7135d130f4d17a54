import { Specification, table, timeout } from 'tuvok';
import { fails, passes, specFile, verdicts } from '../runner/support.js';
import { Project } from '../support/project.js';

@timeout(60_000)
export class RunSpec extends Specification {
  project = new Project({ 'a.spec.ts': specFile([passes('a'), fails('b')]) });

  /** What a program prints that calls `run` and then just ends. */
  printed(options: string) {
    const program = `import { executeInWorkers, run } from 'tuvok/runner';
      console.log(await run(${options}).then(JSON.stringify, (error) => error.name + ': ' + error.message));`;
    return this.project.node(['--input-type=module', '-e', program]).text.trim();
  }

  'returns the report, and prints nothing'() {
    expect: verdicts(JSON.parse(this.printed(''))) === 'a: passed, b: failed';
    verdicts(JSON.parse(this.printed("{ locations: ['a.spec.ts'], grep: /^A$/gi }"))) === 'a: passed';
  }

  'a reader supplies specs and modules that are on no disk'() {
    const files = {
      'v.spec.ts': specFile(["'reads'() { expect: n === 7; }"], "import { n } from './n';"),
      'n.ts': 'export const n: number = 7;',
    };
    this.project.write({ 'files.cjs': `module.exports = ${JSON.stringify(files)};` });
    const reader =
      "((files) => ({ list: () => Object.keys(files), read: async (file) => files[file] }))((await import('./files.cjs')).default)";

    expect: verdicts(JSON.parse(this.printed(`{ reader: ${reader} }`))) === 'reads: passed';
  }

  'an executor may run the plan in a copy of the project'() {
    given: 'a copy with another source';
    const spec = specFile([`'a'() { expect: fs.readFileSync('where', 'utf8') === 'copy'; }`]);
    const [home, copy] = ['home', 'copy'].map((where) => new Project({ 'a.spec.ts': spec, where }));
    home.write({
      'run.js': `import { executeInWorkers, run } from 'tuvok/runner';
        const cwd = ${JSON.stringify(copy.dir)};
        const executor = ({ jobs, execution }, emit) =>
          executeInWorkers({ jobs: jobs.map((job) => ({ ...job, file: cwd + '/' + job.name })), execution: { ...execution, cwd } }, emit);
        console.log((await run({ executor })).summary.passed);`,
    });

    expect: home.node(['run.js']).text === '1\n';
  }

  'an executor may wrap the default one, but cannot drop a file in silence'() {
    const narrowing =
      "(plan, emit) => executeInWorkers({ ...plan, execution: { ...plan.execution, maxfail: 0, grep: { source: '^b', flags: '' } } }, emit)";

    expect: verdicts(JSON.parse(this.printed(`{ executor: ${narrowing} }`))) === 'b: failed';
    JSON.parse(this.printed('{ executor: async () => {} }')).errors[0].message === 'This file was not run to its end.';
  }

  'a signal ends the run with a report'() {
    expect: JSON.parse(this.printed("{ signal: AbortSignal.abort('enough') }")).summary.stopped === 'enough';
  }

  'rejects #options'(options: string, message: string) {
    expect: this.printed(options) === `UsageError: ${message}`;

    where: table`
      options             | message
      '{ location: "a" }' | "run(): unknown key 'location'. Did you mean locations?"
      '{ cwd: "gone" }'   | "run(): cwd must be a folder, but is 'gone'."
      '{ tag: "x" }'      | 'No feature matches --tag x.'
    `;
  }
}
