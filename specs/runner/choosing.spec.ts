import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, each, equal, table, timeout } from 'tuvok';
import { Project } from '../support/project.js';
import { does, fails, passes, runIn, specFile } from './support.js';

const MIXED = specFile([
  `@tag('fast') ${passes('one')}`,
  `@tag('fast', 'db') ${passes('two')}`,
  `@dependsOn('one') ${passes('three')}`,
  "'row #n'() { expect: n > 0; where: table`",
  'n',
  '1',
  '2`; }',
]);

const logs = (name: string) => does(name, `fs.appendFileSync('log', '${name} ')`);

@timeout(60_000)
export class ChoosingSpec extends Specification {
  '#args chooses #names'(args: string[], names: string) {
    expect: runIn(new Project({ 'a.spec.ts': MIXED }), args)
      .results.map(({ name }) => name)
      .join() === names;

    where: table`
      args                                    | names
      ['a.spec.ts:2']                         | 'one,two,three,row 1,row 2'
      ['a.spec.ts:4', 'a.spec.ts::S::two']    | 'two'
      ['a.spec.ts:5']                         | 'one,three'
      ['a.spec.ts:7']                         | 'row 1,row 2'
      ['a.spec.ts:9']                         | 'row 2'
      ['a.spec.ts::S::row 1']                 | 'row 1'
      ['-t', '^row #n$']                      | 'row 1,row 2'
      ['--grep', '^two|S::row 2']             | 'two,row 2'
      ['--tag', 'fast', '--exclude-tag=db']   | 'one'
    `;
  }

  'ids are unique and on one line, and each selects its own test'() {
    const rows = "'is #n'() { expect: n !== ''; where: table`\nn\n'a'\n'a'\n${'b\\nc'}`; }";
    const project = new Project({ 'a.spec.ts': specFile([rows]) });

    when: 'they are listed';
    const { stdout } = project.tuvok(['--list']);

    then: stdout === 'a.spec.ts::S::is a\na.spec.ts::S::is a (2)\na.spec.ts::S::is b\\nc\n';
    runIn(project, stdout.split('\n').slice(1, 3)).results.map(({ order }) => order) === equal([1, 2]);
  }

  '@only narrows the whole run, also when inherited, and fails in CI'() {
    const project = new Project({
      'a.spec.ts': specFile([fails('other')], '// @only'),
      'base.ts': specFile([`@only ${passes('focused')}`], '', 'export abstract class Base extends Specification'),
      'z.spec.ts': specFile([fails('sibling')], "import { Base } from './base.js';", 'class S extends Base'),
    });

    when: 'it runs at a desk and in CI';
    const [desk, ci] = [runIn(project, ['--isolate']), runIn(project, [], { CI: 'true' })];

    then: desk.verdicts === 'focused: passed' && desk.summary.focused === true;
    ci.verdicts === 'other: failed, focused: failed, sibling: failed';
    ci.results[1].failures[0].message.startsWith('@only is not allowed when CI is set');
  }

  'a mention of @only narrows nothing, and its file loads once'() {
    const project = new Project({ 'a.spec.ts': specFile([passes('holds')], "fs.appendFileSync('log', '@only');") });

    expect: runIn(project).verdicts === 'holds: passed';
    project.read('log') === '@only';
  }

  'what a file changes while it is loaded early holds for that file alone'() {
    const project = new Project({
      'a.spec.ts': specFile(["'real'() { expect: Date.now() > 7; }"]),
      'b.spec.ts': specFile(["'fake'() { expect: Date.now() === 7; }"], 'Date.now = () => 7;'),
    });

    expect: runIn(project, ['a.spec.ts::S', 'b.spec.ts::S', '--workers', '1']).verdicts ===
      'real: passed, fake: passed';
  }

  'a seed gives one order, which keeps steps and dependencies, and the report stays in source order'() {
    const project = new Project({
      'a.spec.ts': specFile([...[...'abcdef'].map(logs), `@dependsOn('f') ${logs('g')}`]),
      'b.spec.ts': specFile([...'123'].map(logs), '', '@stepwise class S extends Specification'),
    });
    const orderWith = (...args: string[]) => {
      project.write({ log: '' });
      const run = runIn(project, ['--workers', '1', '--shuffle', ...args]);
      return { ...run, order: project.read('log') };
    };

    when: 'it runs with a seed of its own, and with given ones';
    const first = orderWith();
    const runs = [1, 2, 3].map((seed) => orderWith('--seed', `${seed}`));

    then: orderWith('--seed', `${first.summary.seed}`).order === first.order;
    new Set(runs.map(({ order }) => order)).size === 3;
    for (const { order, results } of runs) {
      order.includes('1 2 3') && /f.*g/.test(order);
      results.map(({ name }) => name).join('') === 'abcdefg123';
    }
  }

  '#args stops after #verdicts'(args: string[], verdicts: string) {
    const project = new Project({
      'a.spec.ts': specFile([fails('a'), passes('b'), fails('c'), passes('d')]),
      'b.spec.ts': specFile([passes('e')]),
    });

    expect: runIn(project, [...args, '--workers', '1']).verdicts === verdicts;

    where: table`
      args               | verdicts
      ['-x']             | 'a: failed'
      ['--maxfail', '2'] | 'a: failed, b: passed, c: failed'
    `;
  }

