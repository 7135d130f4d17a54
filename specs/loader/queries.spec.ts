import { Specification, each, equal } from 'tuvok';
import { Project } from '../support/project.js';
import { Folder, bundler, failureOf, resultOf, tsconfig } from './folder.js';
import { config, resultUnderVite, specWith } from './vite.js';

const FILES = {
  'package.json': '{ "type": "module", "imports": { "#src/*": "./src/*" } }',
  ...tsconfig({ paths: { '~/*': ['./src/*'] } }),
  'src/a.ts': "export default 'module';",
  'src/a.js': '// built',
  'src/a.d.ts': '// declared',
  'src/a.json': '{ "a": 1 }',
  'src/a.module.css': '.a {}',
  'src/a.wasm': '',
  'src/logo.svg': '<svg/>',
  'src/song.m4a': '',
  'public/icon.png': '',
  'public/data.json': '[]',
  'node_modules/kit/package.json': '{ "exports": { "./style.css": "./dist/kit.css", "./code": "./dist/code.js" } }',
  'node_modules/kit/dist/kit.css': 'b {}',
  'node_modules/kit/dist/code.js': '// kit',
};
const importing = (specifier: string) => ({ ...FILES, 'main.ts': `export { default as result } from '${specifier}';` });
const ALIAS = [{ find: '@', replacement: '/src' }];

const AS_UNDER_VITE = [
  ['/icon.png', '/icon.png'],
  ['/data.json?url', '/data.json'],
  ['/src/a.ts', 'module'],
  ['/src/song.m4a', '/src/song.m4a'],
  ['./src/a.ts?raw', "export default 'module';"],
  ['./src/a.js?raw', '// built'],
  ['./src/a.d.ts?raw', '// declared'],
  ['./src/a.ts?url', '/src/a.ts'],
  ['./src/a.ts?url=1', 'module'],
  ['./src/a.json?raw', '{ "a": 1 }'],
  ['@/logo.svg?raw', '<svg/>'],
  ['@/a.wasm?url', '/src/a.wasm'],
  ['~/logo.svg?raw', '<svg/>'],
  ['#src/logo.svg?raw', '<svg/>'],
  ['kit/style.css?raw', 'b {}'],
  ['kit/code?raw', '// kit'],
];

export class QueriesSpec extends Specification {
  async '#specifier gives #expected'(specifier: string, expected: string) {
    expect: (await new Folder(importing(specifier), bundler({ alias: ALIAS })).result()) === expected;

    where: [specifier, expected] = each([
      ...AS_UNDER_VITE,
      ['kit/style.css?inline', ''],
      ['@/a.module.css?inline', ''],
      ['@/logo.svg?no-inline', '/src/logo.svg'],
      ['@/logo.svg#icon', '/src/logo.svg'],
      ['./src/logo.svg?v=2', '/src/logo.svg'],
      ['./src/logo.svg?3fa9c01b', '/src/logo.svg'],
      ['./src/logo.svg?#iefix', '/src/logo.svg'],
      ['./src/a.ts?init', 'module'],
    ]);
  }

  'Vite gives the same'() {
    given: 'a module with all those imports';
    const imports = AS_UNDER_VITE.map(([specifier]) => `import('${specifier}')`);
    const main = `export const result = (await Promise.all([${imports}])).map((m) => m.default);`;

    expect: resultUnderVite({ ...FILES, 'main.ts': main }, { resolve: { alias: ALIAS, tsconfigPaths: true } }) ===
      equal(AS_UNDER_VITE.map(([, expected]) => expected));
  }

  async 'another query gives a new instance of code'() {
    given: 'an import through paths';
    const main = "export const result = (await import('~/a.ts?again')) !== (await import('~/a.ts'));";

    expect: (await resultOf({ ...FILES, 'main.ts': main })) === true;
  }

  async '#specifier is refused'(specifier: string, why: string) {
    expect: (await failureOf(importing(specifier))).startsWith(`main.ts:1:35 Cannot ${why}`);

    where: [specifier, why] = each([
      ['~/logo.svg?react', "import '~/logo.svg?react': only a bundler can serve ?react."],
      ['./src/logo.svg?v=1&w=9', "import './src/logo.svg?v=1&w=9': only a bundler can serve ?w=9."],
      ['./src/a.wasm?init', "import './src/a.wasm?init': only a bundler can serve ?init."],
      ['./src/a.ts?worker&inline', "import './src/a.ts?worker&inline': only a bundler can serve ?worker."],
      ['kit/code?sharedworker', "import 'kit/code?sharedworker': only a bundler can serve ?sharedworker."],
      ['kit/code?again', "import 'kit/code?again': Node loads a package once"],
      ['/data.json', "find module '/data.json'. It is in public/"],
      ['/gone.svg', "find module '/gone.svg'. There is no file at /gone.svg, nor at that path in the project's root"],
      ['./gone.svg?raw', "find module './gone.svg?raw'. There is no file at gone.svg."],
    ]);
  }

  'the alias that the refusal of #specifier offers works'(specifier: string) {
    given: 'the advice of a failed run';
    const spec = specWith("loads() { expect: it === 'stand-in'; }", `import it from '${specifier}';`);
    const project = new Project({
      ...FILES,
      'a.vue': '',
      'a.spec.ts': spec,
      'stand-in.ts': "export default 'stand-in';",
    });
    const [advice] = /\{ find: .*? \}/.exec(project.tuvok().text)!;

    when: project.write(config(`{ alias: [${advice}] }`));

    then: project.tuvok().text.includes('1 passed, 0 failed');

    where: specifier = each(['~/logo.svg?react', './src/a.ts?worker', './a.vue']);
  }

  async 'a package may require its style sheets and images'() {
    given: 'a package that is made for a bundler';
    const code = "require('./dist/kit.css'); require('kit/style.css'); module.exports = require('./a.png').default;";
    const files = { 'node_modules/kit/uses.js': code, 'node_modules/kit/a.png': '' };

    expect: (await resultOf({ ...importing('./node_modules/kit/uses.js'), ...files })) === '/node_modules/kit/a.png';
  }

  'a package that Node refuses can be replaced by #what'(what: string, settings: string, mock: string) {
    given: 'a package with two builds';
    const project = new Project({
      ...config(settings),
      'node_modules/grid/package.json': '{ "exports": { "import": "./a.mjs", "require": "./a.cjs" } }',
      'node_modules/grid/a.mjs': "import './a.css'; export const rows = 1;",
      'node_modules/grid/a.cjs': "require('./a.css'); exports.rows = 1;",
      'node_modules/grid/a.css': 'b {}',
      'a.spec.ts': specWith('loads() { expect: rows === 1; }', `import { rows } from 'grid';\n${mock}`),
    });

    expect: project.tuvok().text.includes('1 passed, 0 failed');

    where: [what, settings, mock] = each([
      ['its CommonJS build', "{ alias: { grid: './node_modules/grid/a.cjs' } }", ''],
      ['a mock', '{}', "mockModule('grid', () => ({ rows: 1 }));"],
    ]);
  }

  async 'one that imports them is refused with the fix'() {
    given: 'an ES module, which Node links';
    const files = {
      ...importing('./node_modules/kit/uses.mjs'),
      'node_modules/kit/uses.mjs': "import './dist/kit.css';",
    };

    expect: (await failureOf(files)).startsWith(
      'main.ts:1:35 A package imports node_modules/kit/dist/kit.css, which Node cannot load. Give the package an `alias`',
    );
  }
}
