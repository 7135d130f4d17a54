import { Specification, each, equal } from 'tuvok';
import { Folder, failureOf, resultOf } from './folder.js';

const LIBRARY = `
  export let count = 0;
  export function bump() { count++; }
  export function self() { return this === undefined; }
  export const { a, b: [c = 3] } = { a: 1, b: [] };
  const spaced = 4;
  export { spaced as 'with space' };
`;

export class ModuleSyntaxSpec extends Specification {
  async 'an import #behaves'(behaves: string, code: string, expected: unknown) {
    given: 'a file without semicolons, as JavaScript and as TypeScript, which takes a quicker way';
    const main = `import { count, bump, self, a, c, 'with space' as d } from './lib.js'\n${code}`;
    const asJavaScript = await resultOf({ 'lib.js': LIBRARY, 'main.js': main }, 'main.js');
    const asTypeScript = await resultOf({ 'lib.js': LIBRARY, 'main.ts': main });

    expect: asJavaScript === equal(expected);
    asTypeScript === equal(expected);

    where: [behaves, code, expected] = each([
      ['is live', 'bump()\nbump()\nexport const result = count', 2],
      ...['self()', 'self?.()', 'self``', '(self)()', '(self)?.()'].map((call) => [
        `is called without this in ${call}`,
        `export const result = ${call}`,
        true,
      ]),
      ...['await a', 'await (a)', '(await [a])[0]', '-await -a'].map((value) => [
        `is awaited in ${value}`,
        `export const result = ${value}`,
        1,
      ]),
      ['is not found in text', 'export const result = `\nimport a from "b";\n${a}`', '\nimport a from "b";\n1'],
      ['may stand beside its namespace', "import * as all from './lib.js'\nexport const result = all.c + a", 4],
      ['works in shorthand', 'export const result = { a, c, d }', { a: 1, c: 3, d: 4 }],
      ['is no property or label', 'a: for (;;) break a\nexport const result = { a: 5, c() {} }.a', 5],
      ['is shadowed by a parameter', 'export const result = ((a) => a)(7) + a', 8],
      ['is shadowed by a later var', 'function f() { { var a } return a }\nexport const result = f()', undefined],
      ['is seen by a default value', 'function f({ x = a }) { var a = 9; return x }\nexport const result = f({})', 1],
      ['is called as the body of an if', 'if (false) bump()\nexport const result = count', 0],
      ['does not clash with our names', 'const _lib = 1, _tuvok = 2\nexport const result = _lib + _tuvok + a', 4],
      ['cannot be assigned', 'export let result\ntry { count = 1 } catch { result = count }', 0],
    ]);
  }

  async 'export default #value is named #name'(value: string, name: string) {
    given: 'a line after it that could continue it';
    const files = {
      'lib.js': `export default ${value}\n;[].length`,
      'main.js': "import value from './lib.js'; export const result = value.name;",
    };

    expect: (await resultOf(files, 'main.js')) === name;

    where: [value, name] = each([
      ['function () {}', 'default'],
      ['async function* /* ( */ () {}', 'default'],
      ['class {}', 'default'],
      ['(() => {})', 'default'],
      ['(function named() {})', 'named'],
      ['class Named {}', 'Named'],
      ["{ name: 'plain' }", 'plain'],
    ]);
  }

  async 'a namespace has the values that are exported onwards, sorted, and no types'() {
    given: 'every form of re-export';
    const result = await resultOf({
      'a.ts': 'export const z = 1, hidden = 2; export interface Shape {} export default 3;',
      'b.ts': `import { Shape, z } from './a'; export { Shape, z as y };
        export * from './a'; export * as all from './a';
        export { default as three, Shape as Form } from './a'; export { sep } from 'node:path';
        export const hidden = 9;`,
      'main.ts': "import * as b from './b'; export const result = [Object.keys(b), b.hidden, b.three, b.all.z];",
    });

    expect: result === equal([['all', 'hidden', 'sep', 'three', 'y', 'z'], 9, 3, 1]);
  }

  async 'a value is exported onwards by #main'(main: string) {
    expect: (await resultOf({ 'lib.ts': 'export const a = 1; export default 1;', 'a.json': '1', 'main.ts': main })) ===
      1;

    where: main = each([
      "import { a } from './lib'; export { a as result };",
      "import result from './lib'; export { result };",
      "export { default as result } from './lib';",
      "import a, * as all from './lib'; export const result = a * all.a;",
      "import a from './a.json' with { type: 'json' }; export const result = a;",
      "export const result = a; import { a } from './lib';",
    ]);
  }

  async 'import.meta describes the file'() {
    given: 'a file that asks for all of it';
    const folder = new Folder({
      'a b/other.ts': '',
      'a b/main.ts': `const { url, dirname, filename, resolve } = import.meta;
        export const result = [url, dirname, filename, resolve('./other'), resolve('fs'), typeof require, this];`,
    });
    const { dir } = folder;
    const urls = [`file://${dir}/a%20b/main.ts`, `file://${dir}/a%20b/other.ts`];

    expect: (await folder.result('a b/main.ts')) ===
      equal([urls[0], `${dir}/a b`, `${dir}/a b/main.ts`, urls[1], 'node:fs', 'undefined', undefined]);
  }

