import Module, { isBuiltin } from 'node:module';
import { pathToFileURL } from 'node:url';
import { readSource } from '../../loader/read.js';
import { isModuleForNode } from './formats.js';
import { type Sources, needsStripping } from './sources.js';

interface CommonJsModule extends NodeJS.Module {
  _compile(code: string, file: string, ...rest: unknown[]): unknown;
}

type Loader = (module: CommonJsModule, file: string) => unknown;

/** Not documented, but what every compiler's `register` is built on. */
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
      // What was written as `import` may name a package that can only be imported.
      const found = resolver.resolve(request, importer, 'require') ?? resolver.resolve(request, importer, 'import');
      if (found) return found;
      throw error;
    }
  };
}

/** Mocha tries `require` first, and awaits what it gets. An ES module needs `import`, to wait for its data. */
const isForMocha = ({ parent }: NodeJS.Module): boolean => /[\\/]mocha[\\/].*esm-utils/.test(parent?.filename ?? '');

const withoutWrapper = (namespace: { default?: unknown }): unknown => namespace.default ?? { ...namespace };

/** `hooksSeeRequire`: the ES modules that a `require()` brings in pass through the hooks of `import`. */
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
      // Left as an ES module, it would have the project's other files loaded without Tuvok.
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
