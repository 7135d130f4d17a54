import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Specification, autoCleanup, each, equal, table, timeout } from 'tuvok';
import { Running, fails, passes, runIn, specFile } from '../runner/support.js';
import { type Files, Project } from '../support/project.js';

const config = (settings: string) => `export default ${settings};`;
const holds = (name: string, condition: string, top = '') => specFile([`'${name}'() { expect: ${condition}; }`], top);
const idsOf = ({ results }) => results.map(({ id, project, status }) => `${project} ${id} ${status}`);

const WORKSPACE: Files = {
  'tuvok.config.js': config(`{ projects: ['packages/*'] }`),
  'packages/api/package.json': '{ "name": "@shop/api", "type": "module" }',
  'packages/api/a.spec.ts': specFile([passes('a')]),
  'packages/web/tuvok.config.js': config(`{ name: 'web' }`),
  'packages/web/b.spec.ts': specFile([fails('b')]),
  'packages/docs/README.md': '',
};

/** One file in two projects. It fails in the second. */
const TWICE: Files = {
  'tuvok.config.js': config(`{ projects: [{ name: 'one', env: { N: 1 } }, { name: 'two', env: { N: 2 } }] }`),
  'a.spec.ts': holds('is one', `process.env.N === '1'`),
};

@timeout(60_000)
export class ProjectsSpec extends Specification {
  'each project has its own folder, variables and settings, on top of the outer ones'() {
    given: 'an outer configuration, and two projects that add to it';
    const log = (word: string) => `globalThis.ran = [...(globalThis.ran ?? []), '${word}'];`;
    const seen = `JSON.stringify([process.cwd().split('/').pop(), process.env.A, process.env.B, globalThis.ran])`;
    const project = new Project({
      'tuvok.config.js': config(
        `{ projects: ['api', { name: 'web', root: 'web', env: { B: undefined }, timeout: 20 }], env: { A: 'outer', B: 'outer' }, setupFiles: './outer.js' }`,
      ),
      'outer.js': log('outer'),
      'api/tuvok.config.js': config(`{ env: { A: 'api' }, setupFiles: './own.js', reporter: 'tap' }`),
      'api/own.js': log('api'),
      'api/a.spec.ts': holds('a', `${seen} === '["api","api","outer",["outer","api"]]'`),
      'web/b.spec.ts': holds('b', `${seen} === '["web","outer",null,["outer"]]'`),
      'web/c.spec.ts': specFile([`async 'c'() { expect: await new Promise((r) => setTimeout(r, 300, true)); }`]),
    });

    expect: runIn(project, ['--workers', '1']).verdicts === 'a: passed, b: passed, c: failed';
    and: 'a flag wins over all';
    runIn(project, ['--timeout', '5000']).verdicts === 'a: passed, b: passed, c: passed';
  }

  'a pattern finds the folders that are packages, and names them'() {
    expect: idsOf(runIn(new Project(WORKSPACE))) ===
      equal(['@shop/api packages/api/a.spec.ts::S::a passed', 'web packages/web/b.spec.ts::S::b failed']);
  }

  'tuvok #args runs #verdicts'(args: string, verdicts: string) {
    expect: runIn(new Project(WORKSPACE), args.split(' ')).verdicts === verdicts;

    where: table`
      args                                 || verdicts
      '--project web'                      || 'b: failed'
      '--project web --project @shop/api'  || 'a: passed, b: failed'
      'packages/api'                       || 'a: passed'
      'packages --project @shop/api'       || 'a: passed'
      'packages/web/b.spec.ts:3'           || 'b: failed'
      '--shard 2/2'                        || 'b: failed'
      '--isolate'                          || 'a: passed, b: failed'
      '--workers 1 -t ^a$'                 || 'a: passed'
    `;
  }

