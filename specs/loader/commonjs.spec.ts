import { Specification, each, equal } from 'tuvok';
import { COMMONJS, Folder, failureOf, resultOf, tsconfig } from './folder.js';

export class CommonJsSpec extends Specification {
  async 'a file that is reached by #how has a parent'(how: string, name: string, main: string) {
    given: 'a file that tells of its parent';
    const tool = `const { parent } = module;
      exports.seen = [require('path').basename(parent.filename), parent.children.includes(module)];`;

    expect: (await resultOf({ ...COMMONJS, 'tool.js': tool, [name]: main }, name)) === equal([name, true]);

    where: [how, name, main] = each([
      ['require', 'main.js', "exports.result = require('./tool').seen;"],
      ['an import that stands for require', 'main.ts', "export { seen as result } from './tool';"],
      [
        'createRequire',
        'main.mjs',
        "import { createRequire } from 'module'; export const result = createRequire(import.meta.url)('./tool').seen;",
      ],
    ]);
  }

  async 'the start of a cycle is not its own ancestor'() {
    given: 'two files that import each other';
    const main = "import './other'; export const result = [module.parent, module.children.length];";

    expect: (await resultOf({ ...COMMONJS, 'other.ts': "import './main';", 'main.ts': main })) ===
      equal([undefined, 1]);
  }

  async 'TypeScript in a CommonJS package #does'(does: string, main: string, expected: unknown) {
    given: 'modules of each kind';
    const result = await resultOf({
      ...COMMONJS,
      'assigned.ts': "import { sep } from 'node:path'; export = (n: number) => n + sep;",
      'named.ts': 'export const one = 1; export default 2; export function f() { return 3; }',
      'cycle.ts': "import { Late } from './main'; export const seen = Late;",
      'late.js': 'exports.start = () => { exports.value = 5; };',
      'main.ts': main,
    });

    expect: result === equal(expected);

    where: [does, main, expected] = each([
      [
        'has its variables',
        'export const result = [__filename === module.filename, require.cache[__filename] === module];',
        [true, true],
      ],
      [
        'may declare them itself',
        "const __dirname = 'a', require = 'b'; export const result = __dirname + require;",
        'ab',
      ],
      ['has import = and export =', "import f = require('./assigned'); export const result = f(1);", '1/'],
      ['imports export = as default', "import f from './assigned'; export const result = f(1);", '1/'],
      [
        'calls a namespace',
        "import * as f from './assigned'; export const result = [f(1), f.default(2)];",
        ['1/', '2/'],
      ],
      [
        'marks its exports',
        "const m = require('./named'); export const result = [m.__esModule, m.default];",
        [true, 2],
      ],
      [
        'lets exports be replaced',
        "import { f } from './named'; require('./named').f = () => 4; export const result = f();",
        4,
      ],
      [
        'gets undefined in a cycle',
        "import { seen } from './cycle'; export class Late {} export const result = [seen];",
        [undefined],
      ],
      ['sees late exports', "import { start, value } from './late'; start(); export const result = value;", 5],
      ['may await', 'export const result = await Promise.resolve(6);', 6],
    ]);
  }

  async 'import, require, createRequire and a dependency all reach one instance'() {
    given: 'a package that requires what it is told to';
    const result = await resultOf({
      'state.ts': 'export const state = {};',
      'old.cjs': "module.exports = require('./state').state;",
      'node_modules/finder/index.js': 'module.exports = (file) => require(file);',
      'main.ts': `import { createRequire } from 'node:module'; import find from 'finder';
        import { state } from './state'; import old from './old.cjs'; import other = require('./state.js');
        const made = createRequire(import.meta.url)('./state').state;
        export const result = [old, made, other.state, find(import.meta.dirname + '/state.ts').state]
          .map((s) => s === state);`,
    });

    expect: result === equal([true, true, true, true]);
  }

  async 'require.cache can be emptied and filled'() {
    given: 'a file that does both';
    const result = await resultOf({
      ...COMMONJS,
      'lib.ts': 'export const made = {};',
      'main.ts': `const file = require.resolve('./lib'), first = require('./lib');
        delete require.cache[file]; const second = require('./lib');
        require.cache[file] = { exports: 'fake', loaded: true };
        export const result = [first.made === second.made, require('./lib')];`,
    });

    expect: result === equal([false, 'fake']);
  }

  async 'a file that threw is run again, and one that is missing can be caught'() {
    given: 'sloppy CommonJS with a return';
    const folder = new Folder({
      'bad.cjs': "require('probe').log('ran'); throw new Error('bad');",
      'main.cjs': `exports.result = [];
        for (const name of ['./bad.cjs', './bad.cjs', 'absent'])
          try { require(name); } catch (e) { with (e) exports.result.push(e.code ?? message); }
        return; exports.result = 0;`,
    });

    expect: (await folder.result('main.cjs')) === equal(['bad', 'bad', 'MODULE_NOT_FOUND']);
    folder.log === equal(['ran', 'ran']);
  }

  async 'requiring what awaits is refused'() {
    given: 'an await two files down';
    const files = { 'a.ts': "import './b';", 'b.ts': 'await 1;', 'main.cts': "\nrequire('./a');" };

    expect: (await failureOf(files, 'main.cts')) ===
      "main.cts:2:9 Cannot require './a': b.ts needs a top-level await. Use import instead.";
  }

  async 'with module #module, the default of compiled CommonJS is #expected'(module: string, expected: string) {
    given: 'a package compiled from an ES module';
    const result = await resultOf({
      ...tsconfig({ module }),
      'node_modules/pkg/index.js': 'exports.__esModule = true; exports.default = () => {};',
      'main.ts': "import pkg from 'pkg'; export const result = typeof pkg;",
    });

    expect: result === expected;

    where: [module, expected] = each([
      ['NodeNext', 'object'],
      ['ESNext', 'function'],
    ]);
  }

  async 'a #type package with module #module imports the #expected build'(
    type: string,
    module: string,
    expected: string,
  ) {
    given: 'a package with two builds';
    const result = await resultOf({
      ...tsconfig({ module }),
      'package.json': JSON.stringify({ type }),
      'node_modules/pkg/package.json': '{ "exports": { "import": "./a.mjs", "require": "./a.cjs" } }',
      'node_modules/pkg/a.mjs': "export const result = 'import';",
      'node_modules/pkg/a.cjs': "exports.result = 'require';",
      'main.ts': "export { result } from 'pkg';",
    });

    expect: result === expected;

    where: [type, module, expected] = each([
      ['module', 'nodenext', 'import'],
      ['commonjs', 'esnext', 'import'],
      ['commonjs', 'commonjs', 'require'],
    ]);
  }
}
