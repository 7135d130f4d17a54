import type { Program } from 'oxc-parser';
import { packSites } from '../core/site-table.js';
import { Compilation } from './compilation.js';
import type { InstrumentOptions, Instrumented, SourceMap } from './options.js';
import { rewrite } from './rewrite.js';
import { surveyFile } from './spec-code/files.js';
import { LineIndex } from './syntax/lines.js';
import { declarationAfterLabel, parse } from './syntax/parse.js';
import { startOfCode } from './syntax/shapes.js';
import { SourceError } from './syntax/source-error.js';
import type { Node } from './syntax/tree.js';

/**
 * The parser accepts some declarations after a label, as in `given: function f() {}`. The engine would give no advice.
 */
function refuseLabelledDeclaration(node: Node, source: string, file: string): void {
  if (node.type !== 'LabeledStatement' || !node.body.type.endsWith('Declaration')) return;
  const keyword = /^\w+/.exec(source.slice(node.body.start, node.body.start + 20))?.[0] ?? 'class';
  if (keyword !== 'var')
    throw new SourceError(
      declarationAfterLabel(node.label.name, keyword),
      {
        file,
        ...new LineIndex(source).locate(node.body.start),
      },
      true,
    );
}

function importsRuntime(program: Program, { filename, format }: InstrumentOptions): boolean {
  const hasModuleSyntax = program.body.some(({ type }) => /^(?:Import|Export\w+)Declaration$/.test(type));
  return hasModuleSyntax || /\.m[jt]s$/.test(filename) || (format === 'import' && !/\.c[jt]s$/.test(filename));
}

function runtimeImport({ prefix, file, options }: Compilation, isModule: boolean): string {
  const module = `"tuvok/internal/${file.isSpecCode ? 'spec' : options.isBundled ? 'bundled' : 'assert'}"`;
  const runtime = isModule ? `import * as ${prefix} from ${module};` : `const ${prefix}=require(${module});`;
  // `plugins` is copied to a local constant, because the engine optimises reads through that, but not through an
  // import.
  return file.isSpecCode ? runtime : `${runtime}const ${prefix}P=${prefix}.plugins;`;
}

/**
 * Gives labels, conditions and assertions their meaning. Types and module syntax stay as they are.
 * Returns `undefined` when there is nothing to rewrite, and throws a `SourceError` when the file does not parse.
 */
export function instrument(source: string, options: InstrumentOptions): Instrumented | undefined {
  const { program } = parse(source, options.filename);
  const { imports, isSpecCode, keepsAsserts } = surveyFile(program, options, (node) =>
    refuseLabelledDeclaration(node, source, options.filename),
  );
  if (imports.isAlreadyCompiled) return undefined;
  const compilation = new Compilation(source, options, imports, { isSpecCode, keepsAsserts, rewrite });
  rewrite(compilation, program);
  if (compilation.edits.count === 0) return undefined;

  const output = compilation.edits.apply();
  const isModule = importsRuntime(program, options);
  // When a level removed every assertion, nothing of Tuvok's is left to import.
  if (isSpecCode || output.toString().includes(compilation.prefix)) {
    output.prependLeft(startOfCode(program.body), `;${runtimeImport(compilation, isModule)}`);
    const sites = JSON.stringify(packSites(options.filename, compilation.sites, options.explain));
    output.append(`\n${compilation.epilogue};function ${compilation.name('S')}(){return ${sites}}\n`);
  }
  const map = (): SourceMap => ({
    ...output.generateMap({ source: options.filename, includeContent: true, hires: 'boundary' }),
    sources: [options.filename],
  });
  return { code: output.toString(), map, hasSpecifications: compilation.hasSpecifications, isModule };
}
