import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, equal, table, timeout } from 'tuvok';
import { findSpecs } from '../../src/runner/find/find.js';
import { Project } from '../support/project.js';
import { passes, runIn, specFile } from './support.js';

const SPEC = specFile([passes('holds')]);
const specsAt = (...names: string[]) => Object.fromEntries(names.map((name) => [name, SPEC]));

async function found(cwd: string, where = {}) {
  const { jobs } = await findSpecs({ cwd, locations: [], exclude: [], cache: false, ...where });
  return jobs.map(({ name }) => name).join(' ');
}

@timeout(60_000)
export class FindingSpec extends Specification {
  async 'finds both kinds of name, outside node_modules'() {
    const names = [
      '.hidden/a.spec.mts',
      'b_spec.cjs',
      'c.test.ts',
      'd.spec.json',
      'x/node_modules/e.spec.ts',
      'x/f.spec.tsx',
    ];
    expect: (await found(new Project(specsAt(...names)).dir)) === '.hidden/a.spec.mts b_spec.cjs x/f.spec.tsx';
  }

  async 'passes over what git ignores, unless it is asked for'() {
    const { dir } = new Project({
      ...specsAt(
        'a.spec.ts',
        'a.spec.js',
        'dist/b.spec.ts',
        'p/c.spec.js',
        'p/kept.spec.js',
        'p/own/d.spec.ts',
        'p/e.spec.ts',
      ),
      '.git/info/exclude': 'own',
      '.gitignore': '/dist\r\n*.js\r\n',
      'p/.gitignore': '!kept.spec.js',
    });

    expect: (await found(dir)) === 'a.spec.ts p/e.spec.ts p/kept.spec.js';
    (await found(join(dir, 'p'))) === 'e.spec.ts kept.spec.js';
    (await found(dir, { locations: ['dist', 'a.spec.js'] })) === 'a.spec.js dist/b.spec.ts';
  }

  async 'follows links, and runs a file that two of them reach once'() {
    const { dir } = new Project(specsAt('real/a.spec.ts'));
    symlinkSync(join(dir, 'real'), join(dir, 'alias'));
    symlinkSync(dir, join(dir, 'real/loop'));
    symlinkSync('gone', join(dir, 'broken.spec.ts'));

    expect: (await found(dir)) === 'real/a.spec.ts';
    (await found(dir, { locations: ['alias/a.spec.ts', 'real', join(dir, 'real/a.spec.ts')] })) === 'real/a.spec.ts';
  }

  async 'include replaces the names, and exclude takes files and folders away'() {
    const { dir } = new Project(specsAt('a.spec.ts', 'old/b.spec.ts', 'checks/c.ts', 'checks/d.ts', 'checks/e.md'));

    expect: (await found(dir, { exclude: ['old'] })) === 'a.spec.ts';
    (await found(dir, { include: ['checks/**'], exclude: ['**/d.ts'] })) === 'checks/c.ts';
  }

  "counts another runner's file, and does not execute it"() {
    const theirs =
      "import fs from 'node:fs'; class E extends Error {} fs.rmSync('a.spec.ts'); describe('x', () => {});";
    const project = new Project({ 'a.spec.ts': SPEC, '0.spec.ts': theirs });

    when: 'it runs cold and then warm';
    const runs = [runIn(project), runIn(project)];

    then: for (const run of runs)
      run.verdicts === 'holds: passed' && run.summary.foreignFiles === 1 && run.status === 0;
  }

  'a file without a specification is an error, unless it has an abstract one'() {
    const project = new Project({
      'a.spec.ts': 'class Base {}\nclass S extends Base {}',
      'b.spec.ts': specFile([passes('holds')], '', 'export abstract class S extends Specification'),
      'c.spec.ts': specFile([passes('holds')], "skipNow('not today');"),
    });

    when: 'it runs';
    const { errors, results, status } = runIn(project);

    then: status === 1;
    errors.map(({ file, kind }) => `${file} ${kind}`).join() === 'a.spec.ts misuse';
    results.map(({ id, reason }) => ({ id, reason })) === equal([{ id: 'c.spec.ts', reason: 'not today' }]);
  }

  'a named file runs whatever it is called'() {
    expect: runIn(new Project({ 'checks.ts': SPEC }), ['checks.ts']).verdicts === 'holds: passed';
  }

  'refuses #location, and runs nothing'(location: string, message: string) {
    const project = new Project({ 'a.spec.ts': SPEC, 'theirs.spec.ts': "it('x', () => {});", 'empty/x.txt': '' });

    when: 'it is given beside a good one';
    const { status, text } = project.tuvok(['a.spec.ts::S', location]);

    then: status === 2;
    text === `tuvok: ${message}\n`;

    where: table`
      location          | message
      'gone.ts:3'       | 'There is no file or folder "gone.ts".'
      'empty'           | 'There is no spec file in empty.'
      'empty/x.txt'     | 'empty/x.txt is not a TypeScript or JavaScript file.'
      'a.spec.ts:1'     | 'There is no feature at a.spec.ts:1.'
      'a.spec.ts::S::x' | 'There is no feature at a.spec.ts::S::x.'
      'theirs.spec.ts'  | 'theirs.spec.ts has no specification, or belongs to another runner. A spec file has a class that extends Specification.'
    `;
  }

  'a file that only calls a factory of specifications runs them, and one that calls anything else does not'() {
    const project = new Project({
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@contracts": ["./contracts/index.ts"] } } }',
      'contracts/index.ts': "export * from './one';",
      'contracts/one.ts': `import { Specification } from 'tuvok';
        export const contract = (n) => class C extends Specification { 'is one'() { expect: n === 1; } };`,
      'a.spec.ts': "import { contract } from '@contracts'; contract(2);",
      'b.spec.ts': "import { other } from './other'; other();",
      'other.ts': "export const other = () => { throw new Error('ran'); };",
    });

    when: 'it runs';
    const { status, verdicts, errors, summary } = runIn(project);

    then: status === 1 && verdicts === 'is one: failed';
    errors.length === 0 && summary.foreignFiles === 1;
  }
}
