import Module, { isBuiltin } from 'node:module';
import { pathToFileURL } from 'node:url';
import { readSource } from '../../loader/read.js';
import { isModuleForNode } from './formats.js';
import { type Sources, needsStripping } from './sources.js';

interface CommonJsModule extends NodeJS.Module {
  _compile(code: string, file: string, ...rest: unknown[]): unknown;
}

type Loader = (module: CommonJsModule, file: string) => unknown;

/** These are not documented, but every compiler's `register` hook relies on them. */
const internals = Module as unknown as {
  _extensions: Record<string, Loader>;
  _resolveFilename(request: string, parent: NodeJS.Module | undefined, ...rest: unknown[]): string;
};

const AS_MODULE = ['required', 'module'] as const;
const AS_COMMONJS = ['commonjs', 'commonjs'] as const;

function hookResolving(sources: Sources): void {
  const original = internals._resolveFilename;
  internals._resolveFilename = function (request, parent, ...rest) {
    const importer = parent?.filename;
    const hasOwnPaths = Boolean((rest[1] as { paths?: unknown } | undefined)?.paths);
    if (!importer || hasOwnPaths || isBuiltin(request) || !sources.owns(importer))
      return original.call(this, request, parent, ...rest);
    const { resolver } = sources;
    const preferred = needsStripping(importer) ? resolver.resolve(request, importer, 'require') : undefined;
    try {
      return original.call(this, preferred && sources.owns(preferred) ? preferred : request, parent, ...rest);
    } catch (error) {
      // The `require` may be a compiled `import`, of a package that has only an `import` export.
      const found = resolver.resolve(request, importer, 'require') ?? resolver.resolve(request, importer, 'import');
      if (found) return found;
      throw error;
    }
  };
}

/**
 * Mocha loads a test file with `require`, and awaits the result. An ES module is given to it as the promise of an
 * `import`, so that it can await its data.
 */
const isForMocha = ({ parent }: NodeJS.Module): boolean => /[\\/]mocha[\\/].*esm-utils/.test(parent?.filename ?? '');

const withoutWrapper = (namespace: { default?: unknown }): unknown => namespace.default ?? { ...namespace };

/** `hooksSeeRequire` says that the `import` hooks also apply to ES modules that are loaded through `require()`. */
export function hookRequire(sources: Sources, hooksSeeRequire: boolean): void {
  hookResolving(sources);
  const { _extensions: extensions } = internals;
  const loadJavaScript = extensions['.js'];

  function load(module: CommonJsModule, file: string, next: Loader): unknown {
    if (!sources.owns(file)) return next(module, file);
    const isTyped = needsStripping(file);
    if (isForMocha(module) && isModuleForNode(sources, file))
      return (module.exports = import(pathToFileURL(file).href).then(withoutWrapper));
    if (isTyped) {
      const source = readSource(file);
      const [target, format] = hooksSeeRequire && sources.isModule(file) ? AS_MODULE : AS_COMMONJS;
      return module._compile(sources.compile(file, source, target) ?? source, file, format);
    }
    const compile = module._compile;
    module._compile = (source, _file, ...rest) => {
      module._compile = compile;
      // An ES module that imports the project's files is converted to CommonJS. Otherwise Node would load those without
      // Tuvok.
      const converts = !hooksSeeRequire && /^\s*(?:import|export)\b[^;]*?['"][.#]/m.test(source);
      const code = sources.compile(file, source, converts ? 'commonjs' : 'kept');
      return module._compile(code ?? source, file, ...(converts && code ? ['commonjs'] : rest));
    };
    return next(module, file);
  }

  for (const extension of ['.js', '.ts', '.tsx', '.jsx', '.cts', '.mts']) {
    const next = extensions[extension] ?? loadJavaScript;
    extensions[extension] = (module, file) => load(module, file, next);
  }
}