  'a pattern with ! leaves a folder out, and a spec in no project is named'() {
    given: 'one of the packages left out';
    const project = new Project({
      ...WORKSPACE,
      'tuvok.config.js': config(`{ projects: ['packages/*', '!packages/web'] }`),
      'other.spec.ts': `describe('of another runner', () => {});`,
    });

    when: 'all is run';
    const { verdicts, warnings } = runIn(project);

    then: verdicts === 'a: passed';
    warnings.length === 1;
    warnings[0].message.startsWith('packages/web/b.spec.ts is in no project, and did not run.');
  }

  'a file belongs to the nearest project, unless the patterns of another ask for it'() {
    given: 'a project inside another';
    const project = new Project({
      'tuvok.config.js': config(`{ projects: [{ name: 'top' }, 'inner', { name: 'slow', include: '**/*.slow.ts' }] }`),
      'a.spec.ts': specFile([passes('a')]),
      'inner/b.spec.ts': specFile([passes('b')]),
      'inner/c.slow.ts': specFile([passes('c')]),
    });

    expect: runIn(project).results.map(({ project, name }) => `${project} ${name}`) ===
      equal(['top a', 'inner b', 'slow c']);
  }

  'a file in two projects runs in each, under ids that are locations'() {
    given: 'such a file';
    const project = new Project(TWICE);
    const second = 'two [two] a.spec.ts::S::is one failed';

    expect: idsOf(runIn(project)) === equal(['one [one] a.spec.ts::S::is one passed', second]);
    idsOf(runIn(project, ['--last-failed'])) === equal([second]);
    idsOf(runIn(project, ['--project', 'two'])) === equal([second]);
    idsOf(runIn(project, ['[two] a.spec.ts::S::is one'])) === equal([second]);
    runIn(project, ['a.spec.ts:3']).results.length === 2;
    project.tuvok().stdout.includes(`npx tuvok '[two] a.spec.ts::S::is one'`);
  }

  'shards of projects merge into the report of the whole run'() {
    given: 'two shards that part the projects of one file';
    const project = new Project(TWICE);
    for (const n of [1, 2]) project.tuvok(['--shard', `${n}/2`, '--reporter', `json=${n}.json`]);

    when: 'they are merged';
    const merged = runIn(project, ['merge', '2.json', '1.json']);

    then: merged.status === 1;
    idsOf(merged) === equal(idsOf(runIn(project)));
    merged.specs.map(({ project }) => project) === equal(['one', 'two']);
  }

  'the reporter #reporter tells the projects apart'(reporter: string, text: string) {
    expect: new Project(TWICE).tuvok(['--reporter', reporter]).stdout.includes(text);

    where: table`
      reporter || text
      'pretty' || '✗ [two] S › is one'
      'junit'  || '<testsuite name="[two] a.spec.ts::S" file="a.spec.ts" tests="1" failures="1"'
      'tap'    || 'not ok 2 - [two] a.spec.ts::S::is one'
      'github' || 'title=[two] S › is one'
      'html'   || 'failed" id="two::a.spec.ts::S"><header><h2>[two] S</h2>'
    `;
  }

  '@only in the last project narrows the first too'() {
    given: 'three projects, of which two must be loaded ahead';
    const project = new Project({
      'tuvok.config.js': config(`{ projects: ['a', 'b', 'c'] }`),
      'a/a.spec.ts': specFile([fails('a')]),
      'b/b.spec.ts': specFile([fails('b')], '// @only'),
      'c/c.spec.ts': specFile([`@only ${passes('c')}`, fails('d')]),
    });

    expect: runIn(project, ['--workers', '1']).verdicts === 'c: passed';
    runIn(project, ['--workers', '3']).verdicts === 'c: passed';
  }

  'a crash in one project costs one feature, and --maxfail counts over all'() {
    given: 'a feature that kills its worker';
    const project = new Project({
      'tuvok.config.js': config(`{ projects: ['a', 'b'] }`),
      'a/a.spec.ts': specFile([`'dies'() { expect: process.kill(process.pid, 'SIGKILL'); }`, passes('a')]),
      'b/b.spec.ts': specFile([passes('b')]),
    });

    expect: runIn(project, ['--workers', '1']).verdicts === 'dies: failed, a: passed, b: passed';
    runIn(project, ['--workers', '1', '-x']).verdicts === 'dies: failed';
  }

