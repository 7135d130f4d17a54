import { type OxcError, type TransformOptions, transformSync } from 'oxc-transform';
import type { Rewritten } from '../options.js';
import { LineIndex } from '../syntax/lines.js';
import { languageOf } from '../syntax/parse.js';
import { SourceError } from '../syntax/source-error.js';
import { HELPERS, type StripOptions } from './options.js';

function settingsFor(options: StripOptions): TransformOptions {
  const assigns = options.useDefineForClassFields === false;
  const { jsxFactory, jsxFragmentFactory } = options;
  return {
    lang: languageOf(options.filename),
    sourceType: options.module ? 'module' : 'unambiguous',
    target: 'node20.19',
    assumptions: { setPublicClassFields: assigns },
    typescript: {
      onlyRemoveTypeImports: options.verbatimModuleSyntax,
      removeClassFieldsWithoutInitializer: assigns,
      jsxPragma: jsxFactory,
      jsxPragmaFrag: jsxFragmentFactory,
    },
    decorator: {
      legacy: options.experimentalDecorators,
      emitDecoratorMetadata: options.experimentalDecorators && options.emitDecoratorMetadata,
      strictNullChecks: options.strictNullChecks ?? true,
    },
    jsx: {
      pure: false,
      throwIfNamespace: false,
      ...(options.jsx === 'classic'
        ? { runtime: 'classic', pragma: jsxFactory, pragmaFrag: jsxFragmentFactory }
        : { runtime: 'automatic', importSource: options.jsxImportSource, development: options.jsx === 'development' }),
    },
  };
}

/**
 * Imports oxc's helpers through Tuvok, since the project may not be able to resolve them. Each import has a line to
 * itself, so the source map stays valid.
 */
const routeHelpers = (code: string): string =>
  code
    .replace(/^import (\S+) from "@oxc-project\/runtime\/helpers\/(\w+)";$/gm, `import { $2 as $1 } from "${HELPERS}";`)
    .replace(/^(var \S+ = )require\("@oxc-project\/runtime\/helpers\/(\w+)"\);$/gm, `$1require("${HELPERS}").$2;`);

function toError({ message, labels }: OxcError, source: string, file: string): SourceError {
  // oxc's offsets count bytes. The last label is the fault, and the earlier ones are context.
  const bytes = Math.max(0, ...labels.map((label) => label.start));
  const offset = new TextDecoder().decode(new TextEncoder().encode(source).subarray(0, bytes)).length;
  return new SourceError(message, { file, ...new LineIndex(source).locate(offset) });
}

export function stripWithOxc(source: string, options: StripOptions): Rewritten | SourceError {
  const preferred = settingsFor(options);
  // The kind of file is not always evident: CommonJS may `return` at its top level, and a module may have only an
  // `await`.
  const sourceTypes = options.module ? (['module'] as const) : (['unambiguous', 'commonjs', 'module'] as const);
  let firstError: OxcError | undefined;
  for (const sourceType of sourceTypes) {
    const settings = { ...preferred, sourceType };
    const { code, errors, helpersUsed } = transformSync(options.filename, source, settings);
    const error = errors.find(({ severity }) => (severity as string) === 'Error');
    firstError ??= error;
    if (error) continue;
    return {
      code: Object.keys(helpersUsed).length > 0 ? routeHelpers(code) : code,
      map: () => transformSync(options.filename, source, { ...settings, sourcemap: true }).map!,
    };
  }
  return toError(firstError!, source, options.filename);
}
