import { createRequire } from 'node:module';
import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';
import { Specification, each, equal, thrown, timeout } from 'tuvok';
import { compile } from '../../src/compiler/compile.js';
import { toCommonJs } from '../../src/compiler/modules/commonjs.js';
import { Project } from '../support/project.js';

@timeout(60_000)
export class CompileSpec extends Specification {
  'plain Node runs what it gives, types exported onwards included'() {
    given: 'files that are compiled one at a time';
    const sources = {
      'a.js': 'export interface Shape {} export default interface Main {} export const n: number = 1;',
      'b.js': `export { Shape, n, default } from './a.js';
        export class A { m(@(() => {}) p: string) { using r = { [Symbol.dispose]: () => console.log('disposed') }; } }`,
      'c.cjs': "using r = { [Symbol.dispose]: () => console.log('closed') };",
      'main.js': "import './c.cjs'; import { A, n } from './b.js'; new A().m(''); console.log(n);",
    };
    const compiled = Object.entries(sources).map(([name, source]) => [
      name,
      compile(source, { filename: name.replace(/js$/, 'ts') }).code,
    ]);

    expect: new Project(Object.fromEntries(compiled)).node(['main.js']).text === 'closed\ndisposed\n1\n';
  }

  'its map leads to the source'() {
    when: 'a file loses its first lines';
    const source = 'interface A {\n}\nconst a: A = make();';
    const { code, map } = compile(source, { filename: 'a.ts' });
    const found = originalPositionFor(new TraceMap(map as never), { line: 1, column: code.indexOf('make') });

    then: [found.source, found.line, found.column, map.sourcesContent] === equal(['a.ts', 3, 13, [source]]);
  }

  'refuses #options'(source: string, options: any, message: string) {
    when: compile(source, options);

    then: thrown(Error).message === message;

    where: [source, options, message] = each<[string, unknown, string]>([
      ['', undefined, "compile() needs the source as a string and a file name: compile(source, { filename: 'a.ts' })."],
      ['', { filename: 'a.ts', level: 'loud' }, 'level must be one of debug, normal, always, not "loud".'],
      ['const = 1', { filename: 'a.js' }, 'Unexpected token'],
    ]);
  }
}

function runAsCommonJs(source: string, hoist?: (statement: any) => boolean) {
  const { code } = toCommonJs(source, { filename: 'a.js', hoist })!;
  const exports: Record<string, any> = {};
  const steps: string[] = [];
  const require = (name: string) => {
    if (!steps.includes(name)) steps.push(name);
    return name.startsWith('node:') ? createRequire(import.meta.url)(name) : { __esModule: true, default: name, steps };
  };
  new Function('exports', 'require', code)(exports, require);
  return { exports, steps };
}

export class CommonJsFlavourSpec extends Specification {
  async 'needs nothing but require and exports'() {
    when: 'a module uses every form';
    const { exports } = runAsCommonJs(`export const first = a; import a from 'a'; import path, * as all from 'node:path'
      export * from 'b'; export { sep as slash } from 'node:path'; export default function () { return import('c') }
      export let same = path.join === all.join`);

    then: Object.keys(exports).sort() === equal(['default', 'first', 'same', 'slash', 'steps']);
    [exports.__esModule, exports.first, exports.same, exports.slash] === equal([true, 'a', true, '/']);
    (await exports.default()).default === 'c';
  }

  'runs chosen statements before the imports'() {
    given: 'a call that comes last, and the import that it needs';
    const source = "import 'a'\nimport { steps } from 'host'\nconst n = 1\nsteps.push('mock')";
    const hoist = (node: any) => node.type === 'ExpressionStatement' || node.source?.value === 'host';

    expect: runAsCommonJs(source, hoist).steps === equal(['host', 'mock', 'a']);
  }

  'leaves CommonJS alone'() {
    expect: toCommonJs("module.exports = require('a');", { filename: 'a.js' }) === undefined;
  }
}
