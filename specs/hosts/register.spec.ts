import { Specification, containing, each, timeout } from 'tuvok';
import { type Files, Project } from '../support/project.js';
import { REGISTER } from './runners.js';

const run = (files: Files, entry: string, env = {}) => new Project(files).node([...REGISTER, entry], env);
const COMMONJS = { 'package.json': '{}' };
const DIAGRAM = 'n * 2 === 7\n| |   |\n3 6   false';

const LIBRARY = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] }, "experimentalDecorators": true } }',
  'lib/index.ts': "export { Size, Shape } from './size.js';\nexport * from './area';",
  'lib/size.ts': 'export enum Size { Small = 2 }\nexport interface Shape { side: number }',
  'lib/area.ts': `const kept = (target: object) => {};
    @kept export class Square { constructor(readonly side: number) {} }
    export default 'area';`,
  'data.json': '{ "name": "shop" }',
};
const USES_LIBRARY = `import { Shape, Size, Square } from './lib';
  import area from '@/area';
  import data from './data.json';
  const shape: Shape = new Square(Size.Small);
  import('./lib/area.js').then((again) => console.log(shape.side, area, data.name, again.Square === Square));`;

@timeout(60_000)
export class RegisterSpec extends Specification {
  'upgrades assertions in #entry of a #type package'(type: string, entry: string, head: string) {
    when: 'one fails';
    const files = {
      'package.json': JSON.stringify({ type }),
      [entry]: `${head}\nconst n = 3;\n\nassert(n * 2 === 7);`,
    };
    const { status, stderr } = run(files, entry);
    then: status === 1;
    stderr === containing(DIAGRAM, `${entry}:4:`);
    where: [type, entry, head] = each([
      ['module', 'app.js', "import assert from 'node:assert';"],
      ['module', 'app.cjs', "const { assert } = require('tuvok/assert');"],
      ['module', 'app.cts', "import assert = require('node:assert');"],
      ['commonjs', 'app.js', "const assert = require('assert');"],
      ['commonjs', 'app.ts', "import { assert } from 'tuvok/assert'; interface Unused {}"],
      ['commonjs', 'app.mts', "import { assert } from 'tuvok'; type Unused = 1;"],
      [undefined, 'app.js', "import { assert } from 'tuvok/assert';"],
    ]);
  }

  'loads TypeScript as an editor reads it, from #entry of a #type package'(type: string, entry: string) {
    expect: run({ ...LIBRARY, 'package.json': JSON.stringify({ type }), [entry]: USES_LIBRARY }, entry).text ===
      '2 area shop true\n';
    where: [type, entry] = each([
      ['module', 'app.ts'],
      ['commonjs', 'app.ts'],
      ['commonjs', 'app.mts'],
    ]);
  }

  "a CommonJS package's TypeScript has its variables, with #what"(what: string, line: string, printed: string) {
    expect: run({ ...COMMONJS, 'app.ts': `import { basename } from 'node:path';\n${line}` }, 'app.ts').text === printed;
    where: [what, line, printed] = each([
      ['require.main', 'console.log(basename(__filename), require.main === module);', 'app.ts true\n'],
      ['await', "console.log(await basename(__filename), require('path').sep);", 'app.ts /\n'],
    ]);
  }

  'CommonJS can require an ES module in TypeScript'() {
    when: 'the package is a module';
    const { text } = run({ ...LIBRARY, 'app.cjs': "console.log(require('./lib').Size.Small);" }, 'app.cjs');
    then: text === '2\n';
  }

  'an ES module that is required has its own imports compiled'() {
    when: 'CommonJS reaches an assertion through one';
    const { stderr } = run(
      {
        'app.cjs': "require('./middle.js');",
        'middle.js': "import './check.js';",
        'check.js': "import assert from 'node:assert'; const n = 3;\nassert(n * 2 === 7);",
      },
      'app.cjs',
    );
    then: stderr === containing(DIAGRAM);
  }

  "node:test's module mocks work on TypeScript"() {
    given: 'a mocked import';
    const project = new Project({
      'rate.ts': 'export const rate: number = 1;',
      'app.ts': `import { mock } from 'node:test';
        mock.module('./rate.ts', { namedExports: { rate: 7 } });
        console.log((await import('./rate.ts')).rate);`,
    });
    expect: project.node([...REGISTER, '--experimental-test-module-mocks', 'app.ts']).stdout === '7\n';
  }

  'leaves alone what is installed, and what has nothing to rewrite'() {
    when: 'functions print their own source';
    const { text } = run(
      {
        'node_modules/lib/index.js': "const assert = require('assert'); module.exports = (n) => assert(n  > 0);",
        'app.js': "import lib from 'lib'; const own = (n) => /* as is */ n; console.log(`${lib}\\n${own}`);",
      },
      'app.js',
    );
    then: text === '(n) => assert(n  > 0)\n(n) => /* as is */ n\n';
  }

  'a test that was built keeps its own source map'() {
    given: 'a map that leads the first line to the seventh';
    const map = btoa(JSON.stringify({ version: 3, sources: ['written.ts'], names: [], mappings: 'AAMA' }));
    const comment = `//# source${'MappingURL'}=data:application/json;base64,${map}`;
    const built = `import 'node:path'; throw new Error('far');\n${comment}`;
    expect: run({ 'test/a.js': built }, 'test/a.js').stderr === containing('written.ts:7:1');
  }

  'a syntax error in #entry names its line'(entry: string) {
    when: 'the file does not parse';
    const { status, stderr } = run({ [entry]: "import assert from 'node:assert';\nconst = 1;" }, entry);
    then: status === 1;
    stderr === containing('SyntaxError', `${entry}:2`);
    where: entry = each(['app.js', 'app.ts']);
  }

  'the cache follows the source and the level'() {
    given: 'a program that has run';
    const source = (n: number) => `import { assert } from 'tuvok/assert'; assert.debug(!console.log(${n} as number));`;
    const project = new Project({ 'app.ts': source(1) });
    const printed = (env = {}) => project.node([...REGISTER, 'app.ts'], env).text;
    expect: printed() === '1\n';
    printed({ TUVOK_LEVEL: 'normal' }) === '';
    when: project.write({ 'app.ts': source(2) });
    then: printed() === '2\n';
  }

  'refuses a level that does not exist'() {
    when: 'it is misspelt';
    const { status, stderr } = run({ 'app.js': '' }, 'app.js', { TUVOK_LEVEL: 'prod' });
    then: status === 1;
    stderr === containing('TUVOK_LEVEL must be one of debug, normal, always, not "prod".');
  }

  'a specification that #how runs under node:test'(how: string, entry: string) {
    when: 'no runner was asked for';
    const failing = (name: string) => `import { Specification } from 'tuvok';
      export class ${name} extends Specification { 'adds'() { const n = 3;\nexpect: n * 2 === 7; } }`;
    const files = {
      'checks.js': failing('A'),
      'a.spec.js': failing('B'),
      'main.js': "import './checks.js';",
      'all.js': "import './a.spec.js';",
    };
    const { status, stdout } = run(files, entry, { NODE_TEST_CONTEXT: undefined });
    then: status === 1;
    stdout === containing('n * 2 === 7', 'tests 1', 'fail 1');
    where: [how, entry] = each([
      ['is the program', 'checks.js'],
      ['a program only imports', 'main.js'],
      ['a program gathers from spec files', 'all.js'],
    ]);
  }
}
