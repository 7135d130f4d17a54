import { rmSync } from 'node:fs';
import { Specification, each, equal } from 'tuvok';
import { findMatches } from '../../src/loader/vite/glob-search.js';
import { Project } from '../support/project.js';
import { COMMONJS, Folder, bundler, failureOf, resultOf, tsconfig } from './folder.js';
import { resultUnderVite, specWith } from './vite.js';

const named = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [name, `export default '${name}'; export const other = 1;`]));

const PAGES = ['a.ts', 'B.ts', 'a-b.ts', 'a/x.ts', '10.ts', '9.ts', '[id].ts', 'c.js', 'c.ts', '.dot.ts', '.dir/y.ts'];
const FILES = {
  'package.json': '{ "type": "module", "imports": { "#pages/*": "./src/pages/*" } }',
  ...tsconfig({ paths: { '~/*': ['./src/*'] } }),
  ...named(...PAGES.map((name) => `src/pages/${name}`), 'src/pages/node_modules/z.ts', 'src/near.ts', 'lib/l.ts'),
  'src/pages/note.md': 'note',
};

const CALLS = [
  "'./pages/*.ts'",
  "'./*.ts'",
  "'./pages/**/*.{js,ts}', { eager: true, import: 'default' }",
  "'./pages/**/*.ts', { exhaustive: true, import: 'other' }",
  "'./pages/a.ts', { eager: true }",
  "'./pages/.dir/*.ts'",
  "'./pages/b.*', { caseSensitive: false }",
  "['./pages/a*.ts', '../lib/*.ts', '!**/a-b.ts']",
  "['./pages/**/*.ts', '!./pages/a/**', '!/src/pages/[0-9]*']",
  "['./near.ts', '/lib/*.ts']",
  "'/src/pages/a/*'",
  "'@/pages/a*.ts'",
  "['@/pages/a*.ts', '!@/pages/a.ts']",
  "'~/pages/a/*.ts'",
  "'#pages/a*.ts'",
  "'./a*.ts', { base: './pages' }",
  "'./*.ts', { base: '/lib' }",
  "'/lib/*.ts', { base: '../src/pages' }",
  "'./pages/*.md', { query: '?raw', import: 'default', eager: true }",
  "'./pages/c.*', { query: 'raw' }",
  "'./pages/*.md', { query: { url: '' } }",
  "'./pages/a.ts', { query: { a: 1, b: true } }",
  "'./pages/*.md', { as: 'raw' }",
  "'./gone/*.ts', { eager: true }",
];

export class GlobSpec extends Specification {
  async 'keys, their order and values are as under Vite'() {
    given: 'calls of every kind';
    const main = `
      const settle = (glob) => Promise.all(Object.entries(glob).map(async ([key, value]) =>
        typeof value === 'function' ? [key, 'lazy', await value()] : [key, value]));
      const all = [${CALLS.map((call) => `[${JSON.stringify(call)}, await settle(import.meta.glob(${call}))]`)}];
      export const result = JSON.parse(JSON.stringify(Object.fromEntries(all)));`;
    const files = { ...FILES, 'src/main.ts': main };
    const alias = [{ find: '@', replacement: './src' }];

    expect: (await new Folder(files, bundler({ alias })).result('src/main.ts')) ===
      equal(resultUnderVite(files, { resolve: { alias, tsconfigPaths: true } }, 'src/main.ts'));
  }

  async '#what'(what: string, files: object, expected: unknown) {
    expect: (await resultOf({ ...files })) === equal(expected);

    where: [what, files, expected] = each<[string, object, unknown]>([
      [
        '** begins at the root',
        {
          ...named('a/b/x.page.ts'),
          'main.ts': "export const result = Object.keys(import.meta.glob('**/*.page.ts'));",
        },
        ['/a/b/x.page.ts'],
      ],
      [
        "the importer's folder is no pattern",
        {
          ...named('(shop)/[id]/a#%.ts'),
          '(shop)/[id]/all.ts':
            "export default import.meta.glob<string>('./*.ts', { eager: true, import: 'default' });",
          'main.ts': "export { default as result } from './(shop)/[id]/all.ts';",
        },
        { './a#%.ts': '(shop)/[id]/a#%.ts' },
      ],
      [
        'an eager module may await',
        {
          'p/a.ts': 'export default await new Promise((resolve) => setImmediate(resolve, 1));',
          'main.ts': "export const result = import.meta.glob('./p/*', { eager: true, import: 'default' });",
        },
        { './p/a.ts': 1 },
      ],
      [
        'or import its importer',
        {
          'p/a.ts': "import { name } from '../main.ts'; export default () => name;",
          'main.ts': `const all = import.meta.glob('./p/*', { eager: true });
            export const name = 'main', result = all['./p/a.ts'].default();`,
        },
        'main',
      ],
      [
        'a CommonJS file can call it',
        {
          ...COMMONJS,
          'p/a.json': '1',
          'main.ts': "exports.result = import.meta.glob('./p/*', { eager: true, import: 'default' });",
        },
        { './p/a.json': 1 },
      ],
    ]);
  }

