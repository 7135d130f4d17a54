import { Specification, containing, each, equal, timeout } from 'tuvok';
import { Project } from '../support/project.js';
import { SIGN, configWith, countedFiles, signSpec } from './covering.js';
import { runIn } from './support.js';

const CODE = 'Math.abs(1);';

/** `app` loads a file of `core`, and takes the branch that the spec of `core` does not. */
const workspace = (root: unknown, core: unknown, app: unknown) =>
  new Project({
    'tuvok.config.ts': configWith(root, { projects: ['packages/*'] }),
    'packages/core/tuvok.config.ts': configWith(core),
    'packages/core/src/sign.ts': SIGN,
    'packages/core/src/unused.ts': CODE,
    'packages/core/a.spec.ts': signSpec(1),
    'packages/app/tuvok.config.ts': configWith(app, { setupFiles: 'before.ts' }),
    'packages/app/before.ts': '',
    'packages/app/src/main.ts': CODE,
    'packages/app/tool.ts': CODE,
    'packages/app/a.spec.ts': signSpec(-1, '../core/src/sign'),
  });

@timeout(60_000)
export class CoverageProjectsSpec extends Specification {
  "each project's settings hold for its folder, whoever loads its files"() {
    const core = { include: 'src', exclude: 'src/unused.ts', thresholds: { lines: 100 } };
    const project = workspace(undefined, core, { enabled: true, include: 'src', thresholds: { lines: 10 } });

    expect: 'only the root turns it on';
    runIn(project).coverage === undefined;

    when: 'it is on';
    const { errors, coverage } = runIn(project, ['--coverage']);

    then: countedFiles(project) === 'packages/app/src/main.ts packages/core/src/sign.ts';
    coverage?.totals.lines === equal({ covered: 3, total: 4 });
    !coverage?.onlyLoaded;
    errors.length === 1;
    errors[0].message === containing('lines in the project app is 0%', 'in packages/app/tuvok.config.ts');
  }

  '--project counts what it loads of the others, but neither their other files nor their thresholds'() {
    const project = workspace({ include: 'packages' }, { thresholds: { lines: 100 } }, { exclude: 'tool.ts' });

    expect: runIn(project, ['--coverage', '--project', 'app']).status === 0;
    countedFiles(project) === 'packages/app/src/main.ts packages/core/src/sign.ts';
  }

  "a project's thresholds are judged on its own files, though it shares its folder: #how"(how: string, own: object[]) {
    given: 'a covered and an uncovered part';
    const projects = ['a', 'b'].map((name, at) => ({ name, coverage: { ...own[at], thresholds: { lines: 50 } } }));
    const project = new Project({
      'tuvok.config.ts': configWith({ enabled: true, include: 'src' }, { projects }),
      'src/a.ts': SIGN,
      'src/b.ts': CODE,
      'a.spec.ts': signSpec(1, './src/a'),
    });
    for (const n of [1, 2]) project.tuvok(['--shard', `${n}/2`, '--reporter', `json=${n}.json`]);
    const missed = (...args: string[]) => runIn(project, args).errors.map(({ message }) => message.split(' (')[0]);

    expect: missed() === equal(['Coverage of lines in the project b is 0%']);
    missed('merge', '1.json', '2.json') === equal(missed());

    where: [how, own] = each([
      ['by include', [{ include: 'src/a.ts' }, { include: 'src/b.ts' }]],
      ['by exclude', [{ exclude: 'src/b.ts' }, { exclude: 'src/a.ts' }]],
    ]);
  }

  "a project's include takes nothing from the outer one, or from a project inside its folder"() {
    given: 'narrow patterns in projects';
    const narrowed = workspace({ include: 'packages/*/src' }, { include: 'src/sign.ts' }, undefined);
    const around = workspace(undefined, undefined, undefined);
    around.write({
      'tuvok.config.ts': configWith(true, { projects: [{ name: 'top', coverage: { include: 'src' } }, 'packages/*'] }),
      'src/top.ts': CODE,
    });

    when: for (const project of [narrowed, around]) project.tuvok(['--coverage']);

    then: countedFiles(narrowed) === containing('packages/core/src/unused.ts');
    countedFiles(around) === containing('packages/core/src/sign.ts', 'src/top.ts');
  }

  'projects that share a folder each add their files'() {
    const projects = ['a', 'b'].map((name) => ({ name, coverage: { include: `src/${name}.ts` } }));
    const project = new Project({
      'tuvok.config.ts': configWith(true, { projects }),
      'src/a.ts': SIGN,
      'src/b.ts': CODE,
      'src/c.ts': CODE,
      'a.spec.ts': signSpec(1, './src/a'),
    });

    expect: runIn(project).status === 0;
    countedFiles(project) === 'src/a.ts src/b.ts';
    project.read('coverage/lcov.info') === containing('DA:4,2');

    and: runIn(project, ['--project', 'a']).status === 0;
    countedFiles(project) === 'src/a.ts';
  }
}
