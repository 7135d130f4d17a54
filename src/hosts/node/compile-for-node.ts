import { pathToFileURL } from 'node:url';
import { parseSync } from 'oxc-parser';
import { instrumentForHost } from '../../compiler/for-host.js';
import { Pipeline } from '../../compiler/maps.js';
import { toCommonJs } from '../../compiler/modules/commonjs.js';
import { withTypePlaceholders } from '../../compiler/modules/placeholders.js';
import type { Level, Rewritten } from '../../compiler/options.js';
import { strip } from '../../compiler/strip.js';
import { type EmitOptions, isTypeScript } from '../../compiler/stripping/options.js';
import { languageOf, parse } from '../../compiler/syntax/parse.js';
import { SourceError } from '../../compiler/syntax/source-error.js';
import { type Node, find } from '../../compiler/syntax/tree.js';
import { withEndOfTestFile } from '../end-of-file.js';

/** With the source, this is all that the result depends on. */
export interface NodeOptions {
  file: string;
  /** `kept`: JavaScript that Node makes of what it will. `imported` and `required` are ES modules: only the first may wait. */
  target: 'imported' | 'required' | 'commonjs' | 'kept';
  isModule: boolean;
  mayBeTest: boolean;
  /** The program's first file, which may be a test whatever its name. */
  isEntry: boolean;
  isUnderTest: boolean;
  level?: Level;
  emit?: EmitOptions;
}

/** What decides how a file is loaded. */
export interface Outline {
  hasModuleSyntax: boolean;
  hasTopLevelAwait: boolean;
  exports: string[];
  /** The specifiers of `export * from`. */
  stars: string[];
}

const awaits = (node: Node): boolean =>
  node.type === 'AwaitExpression' ||
  (node.type === 'ForOfStatement' && node.await) ||
  (node.type === 'VariableDeclaration' && node.kind === 'await using');

export function outlineOf(source: string, file: string): Outline {
  const result = parseSync(file, source, { lang: languageOf(file), sourceType: 'module' });
  const entries = result.module.staticExports.flatMap((statement) => statement.entries);
  return {
    hasModuleSyntax: entries.length + result.module.staticImports.length > 0,
    hasTopLevelAwait: source.includes('await') && find(result.program, awaits) !== undefined,
    exports: entries.flatMap(({ exportName }) =>
      (exportName.kind as string) === 'Default' ? 'default' : (exportName.name ?? []),
    ),
    stars: entries.flatMap(({ importName, moduleRequest }) =>
      (importName.kind as string) === 'AllButDefault' ? moduleRequest!.value : [],
    ),
  };
}

const FROM_COMMONJS = {
  require: 'function require(id){return process.getBuiltinModule("module").createRequire(import.meta.url)(id)}',
  __dirname: 'const __dirname=import.meta.dirname;',
  __filename: 'const __filename=import.meta.filename;',
};

/** `import x = require()` in an ES module, and a CommonJS package's file that is one only for its `await`. */
function withCommonJsNames(stripped: Rewritten, source: string, { file, isModule }: NodeOptions): Rewritten {
  const wanted = !isModule
    ? Object.keys(FROM_COMMONJS)
    : /\bimport\s+\S+\s*=\s*require\b/.test(source)
      ? ['require']
      : [];
  const isFree = (name: string): boolean =>
    stripped.code.includes(name) && !new RegExp(`\\b(?:const|let|var|function)\\s+${name}\\b`).test(stripped.code);
  const added = wanted.filter(isFree).map((name) => FROM_COMMONJS[name as keyof typeof FROM_COMMONJS]);
  if (added.length === 0 || !isTypeScript(file)) return stripped;
  return {
    code: `${added.join('')}\n${stripped.code.replace(/^#!/, '//')}`,
    map: () => ({ ...stripped.map(), mappings: `;${stripped.map().mappings}` }),
  };
}

function rewrite(source: string, options: NodeOptions): Rewritten {
  const { file, target, level, mayBeTest, isEntry, isUnderTest } = options;
  const module = target === 'imported' || options.isModule;
  const pipeline = new Pipeline(source, file);
  const place = { filename: file, path: file, canWait: target === 'imported', mayBeTest: mayBeTest || isEntry };
  const format = module ? 'import' : 'require';
  pipeline.apply((code) => instrumentForHost(code, { ...place, level, isOnlyEntry: !mayBeTest, isUnderTest, format }));
  pipeline.apply((code) => withEndOfTestFile(source, code, place));
  pipeline.apply((code) => {
    const stripped = strip(code, { ...options.emit, filename: file, module });
    if (!stripped || target === 'commonjs' || target === 'kept') return stripped;
    return withCommonJsNames(withTypePlaceholders(code, stripped, file), source, options);
  });
  if (target === 'commonjs') pipeline.apply((code) => toCommonJs(code, { filename: file, nativeImport: true }));
  return pipeline.result();
}

function parses(source: string, file: string): boolean {
  try {
    return Boolean(parse(source, file));
  } catch {
    return false;
  }
}

/** The code to run, with its source map. `undefined` leaves the file to Node. */
export function compileForNode(source: string, options: NodeOptions): string | undefined {
  try {
    const { code, map } = rewrite(source, options);
    if (code === source) return undefined;
    // Nothing has moved, and the file may have a map of its own.
    if (code.startsWith(source)) return code;
    const json = JSON.stringify({ ...map(), sources: [pathToFileURL(options.file).href] });
    return `${code}\n//# source${'MappingURL'}=data:application/json;base64,${Buffer.from(json).toString('base64')}`;
  } catch (error) {
    // Node reports JavaScript that does not parse, or knows newer syntax. It cannot help with a label's declaration.
    const isLeftToNode =
      /\.[cm]?js$/.test(options.file) && error instanceof SourceError && !parses(source, options.file);
    if (isLeftToNode && !error.isAboutLabel) return undefined;
    throw error;
  }
}