  'stopRun #where ends the run too'(members: string[], top: string) {
    const project = new Project({
      'a.spec.ts': specFile(members, top),
      'b.spec.ts': specFile([does('waits', 'await new Promise((r) => setTimeout(r, 200))'), passes('never')]),
    });

    when: 'it runs';
    const { status, summary, errors, verdicts } = runIn(project, ['--workers', '1']);

    then: status === 1 && summary.stopped === 'stopRun: gone';
    errors.length === 1 && errors[0].message.includes('gone');
    !verdicts.includes('never');

    where: [where, members, top] = each([
      ['in cleanupSpec', [passes('a'), "static cleanupSpec() { stopRun('gone') }"], ''],
      [
        "in a class's autoCleanup",
        [passes('a'), "static setupSpec() { autoCleanup({}, () => stopRun('gone')) }"],
        "import { autoCleanup } from 'tuvok';",
      ],
      ['after its feature', [does('a', "setTimeout(() => stopRun('gone'), 50)")], ''],
      ['at the top of a file', [passes('a')], "stopRun('gone');"],
    ]);
  }

  'stopRun ends the run, which then does not pass'() {
    when: 'a feature stops it';
    const { status, summary, results } = runIn(
      new Project({ 'a.spec.ts': specFile([does('a', "stopRun('no database')"), passes('b')]) }),
    );

    then: status === 1 && results.length === 1;
    summary.stopped === 'stopRun: no database';
  }

  '--last-failed keeps what a narrower run did not reach, and files that did not load'() {
    const project = new Project({
      'a.spec.ts': specFile([fails('a'), passes('b'), fails('c')]),
      'b.spec.ts': specFile([passes('d')], "import './gone.js';"),
      'c.spec.ts': specFile([passes('e')]),
    });
    runIn(project);

    when: project.write({ 'a.spec.ts': specFile([passes('a'), passes('b'), passes('c')]), 'gone.js': '' });
    runIn(project, ['-t', '^a$']);

    then: runIn(project, ['--last-failed']).verdicts === 'c: passed, d: passed';
    runIn(project, ['--last-failed']).warnings ===
      equal([{ message: 'No failures are remembered, so --last-failed ran everything.' }]);
  }

  'merged shards equal one whole run, and an empty shard passes'() {
    const project = new Project({
      'a.spec.ts': specFile([passes('a')]),
      'b.spec.ts': specFile([fails('b')]),
      'c.spec.ts': specFile([passes('c')]),
      'd.spec.ts': "it('x');",
    });
    const timeless = (text: string) => JSON.parse(text, (key, value) => (key === 'durationMs' ? 0 : value));

    when: 'each shard runs';
    const codes = [1, 2, 3, 4].map((n) => project.tuvok(['--shard', `${n}/4`, '--reporter', `json=${n}.json`]).status);
    const merged = project.tuvok(['merge', '4.json', '3.json', '2.json', '1.json', '--reporter', 'json']);

    then: codes === equal([0, 1, 0, 0]);
    merged.status === 1;
    timeless(merged.stdout) === equal(timeless(project.tuvok(['--reporter', 'json']).stdout));
    runIn(project, ['--shard', '1/2']).verdicts === 'a: passed, c: passed';
  }

  'shards in which nothing ran do not merge into a pass'() {
    const project = new Project({ 'a.spec.ts': specFile([passes('a')]) });

    when: project.tuvok(['-t', 'typo', '--shard', '1/1', '--reporter', 'json=1.json']);
    const { status, stderr } = project.tuvok(['merge', '1.json']);

    then: status === 2 && stderr.includes('No feature ran');
  }

  'a chosen step brings the steps before it'() {
    const spec = specFile([passes('a'), fails('b'), passes('c')], '', '@stepwise class S extends Specification');
    expect: runIn(new Project({ 'a.spec.ts': spec }), ['-t', '^b$']).verdicts === 'a: passed, b: failed';
  }

  '--last-failed runs everything once when a file that failed is renamed'() {
    const project = new Project({
      'a.spec.ts': specFile([fails('a')]),
      'b.spec.ts': specFile([fails('b')]),
      'd.spec.ts': specFile([passes('d')]),
    });
    runIn(project);

    when: renameSync(join(project.dir, 'b.spec.ts'), join(project.dir, 'c.spec.ts'));

    then: runIn(project, ['--last-failed']).verdicts === 'a: failed, b: failed, d: passed';
    runIn(project, ['--last-failed']).verdicts === 'a: failed, b: failed';
  }

  '--last-failed runs every row that shares the name of a failed one'() {
    const rows = (numbers: string) =>
      specFile(
        [`'#name'(n) { expect: n > 0; where: n = each([${numbers}]); name = 'row'; }`],
        "import { each } from 'tuvok';",
      );
    const project = new Project({ 'a.spec.ts': rows('1, -1') });
    runIn(project);

    when: project.write({ 'a.spec.ts': rows('2, 1, -1') });

    then: runIn(project, ['--last-failed']).verdicts === 'row: passed, row: passed, row: failed';
  }
}