  'a global set-up runs in its folder, for its project alone, and only if that has files to run'() {
    given: 'two projects whose set-ups set the same variable';
    const setUp = `import fs from 'node:fs';
      export default () => {
        process.env.DB = process.env.HOST + '/' + process.env.STAGE;
        return () => fs.writeFileSync('down.txt', process.env.DB);
      };`;
    const files = ['a', 'b'].flatMap((name) => [
      [`${name}/tuvok.config.js`, config(`{ globalSetup: './up.js', env: { STAGE: '${name}', DB: 'none' } }`)],
      [`${name}/up.js`, setUp],
      [`${name}/x.spec.ts`, holds(name, `process.env.DB === 'host/${name}'`)],
    ]);
    const project = new Project({
      ...Object.fromEntries(files),
      'tuvok.config.js': config(`{ projects: ['a', 'b', 'c'], globalSetup: './up.js' }`),
      'up.js': `export default () => { process.env.HOST = 'host'; };`,
      'c/x.spec.ts': holds('c', `process.env.DB === undefined && process.env.HOST === 'host'`),
      'b/down.txt': 'not run',
    });

    expect: runIn(project, ['a']).verdicts === 'a: passed';
    project.read('a/down.txt') === 'host/a';
    project.read('b/down.txt') === 'not run';
    runIn(project).verdicts === 'a: passed, b: passed, c: passed';
  }

  'the extensions of the outer configuration run around those of a project'() {
    given: 'an extension in each place';
    const saying = (word: string) =>
      `extensions: [{ async aroundAttempt(_, proceed) { console.log('${word}'); await proceed(); } }]`;
    const project = new Project({
      'tuvok.config.js': config(`{ ${saying('outer')}, projects: ['a', { name: 'b', root: 'b', ${saying('b')} }] }`),
      'a/tuvok.config.js': config(`{ ${saying('a')} }`),
      'a/a.spec.ts': specFile([passes('a')]),
      'b/b.spec.ts': specFile([passes('b')]),
    });

    expect: runIn(project).results.map(({ output }) => output) === equal(['outer\na\n', 'outer\nb\n']);
  }

  'one project does not remove the snapshots that another keeps in the same file'() {
    given: 'a snapshot for each project';
    const project = new Project({
      ...TWICE,
      'a.spec.ts': holds('s', `process.env.N === snapshot(process.env.N)`, `import { snapshot } from 'tuvok';`),
    });
    project.tuvok(['-u']);

    when: project.tuvok(['-u', '--project', 'one']);

    then: runIn(project).verdicts === 's: passed, s: passed';
  }

  async "--watch reruns what a change reaches in each project, and all for a project's configuration"() {
    given: 'a file whose import differs by project';
    const project = new Project({
      'tuvok.config.js': config(
        `{ projects: [{ name: 'one', env: { N: 1 } }, { name: 'two', env: { N: 2 } }, 'web'] }`,
      ),
      'a.spec.ts': holds('a', 'n > 0', 'const { n } = await import(`./n${process.env.N}.js`);'),
      'n1.js': 'export const n = 1;',
      'n2.js': 'export const n = 2;',
      'web/b.spec.ts': specFile([passes('b')]),
    });
    const watching = autoCleanup(new Running(project, ['--watch', '--workers', '1']));
    await watching.upTo('Watching');

    when: project.write({ 'n1.js': 'export const n = 0;' });
    then: (await watching.upTo('Watching')).includes('0 passed, 1 failed');

    when: project.write({ 'web/tuvok.config.js': config(`{ name: 'site' }`) });
    then: (await watching.upTo('Watching')).includes('2 passed, 1 failed');
  }

