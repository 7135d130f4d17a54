import { Specification, each, equal, thrown } from 'tuvok';
import { COMMONJS, Folder, failureOf, resultOf, tsconfig } from './folder.js';

const METADATA = tsconfig({ module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true });

/** Logs the parameter types of each decorated class. */
const REFLECT = `import { log } from 'probe';
  Reflect.metadata = (key, types) => (target) => { log(target.name + '(' + types.map((type) => type?.name) + ')'); };
  export const injectable = () => {};`;

export class TypeScriptSpec extends Specification {
  cleanup() {
    delete (Reflect as any).metadata;
  }

  async 'runs #what'(what: string, main: string, expected: unknown) {
    expect: (await resultOf({ 'main.ts': main })) === equal(expected);

    where: [what, main, expected] = each([
      [
        'enums',
        "const enum A { x = 2 } enum B { y = A.x * 2, z = 'z' } export const result = [B.y, B[4], B.z];",
        [4, 'y', 'z'],
      ],
      [
        'a namespace with a variable',
        'namespace N { export let n = 1; export function up() { n++; } } N.up(); export const result = N.n;',
        2,
      ],
      [
        'a namespace in two blocks',
        'namespace N { export const a = 1; } namespace N { export const b = a + 1; } export const result = N.b;',
        2,
      ],
      [
        'standard decorators',
        `const d = (_, c) => ({ init: (n) => n + c.name });
        class A { static me = A; @d accessor x = 1; }
        export const result = [new A().x, A.name];`,
        ['1x', 'A'],
      ],
      [
        'parameter decorators without a tsconfig',
        'export let result; class A { constructor(a, @((_, __, i) => void (result = i)) b) {} }',
        1,
      ],
      [
        'using',
        'export const result = []; { using a = { [Symbol.dispose]: () => result.push(2) }; result.push(1); }',
        [1, 2],
      ],
      [
        'await using at the top',
        `export const result = [];
        await using a = { [Symbol.asyncDispose]: async () => result.push(2) };
        result.push(1);`,
        [1, 2],
      ],
      [
        'two methods of one name',
        'class A { m() { return 1; } m() { return 2; } } export const result = new A().m();',
        2,
      ],
      ['a shebang', '#!/usr/bin/env node\nexport const result: number = 1;', 1],
    ]);
  }

  async 'with #options, a field without a value is defined: #defined'(options: object, defined: boolean) {
    given: 'fields of every kind';
    const main = `const key = 'k'; class A { x?: number; #p = 1; static s = 2; [key] = this.#p; static #q = A.s; }
      export const result = ['x' in new A(), new A().k];`;

    expect: (await resultOf({ ...tsconfig(options), 'main.ts': main })) === equal([defined, 1]);

    where: [options, defined] = each<[object, boolean]>([
      [{}, true],
      [{ target: 'ES2021' }, false],
      [{ target: 'ES2022' }, true],
      [{ target: 'esnext', useDefineForClassFields: false }, false],
      [{ experimentalDecorators: true }, false],
    ]);
  }

  async 'types need no `type` when verbatimModuleSyntax is #verbatimModuleSyntax'(verbatimModuleSyntax: boolean) {
    given: 'types from a module, a declaration file and a package of types';
    const folder = new Folder({
      ...tsconfig({ verbatimModuleSyntax }),
      'shapes.ts': "import { log } from 'probe'; log('shapes'); export interface Shape {}",
      'ambient.d.ts': 'export type Id = string;',
      'node_modules/@types/tree/index.d.ts': 'export type Tree = {};',
      'index.ts': `import { Shape } from './shapes'; import { Tree } from 'tree';
        import './ambient.d.ts'; export { Id } from './ambient'; export * from './ambient.js';
        export { Tree }; export const result: Shape = 1;`,
      'main.ts': "import { Id, result } from './index'; export { Id, result };",
    });

    expect: (await folder.result()) === 1;
    folder.log === equal(verbatimModuleSyntax ? ['shapes'] : []);

    where: verbatimModuleSyntax = each([true, false]);
  }

  async 'metadata names classes, and what tsc writes for other types'() {
    given: 'a class whose parameters have imported types';
    const folder = new Folder({
      ...COMMONJS,
      ...METADATA,
      'reflect.ts': REFLECT,
      'types.ts': "export class Db {} export interface Shape {} export enum Count { One } export enum Word { A = 'a' }",
      'main.ts': `import { injectable } from './reflect'; import { Db, Shape, Count, Word } from './types';
        @injectable export class Service { constructor(a: Db, b: Shape, c: Count, d: Word, e: string) {} }`,
    });

    when: await folder.result();

    then: folder.log === equal(['Service(Db,Object,Number,String,String)']);
  }

