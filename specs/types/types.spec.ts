import { cpSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as tuvok from 'tuvok';
import { Specification, each, equal, table, timeout } from 'tuvok';
import { Project, ROOT } from '../support/project.js';

const SAMPLES = join(import.meta.dirname, 'samples');

/** The built declarations, as a strict project without Node's types sees them. They need `npm run build`. */
@timeout(120_000)
export class TypesSpec extends Specification {
  '#compiler: #type, #moduleResolution, experimentalDecorators #experimentalDecorators'(
    compiler: string,
    type: string,
    module: string,
    moduleResolution: string,
    experimentalDecorators: boolean,
  ) {
    given: 'the samples and the examples, in a project that has a copy of the package, but none of its dependencies';
    const strictness = { strict: true, noUnusedLocals: true, exactOptionalPropertyTypes: experimentalDecorators };
    const compilerOptions = { ...strictness, module, moduleResolution, experimentalDecorators };
    const project = new Project({
      'app/package.json': JSON.stringify({ type }),
      'app/tsconfig.json': JSON.stringify({
        compilerOptions: { ...compilerOptions, target: 'es2022', types: [], noEmit: true, skipDefaultLibCheck: true },
      }),
    });
    for (const part of ['package.json', 'dist/types', 'dist/types-cjs'])
      cpSync(join(ROOT, part), join(project.dir, 'app/node_modules/tuvok', part), { recursive: true });
    cpSync(SAMPLES, join(project.dir, 'app/samples'), { recursive: true });
    cpSync(join(ROOT, 'examples/bookshop'), join(project.dir, 'app/bookshop'), { recursive: true });

    when: 'it is checked';
    const { text, status } = project.node([join(ROOT, 'node_modules', compiler, 'bin/tsc'), '-p', 'app']);

    then: 'the only errors are the expected ones';
    text === '';
    status === 0;

    where: compiler = each(['typescript', 'typescript-5']);
    combined: table`
      type       | module     | moduleResolution | experimentalDecorators
      'module'   | 'nodenext' | 'nodenext'       | false
      'commonjs' | 'nodenext' | 'nodenext'       | true
      'module'   | 'esnext'   | 'bundler'        | true
    `;
  }

  'the samples use everything that the package exports'() {
    given: 'their text, without the imports';
    const code = readdirSync(SAMPLES)
      .map((name) => readFileSync(join(SAMPLES, name), 'utf8').replace(/^import .*/gm, ''))
      .join('\n');

    expect: Object.keys(tuvok).filter((name) => !new RegExp(`\\b${name}\\b`).test(code)) === equal([]);
  }
}