  async 'import() gives the same instance, or a new one for a query'() {
    given: 'a module that logs when it runs';
    const folder = new Folder({
      'lib.ts': "import { log } from 'probe'; log('ran'); export {};",
      'main.ts': `import * as lib from './lib';
        const others = [
          await import('./lib.js'), await import(new URL('lib.ts', import.meta.url)), await import('./lib.ts?2')
        ];
        export const result = [
          ...others.map((other) => other === lib),
          (await import('data:text/javascript,export default 1')).default
        ];`,
    });

    expect: (await folder.result()) === equal([true, true, false, 1]);
    folder.log === equal(['ran', 'ran']);
  }

  async 'in a cycle, functions are hoisted and constants are not yet there'() {
    given: 'a module that uses its importer while loading';
    const result = await resultOf({
      'main.ts': "export { result } from './b'; export function early() { return 1; } export const late = 2;",
      'b.ts': `import { early, late } from './main';
        export const result = [early()]; try { late; } catch (error) { result.push(error.name); }`,
    });

    expect: result === equal([1, 'ReferenceError']);
  }

  async 'a cycle that failed fails for every later importer'() {
    given: 'a cycle whose first module throws after its second has run';
    const folder = new Folder({ 'a.ts': "import './b'; throw new Error('broken');", 'b.ts': "import './a';" });

    expect: (await folder.failure('a.ts')) === 'broken';
    (await folder.failure('b.ts')) === 'broken';
  }

  async "an import of Node's own keeps the original until it is synchronised"() {
    given: 'a module that replaces a function for a while';
    const result = await resultOf({
      'main.ts': `import os, { endianness } from 'node:os'; import module from 'node:module';
        const original = endianness; os.endianness = () => 'mine';
        export const result = [endianness === original];
        module.syncBuiltinESMExports(); result.push(endianness());
        os.endianness = original; module.syncBuiltinESMExports();`,
    });

    expect: result === equal([true, 'mine']);
  }

  async 'a name that is not exported is refused: #form'(form: string, main: string, expected: string) {
    given: 'modules of each kind';
    const failure = await failureOf({
      'lib.ts': 'export const total = 1; export interface Shape {}',
      'index.ts': "export { Shape } from './lib';",
      'old.cjs': 'module.exports = { total: 1 };',
      'twin.ts': 'export const total = 2;',
      'both.ts': "export * from './lib'; export * from './twin';",
      'main.ts': main,
    });

    expect: failure === expected;

    where: [form, main, expected] = each([
      [
        'named',
        "\nimport { totl } from './lib'; totl;",
        "main.ts:2:10 The module './lib' has no export named 'totl'. It exports total.",
      ],
      [
        'default',
        "import lib from './lib'; lib;",
        "main.ts:1:17 The module './lib' has no export named 'default'. It exports total.",
      ],
      [
        're-exported',
        "export { totl } from './lib';",
        "main.ts:1:10 The module './lib' has no export named 'totl'. It exports total.",
      ],
      [
        'a type as a value',
        "import { Shape } from './index'; Shape;",
        "main.ts:1:10 The module './index' has no export named 'Shape'. It exports no values.",
      ],
      [
        'CommonJS',
        "import { totl } from './old.cjs'; totl;",
        "main.ts:1:10 The module './old.cjs' has no export named 'totl'. It exports total, default.",
      ],
      [
        'in a cycle',
        "import { x } from './main'; export const f = () => x;",
        "main.ts:1:10 The module './main' has no export named 'x'. It exports f.",
      ],
      [
        'ambiguous',
        "import { total } from './both'; total;",
        "main.ts:1:10 The module './both' has no export named 'total'. It has that name from more than one `export *`: export the one that is meant by name.",
      ],
    ]);
  }

  async 'dependencies are known after a failure too'() {
    given: 'a file that reaches a broken one';
    const folder = new Folder({
      'tsconfig.json': '{ "extends": "./base" }',
      'base.json': '{}',
      'main.ts': "import './a'; import 'node:fs'; import 'pkg';",
      'a.ts': "import './broken';",
      'broken.ts': 'const = 1;',
      'node_modules/pkg/index.js': '',
    });

    when: await folder.failure();
    const names = folder.loader.dependenciesOf(folder.path('main.ts')).map((file) => folder.relative(file));

    then: names.sort() === equal(['a.ts', 'base.json', 'broken.ts', 'tsconfig.json']);
  }

  async 'given sources stand in for the disk'() {
    given: 'one file that differs on disk, and one that is not there';
    const folder = new Folder({ 'main.ts': 'export const result = 0;' });
    const sources = new Map([[folder.path('main.ts'), "export { result } from './virtual';"]]);
    folder.restart({ sources });
    sources.set(folder.path('virtual.ts'), 'export const result = 1;');

    expect: (await folder.result()) === 1;
  }
}