  async 'metadata survives a cycle of classes, and an interface closes none'() {
    given: 'A needs B and the other way round, and C needs A, which takes an interface from C';
    const imports = "import { injectable } from './reflect';";
    const folder = new Folder({
      ...COMMONJS,
      ...METADATA,
      'reflect.ts': REFLECT,
      'a.ts': `${imports} import { B } from './b'; import { Options } from './c';
        @injectable export class A { constructor(b: B, options: Options) {} }`,
      'b.ts': `${imports} import { A } from './a'; @injectable export class B { constructor(a: A) {} }`,
      'c.ts': `${imports} import { A } from './a'; export interface Options {}
        @injectable export class C { constructor(a: A) {} }`,
      'main.ts': "import './a'; import './c';",
    });

    when: await folder.result();

    then: folder.log === equal(['B(Object)', 'A(B,Object)', 'C(A)']);
  }

  async 'beside metadata, #namespaces: #outcome'(namespaces: string, outcome: string) {
    given: 'a decorated class in the same file';
    const main = `${namespaces}\nconst d = () => {}; @d class A {}`;

    expect: (await failureOf({ ...METADATA, 'main.ts': main })).startsWith(outcome);

    where: [namespaces, outcome] = each([
      ['namespace N { export const a = 1; } namespace N { export const b = N.a; }', 'it loaded'],
      [
        'namespace N { export let a = 1; }',
        'main.ts:1:1 With emitDecoratorMetadata, a file that has decorators cannot',
      ],
    ]);
  }

  async 'JavaScript has the kind of decorator that the tsconfig chooses: #expected'(legacy: boolean, expected: number) {
    given: 'a decorator that counts its arguments';
    const main = 'export let result; const d = (...all) => { result = all.length; }; class A { @d m() {} }';

    expect: (await resultOf({ ...tsconfig({ experimentalDecorators: legacy }), 'main.js': main }, 'main.js')) ===
      expected;

    where: [legacy, expected] = each<[boolean, number]>([
      [true, 3],
      [false, 2],
    ]);
  }

  async 'JSX in #name follows #options'(name: string, options: object, expected: string) {
    given: 'runtimes that say who they are';
    const runtime = (who: string) => `exports.jsx = exports.jsxDEV = (tag) => '${who} ' + tag;`;
    const files = {
      ...tsconfig(options),
      'node_modules/react/jsx-runtime.js': runtime('react'),
      'node_modules/react/jsx-dev-runtime.js': runtime('development'),
      'node_modules/other/jsx-runtime.js': runtime('other'),
      'h.ts': "export const h = (tag) => 'h ' + tag; export default { createElement: (tag) => 'classic ' + tag };",
      [name]: "import React, { h } from './h'; export const result = <b />;",
    };

    expect: (await resultOf(files, name)) === expected;

    where: [name, options, expected] = each<[string, object, string]>([
      ['main.js', {}, 'react b'],
      ['main.tsx', { jsx: 'preserve', jsxImportSource: 'other' }, 'other b'],
      ['main.tsx', { jsx: 'react-jsxdev' }, 'development b'],
      ['main.tsx', { jsx: 'react' }, 'classic b'],
      ['main.jsx', { jsx: 'react', jsxFactory: 'h' }, 'h b'],
    ]);
  }

  async 'a syntax error has its place: #text'(name: string, text: string, place: string) {
    expect: (await failureOf({ [name]: `// é\n${text}` }, name)).split(' ')[0] === `${name}:${place}`;

    where: [name, text, place] = each([
      ['a.ts', "const é = 'é' 1;", '2:14'],
      ['a.ts', "const é = 'é'; let é;", '2:20'],
      ['a.ts', 'type T = 1;\nconst pattern = /(/;', '3:17'],
      ['a.js', 'let a; let a;', '2:12'],
      ['a.cjs', 'if (', '2:5'],
      ['a.js', 'export { absent };', '2:10'],
    ]);
  }

  async 'stacks have the lines and columns of #name'(name: string, text: string, place: string) {
    given: 'a call of an import, after a line that compiles to nothing';
    const folder = new Folder({
      'lib.ts': "interface Padding {\n}\nexport const stack = (): string => new Error('here').stack;",
      [name]: `import { stack } from './lib';\n\n${text}`,
    });

    when: 'it runs';
    const lines = folder.relative(String(await folder.result(name))).split('\n');

    then: lines.slice(0, 3).map((line) => line.replace(/^ +at (?:.* \()?|\)$/g, '')) ===
      equal(['Error: here', 'lib.ts:3:36', `${name}:${place}`]);

    where: [name, text, place] = each([
      ['plain.js', 'export const result = stack();', '3:23'],
      ['typed.ts', 'type T = 1; export const result: T = stack();', '3:38'],
      ['decorated.ts', 'class A { @(() => {}) m() {\n  return stack(); } } export const result = new A().m();', '4:10'],
    ]);
  }

  "the stack of one of Node's errors keeps its code"() {
    when: Buffer.alloc('no' as never);

    then: thrown(TypeError).stack!.startsWith('TypeError [ERR_INVALID_ARG_TYPE]: ');
  }
}