  async '--watch reruns a spec whose glob matches a new file'() {
    given: 'a glob of texts, from the folder of a project';
    const project = new Project({
      'tuvok.config.js': config(`{ projects: ['web'] }`),
      'web/a.spec.ts': holds(
        'a',
        'Object.keys(pages).length === 1',
        `const pages = import.meta.glob('/pages/*.md', { query: '?raw' });`,
      ),
      'web/b.spec.ts': specFile([passes('b')]),
      'web/pages/a.md': '',
    });
    const watching = autoCleanup(new Running(project, ['--watch']));
    await watching.upTo('Watching');

    when: project.write({ 'web/pages/b.md': '' });
    then: (await watching.upTo('Watching')).includes('0 passed, 1 failed');
  }

  'an alias leads to a factory of specifications, and serves a global set-up'() {
    given: 'a spec file that only calls such a factory';
    const project = new Project({
      'tuvok.config.js': config(
        `{ projects: [{ name: 'a', root: 'a', alias: { '@': './lib' }, globalSetup: './up.js' }] }`,
      ),
      'a/lib/contract.ts': `import { Specification } from 'tuvok';
        export const contract = () => class Made extends Specification { 'made'() { expect: process.env.N === '1'; } };`,
      'a/lib/n.ts': 'export const n = 1;',
      'a/up.js': `import { n } from '@/n'; export default () => { process.env.N = n; };`,
      'a/a.spec.ts': `import { contract } from '@/contract'; contract();`,
    });

    expect: runIn(project).verdicts === 'made: passed';
  }

  "what a project's configuration puts in the environment is its own"() {
    given: 'two configurations that read a file of their folder';
    const files = ['a', 'b'].flatMap((name) => [
      [`${name}/tuvok.config.js`, `process.loadEnvFile('vars'); ${config('{}')}`],
      [`${name}/vars`, `DB=${name}`],
      [`${name}/x.spec.ts`, holds(name, `process.env.DB === '${name}'`)],
    ]);
    const project = new Project({ ...Object.fromEntries(files), 'tuvok.config.js': config(`{ projects: ['*'] }`) });

    expect: runIn(project).verdicts === 'a: passed, b: passed';
  }

  'a project has the files that it includes, also outside the working directory'() {
    given: 'a configuration in a folder beside those files';
    const project = new Project({
      'app/tuvok.config.js': config(`{ projects: [{ name: 'all', include: ['*.spec.ts', '../shared/*.spec.ts'] }] }`),
      'app/a.spec.ts': specFile([passes('a')]),
      'shared/b.spec.ts': specFile([fails('b')]),
      'run.js': `import { run } from 'tuvok/runner'; console.log((await run({ cwd: 'app' })).summary.failed);`,
    });

    expect: project.node(['run.js']).text === '1\n';
  }

  'a pattern follows a link, and a project whose include matches nothing is named'() {
    given: 'a linked package, and a slip in a pattern';
    const project = new Project({
      'tuvok.config.js': config(`{ projects: ['packages/*', { name: 'slip', include: 'tset/*.ts' }] }`),
      'packages/README.md': '',
      'elsewhere/package.json': '{}',
      'elsewhere/a.spec.ts': specFile([fails('a')]),
    });
    symlinkSync('../elsewhere', join(project.dir, 'packages/a'));

    when: 'all is run';
    const { verdicts, warnings } = runIn(project);

    then: verdicts === 'a: failed';
    warnings === equal([{ message: 'The project slip has no file that matches its include, tset/*.ts.' }]);
  }

