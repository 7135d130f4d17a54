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

/** The result depends only on these and the source, so they can serve as a cache key. */
export interface NodeOptions {
  file: string;
  /**
   * The format to produce. `imported` and `required` are ES modules, and only the first may have a top-level `await`.
   * `kept` leaves the format of a JavaScript file as it is.
   */
  target: 'imported' | 'required' | 'commonjs' | 'kept';
  isModule: boolean;
  mayBeTest: boolean;
  /** Node was started with this file, so it may be a test whatever its name. */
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

/**
 * Declares the CommonJS variables that a TypeScript file needs when it runs as an ES module: `require` for
 * `import x = require()`, and all three for a file of a CommonJS package that has a top-level `await`.
 */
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
    // Code was only appended, so no map is needed, and one that the file has itself stays valid.
    if (code.startsWith(source)) return code;
    const json = JSON.stringify({ ...map(), sources: [pathToFileURL(options.file).href] });
    return `${code}\n//# source${'MappingURL'}=data:application/json;base64,${Buffer.from(json).toString('base64')}`;
  } catch (error) {
    // JavaScript that does not parse is left to Node, which reports it or knows newer syntax. A declaration after a
    // label is the exception, since only our message says how to mend it.
    const isLeftToNode =
      /\.[cm]?js$/.test(options.file) && error instanceof SourceError && !parses(source, options.file);
    if (isLeftToNode && !error.isAboutLabel) return undefined;
    throw error;
  }
}
