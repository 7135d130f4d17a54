import { createRequire } from 'node:module';
import { Specification, containing, each, thrown, timeout } from 'tuvok';
import { Project } from '../support/project.js';
import { BUNDLERS, type Bundler, bundle } from './bundling.js';

const app = (from = 'tuvok/assert') => ({
  'src/app.js': `import { assert, use } from '${from}';
use({ onFail: ({ file, line }) => console.log(file, line) });
const stock = { count: 3 };
try {
  assert(stock.count * 2 === 7, 'too few');
} catch (error) {
  console.log(error.name, error.message);
}`,
});

const PRINTED = `src/app.js 5
AssertionError too few

stock.count * 2 === 7
|     |     |   |
|     3     6   false
{ count: 3 }

`;

@timeout(60_000)
export class BundlersSpec extends Specification {
  "#bundler makes a small bundle that explains itself, and has no path of the builder's"(bundler: Bundler) {
    when: 'assert comes from the main entry, as an editor would import it';
    const { build, code, project, run } = bundle(bundler, app('tuvok'));
    then: build.text === '';
    run().text === PRINTED;
    Buffer.byteLength(code) < 40_000;
    !code.includes(project.dir);
    where: bundler = each(BUNDLERS);
  }

  "webpack's cache on disk does not keep another level's code"() {
    const project = new Project(
      {
        'app.js': "import { assert } from 'tuvok/assert'; assert(!console.log('checked')); console.log('done');",
        'build.js': `import webpack from 'webpack'; import tuvok from 'tuvok/webpack';
          const output = { path: import.meta.dirname + '/out' };
          const cache = { type: 'filesystem', cacheDirectory: import.meta.dirname + '/cache' };
          const compiler = webpack({
            mode: 'production', entry: './app.js', output, cache, plugins: [tuvok({ level: process.argv[2] })]
          });
          compiler.run(() => compiler.close(() => {}));`,
      },
      ['webpack'],
    );
    const builtAt = (level: string) => project.node(['build.js', level]).text + project.node(['out/main.js']).text;

    expect: builtAt('always') === 'done\n';
    builtAt('debug') === 'checked\ndone\n';
  }

  '#bundler leaves nothing of Tuvok when the level removes every assertion'(bundler: Bundler) {
    when: 'only assert.always would stay';
    const source = "import { assert } from 'tuvok/assert'; assert(console.log('costly')); console.log('done');";
    const { code, run } = bundle(bundler, { 'src/app.js': source }, "{ level: 'always' }");
    then: run().text === 'done\n';
    code.length < 100;
    where: bundler = each(BUNDLERS);
  }

  'takes #options'(options: string, printed: string) {
    expect: bundle('esbuild', app(), options).run().text === containing(printed);
    where: [options, printed] = each([
      ["{ explain: 'plain' }", 'expected 7, but got 6\nchecked: stock.count * 2 === 7'],
      ["{ explain: 'ranges' }", '~~~~~~~~~~~~~~~ 6'],
      ["{ explain: 'none' }", 'too few\n\nstock.count * 2 === 7\n\n'],
      ["{ exclude: 'src/**' }", 'AssertionError too few\n'],
      ['{ include: /src/ }', PRINTED],
    ]);
  }

  'compiles an installed package only if include names it: #options'(options: string, hasDiagram: boolean) {
    when: 'the package asserts';
    const files = { 'src/app.js': "import 'shop';", 'node_modules/shop/index.js': app()['src/app.js'] };
    const { text } = bundle('esbuild', files, options).run();
    then: text.includes('stock.count') === hasDiagram;
    where: [options, hasDiagram] = each([
      ['{ include: /js$/ }', false],
      ["{ include: ['src/**', 'node_modules/shop/**'] }", true],
    ]);
  }

  'TypeScript keeps its types in the diagram, and its lines in the map'() {
    given: 'a bundle with a source map';
    const project = new Project(
      {
        'app.ts':
          "import { assert } from 'tuvok/assert';\ninterface A {}\nconst n: unknown = 3;\nassert((n as number) > 4);",
        'build.js': `import { build } from 'esbuild'; import tuvok from 'tuvok/esbuild';
          await build({
            entryPoints: ['app.ts'], bundle: true, sourcemap: true, outfile: 'out.js', plugins: [tuvok()]
          });`,
      },
      ['esbuild'],
    );
    when: project.node(['build.js']);
    then: project.node(['--enable-source-maps', 'out.js']).text === containing('(n as number) > 4', 'app.ts:4:');
  }

  'keeps the loader that the project gave esbuild for `.js`'() {
    given: 'JSX in such a file';
    const project = new Project(
      {
        'app.js': "import { assert } from 'tuvok/assert'; const h = (tag) => tag;\nassert(<b /> === 'i');",
        'build.js': `import { build } from 'esbuild'; import tuvok from 'tuvok/esbuild';
          await build({
            entryPoints: ['app.js'], loader: { '.js': 'jsx' }, jsxFactory: 'h', outfile: 'out.js', plugins: [tuvok()]
          });`,
      },
      ['esbuild'],
    );
    when: project.node(['build.js']);
    then: project.node(['out.js']).text === containing("<b /> === 'i'\n", "'b'");
  }

  'leaves a file that does not parse for the bundler to report'() {
    when: 'it has a syntax error';
    const { build } = bundle('esbuild', { 'src/app.js': "import { assert } from 'tuvok/assert';\nconst = 1;" });
    then: build.text === containing('src/app.js:2:6', 'Expected identifier');
    !build.text.includes('[plugin');
  }

  'a bundled specification runs under node:test, and its base does not'() {
    when: 'plain Node runs the bundle';
    const { project } = bundle('rollup', {
      'src/base.js': `import { Specification } from 'tuvok';
        export class Base extends Specification { n = 0; 'is one'() { expect: this.n === 1; } }`,
      'src/app.js': `import { Specification } from 'tuvok'; import { Base } from './base.js';
        class Two extends Base { n = 2; }`,
    });
    const { status, stdout } = project.node(['out/app.js'], { NODE_TEST_CONTEXT: undefined });
    then: status === 1;
    stdout === containing('Two', 'tests 1', 'fail 1');
  }

  'refuses #options'(options: unknown, message: string) {
    when: createRequire(import.meta.url)('tuvok/rollup')(options);
    then: thrown(TypeError, message);
    where: [options, message] = each([
      [{ level: 'prod' }, 'level must be one of debug, normal, always, not "prod".'],
      [{ levels: 'always' }, 'tuvok/rollup has no option "levels". It has level, explain, include, exclude.'],
      ['always', 'tuvok/rollup takes an object with any of level, explain, include, exclude.'],
    ]);
  }
}