  async 'eager modules run before the imports, and lazy ones not at all'() {
    given: 'modules that log';
    const logging = (name: string) => ({ [`${name}.ts`]: `import { log } from 'probe'; log('${name}');` });
    const main = `import { log } from 'probe'; import './imported'; log('main');
      import.meta.glob('./lazy*'); export const later = () => import.meta.glob('./eager*', { eager: true });`;
    const folder = new Folder({ ...logging('imported'), ...logging('eager'), ...logging('lazy'), 'main.ts': main });

    when: await folder.result();

    then: folder.log === equal(['eager', 'imported', 'main']);
  }

  async 'the cache hides no new or removed file, and a watcher can find them'() {
    given: 'a filled cache';
    const main = "export const result = Object.values(import.meta.glob('./p/*', { eager: true, import: 'default' }));";
    const folder = new Folder(
      { ...named('p/a.ts', 'p/b.ts'), 'node_modules/.keep': '', 'main.ts': main },
      { cache: true },
    );
    await folder.result();
    const { loader } = folder;
    loader.flush();

    when: rmSync(folder.path('p/a.ts'));
    folder.write(named('p/c.ts'));
    folder.restart({ cache: true });

    then: (await folder.result()) === equal(['p/b.ts', 'p/c.ts']);
    loader.dependenciesOf('main.ts').includes(folder.path('p/a.ts'));
    loader.globsOf('main.ts').flatMap(findMatches).includes(folder.path('p/c.ts'));
  }

  'it works in a condition, and gets mocks'() {
    given: 'a spec that mocks a match';
    const feature = `a() { expect: import.meta.glob('./p/*', { eager: true, import: 'default' }) === equal({ './p/a.ts': 'mock', './p/b.ts': 2 }); }`;
    const spec = specWith(feature, "mockModule('./p/a.ts', () => ({ default: 'mock' }));");
    const project = new Project({ ...named('p/a.ts'), 'p/b.ts': 'export default await 2;', 'a.spec.ts': spec });

    expect: project.tuvok().text.includes('1 passed, 0 failed');
  }

  async '(#call) is refused'(call: string, expected: string) {
    given: 'a CommonJS file';
    const files = {
      ...COMMONJS,
      ...named('p/a.ts'),
      'q/a.ts': 'await 1; export {};',
      'main.ts': `\nimport.meta.glob(${call});`,
    };

    expect: (await failureOf(files)).startsWith(`main.ts:2:${expected}`);

    where: [call, expected] = each([
      ['`./${name}/*`', '18 import.meta.glob() takes only literals'],
      ["'./*', { eager }", '27 import.meta.glob() takes only literals'],
      ['', '1 import.meta.glob() takes a pattern or a list of patterns'],
      ["'p/*'", "1 import.meta.glob() cannot tell where 'p/*' begins."],
      ["'./*', { eagre: true }", "1 import.meta.glob() has no option 'eagre'. Did you mean 'eager'?"],
      ["'./*', { eager: 1 }", "1 import.meta.glob() takes a value of the type boolean for 'eager'."],
      ["'./*', { base: 'p' }", "1 import.meta.glob() needs a 'base' that begins with"],
      ["'./*', { as: 'raw', query: 'a' }", "1 import.meta.glob() takes either 'as' or 'query'."],
      ["'./p/*', { eager: true, import: 'x' }", "1 import.meta.glob() imports 'x', which './p/a.ts' does not export."],
      ["'./p/*', { eager: true, query: 'worker' }", "1 Cannot import './p/a.ts?worker'"],
      ["'./q/*', { eager: true }", "1 import.meta.glob() cannot wait for './q/a.ts' here."],
    ]);
  }
}
