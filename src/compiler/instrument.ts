import type { Class, Program } from 'oxc-parser';
import { packSites } from '../core/site-table.js';
import { Compilation } from './compilation.js';
import { hasCheckingLabel } from './features/members.js';
import { isSpecName, isTestName } from './file-names.js';
import { FOR_PRODUCTION, Imports } from './imports.js';
import type { InstrumentOptions, Instrumented, SourceMap } from './options.js';
import { rewrite } from './rewrite.js';
import { LineIndex } from './syntax/lines.js';
import { declarationAfterLabel, parse } from './syntax/parse.js';
import { resolve } from './syntax/scope.js';
import { rootOf, startOfCode } from './syntax/shapes.js';
import { SourceError } from './syntax/source-error.js';
import { type Node, walk } from './syntax/tree.js';

/** The parser lets this pass, and the engine would refuse it without a word of help. */
function refuseLabelledDeclaration(node: Node, source: string, file: string): void {
  if (node.type !== 'LabeledStatement' || !node.body.type.endsWith('Declaration')) return;
  const keyword = /^\w+/.exec(source.slice(node.body.start, node.body.start + 20))?.[0] ?? 'class';
  if (keyword !== 'var')
    throw new SourceError(declarationAfterLabel(node.label.name, keyword), {
      file,
      ...new LineIndex(source).locate(node.body.start),
    });
}

/** In a file of another runner's, a subclass with no blocks of its own is a specification only if it can be little else. */
function mayInheritFeatures(node: Class, source: string): boolean {
  if (!node.superClass || !node.id) return false;
  const isUsed = source.split(new RegExp(`(?<![\\w$])${node.id.name.replaceAll('$', '\\$')}(?![\\w$])`)).length > 2;
  return !isUsed || /Spec/.test(source.slice(node.id.start, node.superClass.end));
}

const RUNNERS = /^(?:node:test|vitest|mocha|@jest\/globals)$/;

/** It brings in another runner, or calls one of a runner's globals. */
function showsTests(node: Node): boolean {
  if (node.type === 'ImportDeclaration') return node.importKind !== 'type' && RUNNERS.test(node.source.value);
  if (node.type !== 'CallExpression') return false;
  const [root, [first]] = [rootOf(node.callee), node.arguments];
  if (root.type !== 'Identifier') return false;
  if (root.name === 'require') return first?.type === 'Literal' && RUNNERS.test(String(first.value));
  return /^(?:describe|suite|it|test)$/.test(root.name) && !resolve(root.name, node);
}

function survey(
  program: Program,
  source: string,
  { filename, spec, mayBeTest }: InstrumentOptions,
): { imports: Imports; isSpecCode: boolean; hasTests: boolean } {
  const imports = new Imports(spec ?? (isSpecName(filename) && /^\s*(?:expect|then):/m.test(source)));
  let hasSpecification = false;
  let hasTests = false;
  walk(program, (node) => {
    imports.notice(node);
    hasTests ||= !spec && showsTests(node);
    refuseLabelledDeclaration(node, source, filename);
    if (node.type !== 'ClassDeclaration' && node.type !== 'ClassExpression') return;
    hasSpecification ||=
      node.body.body.some(hasCheckingLabel) ||
      (spec === undefined && (mayBeTest || isSpecName(filename)) && mayInheritFeatures(node, source));
  });
  const usesLanguage = [...imports.fromTuvok].some((name) => !FOR_PRODUCTION.has(name) || isSpecName(filename));
  return { imports, hasTests, isSpecCode: spec === true || hasSpecification || usesLanguage };
}

function importsRuntime(program: Program, { filename, format }: InstrumentOptions): boolean {
  const hasModuleSyntax = program.body.some(({ type }) => /^(?:Import|Export\w+)Declaration$/.test(type));
  return hasModuleSyntax || /\.m[jt]s$/.test(filename) || (format === 'import' && !/\.c[jt]s$/.test(filename));
}

function runtimeImport({ prefix, file }: Compilation, isModule: boolean): string {
  const module = `"tuvok/internal/${file.isSpecCode ? 'spec' : 'assert'}"`;
  const runtime = isModule ? `import * as ${prefix} from ${module};` : `const ${prefix}=require(${module});`;
  // The engine can take a field of the file's own constant for a constant too, which it cannot for an import's.
  return file.isSpecCode ? runtime : `${runtime}const ${prefix}P=${prefix}.plugins;`;
}

/**
 * Gives labels, conditions and assertions their meaning. Types and module syntax stay as they are.
 * Returns `undefined` when there is nothing to rewrite, and throws a `SourceError` when the file does not parse.
 */
export function instrument(source: string, options: InstrumentOptions): Instrumented | undefined {
  const { program } = parse(source, options.filename);
  const { imports, isSpecCode, hasTests } = survey(program, source, options);
  if (imports.isAlreadyCompiled) return undefined;
  const keepsAsserts =
    isSpecCode || hasTests || isTestName(options.filename) || Boolean(options.mayBeTest && !options.isProgram);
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