  'a wrong call gets one line: #message'(files: Files, args: string[], message: string) {
    when: 'it is made';
    const { status, stdout, stderr } = new Project({ ...WORKSPACE, ...files }).tuvok(args);

    then: status === 2;
    stdout === '';
    stderr.trimEnd().split('\n').length === 1;
    stderr.includes(message);

    where: [files, args, message] = each([
      [{}, ['--project', 'mobile'], `Unknown project 'mobile'. The projects are @shop/api, web.`],
      [{}, ['--project', 'api'], `Unknown project 'api'. Did you mean @shop/api?`],
      [{ 'tuvok.config.js': config('{}') }, ['--project', 'web'], 'lists no `projects`'],
      [{}, ['--project', 'web', 'packages/api/a.spec.ts'], 'belongs to @shop/api, and to no project that was chosen'],
      [{}, ['--project', 'web', 'packages/api'], 'There is no spec file of web in packages/api.'],
      [{ 'x.spec.ts': '' }, ['x.spec.ts'], 'x.spec.ts is in no project'],
      [
        { 'packages/api/tuvok.config.js': config(`{ name: 'web' }`) },
        [],
        `Two projects are named 'web': the folder packages/api and the folder packages/web.`,
      ],
      [
        { 'packages/api/tuvok.config.js': config(`{ envv: {} }`) },
        [],
        `packages/api/tuvok.config.js: unknown key 'envv'. Did you mean env?`,
      ],
      [{ 'packages/api/tuvok.config.js': config(`{ projects: ['.'] }`) }, [], 'has projects of its own'],
      [
        { 'packages/api/tuvok.config.js': config(`{ setupFiles: 'no.js' }`) },
        [],
        'setupFiles of the project @shop/api: there is no file no.js.',
      ],
      [
        { 'packages/api/tuvok.config.js': config(`Promise.reject(new Error('x'))`) },
        [],
        'exports a promise that was rejected: Error: x',
      ],
      [
        { 'packages/api/.env': 'A="x', 'packages/api/a.spec.ts': holds('a', 'import.meta.env.DEV') },
        ['packages/api'],
        'In packages/api: .env:1',
      ],
      ...[
        [`[{ name: 'a', root: 'packages/web' }]`, 'packages/web/tuvok.config.js would not be read'],
        [`[{ name: 'a', coverage: true }]`, 'turning coverage on or off is for the whole run'],
        [`['packages/web', '!packages/web']`, 'leaves out every folder that it names'],
        [`['nowhere']`, `projects[0]: there is no folder 'nowhere'.`],
        [`['apps/*']`, `projects[0]: 'apps/*' matches no folder`],
        [`[{ timeout: 5 }]`, 'projects[0] needs a name'],
        [`[{ name: 'a]' }]`, 'name must be one line of text without square brackets'],
        [`[{ name: 'a', workers: 1 }]`, 'workers is for the whole run'],
        [`[{ name: 'a', root: 'no' }]`, `root must be a folder, but there is none at 'no'.`],
        [`[{ name: 'a' }, { name: 'a' }]`, `Two projects are named 'a': projects[0] and projects[1].`],
        [`[{ name: 'a', environment: 'dom' }]`, 'environment must be one of node, jsdom, happy-dom'],
        [`[{ name: 'a', env: { A: {} } }]`, 'env.A must be a text'],
        [`'packages/*'`, 'projects must be a list'],
      ].map(([projects, text]) => [{ 'tuvok.config.js': config(`{ projects: ${projects} }`) }, [], text]),
    ]);
  }
}

@timeout(60_000)
export class EnvSpec extends Specification {
  'variables reach the specs, also those that Node reads as it starts'() {
    given: 'a time zone, a locale and a variable to remove';
    const project = new Project({
      'tuvok.config.js': config(
        `{ env: { NODE_ENV: 'test', TZ: 'Asia/Tokyo', LC_ALL: 'de_DE.UTF-8', GONE: undefined } }`,
      ),
      'a.spec.ts': holds(
        'a',
        `[process.env.NODE_ENV, new Date(0).getHours(), (1.5).toLocaleString(), 'GONE' in process.env].join(' ') === 'test 9 1,5 false'`,
      ),
    });

    expect: runIn(project, [], { GONE: 'here', NODE_ENV: 'production' }).verdicts === 'a: passed';
  }
}
