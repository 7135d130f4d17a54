import {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
  isBuiltin,
} from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isThenable } from '../../core/values.js';
import { readSource } from '../../loader/read.js';
import { facadeOf, isModuleForNode, jsonModule } from './formats.js';
import { type Sources, needsStripping } from './sources.js';

type Later<T> = T | Promise<T>;
type NextResolve = (specifier: string, context: ResolveHookContext) => Later<ResolveFnOutput>;
type NextLoad = (url: string, context: LoadHookContext) => Later<LoadFnOutput>;

export interface ImportHooks {
  resolve(specifier: string, context: ResolveHookContext, next: NextResolve): Later<ResolveFnOutput>;
  load(url: string, context: LoadHookContext, next: NextLoad): Later<LoadFnOutput>;
}

/**
 * Continues after `work`, synchronously if it is synchronous. The next hook returns a promise in Node's hooks thread,
 * but under `registerHooks` nothing may.
 */
function after<T>(
  work: () => Later<T>,
  then: (value: T) => Later<T>,
  otherwise?: (error: unknown) => Later<T>,
): Later<T> {
  let value: Later<T>;
  try {
    value = work();
  } catch (error) {
    if (otherwise) return otherwise(error);
    throw error;
  }
  return isThenable(value) ? (value as Promise<T>).then(then, otherwise) : then(value as T);
}

const fileOf = (url: string | undefined): string | undefined =>
  url?.startsWith('file:') ? fileURLToPath(url) : undefined;

/** `require()` has hooks of its own. */
const isRequire = ({ conditions }: { conditions?: Iterable<string> }): boolean =>
  [...(conditions ?? [])].includes('require');

/**
 * `goFirst` says that these hooks run before those in Node's hooks thread, so they must pass on the URLs of
 * `mock.module()`.
 */
export function importHooks(sources: Sources, goFirst = false): ImportHooks {
  let entry: string | undefined;
  const looseJson = new Set<string>();

  function resolveForProject(
    specifier: string,
    importer: string,
    next: (specifier: string) => Later<ResolveFnOutput>,
  ): Later<ResolveFnOutput> {
    const [, name, query] = /^(.[^?#]*)(.*)$/s.exec(specifier) ?? ['', specifier, ''];
    const find = (): string | undefined =>
      sources.resolver.resolve(name.startsWith('file:') ? fileURLToPath(name) : name, importer, 'import');
    const use = (file: string): Later<ResolveFnOutput> =>
      next(isBuiltin(file) ? file : pathToFileURL(file).href + query);
    const preferred = needsStripping(importer) ? find() : undefined;
    if (preferred && sources.owns(preferred)) return use(preferred);
    return after(
      () => next(specifier),
      (resolved) => resolved,
      (error) => {
        const found = preferred ?? find();
        if (found) return use(found);
        throw error;
      },
    );
  }

  function loadTyped(url: string, file: string): LoadFnOutput {
    if (isModuleForNode(sources, file)) {
      const source = readSource(file);
      return { format: 'module', source: sources.compile(file, source, 'imported') ?? source, shortCircuit: true };
    }
    const facade = url === entry ? undefined : facadeOf(sources, file);
    // Without a source, Node hands the file to `require`.
    return facade
      ? { format: 'module', source: facade, shortCircuit: true }
      : { format: 'commonjs', shortCircuit: true };
  }

  return {
    resolve(specifier, context, next) {
      if (isRequire(context) || isBuiltin(specifier)) return next(specifier, context);
      const importer = fileOf(context.parentURL);
      const isProjects = importer !== undefined && sources.owns(importer);
      return after(
        () =>
          isProjects ? resolveForProject(specifier, importer, (name) => next(name, context)) : next(specifier, context),
        (resolved) => {
          if (!context.parentURL) entry = resolved.url;
          if (isProjects && fileOf(resolved.url)?.endsWith('.json')) looseJson.add(resolved.url);
          return resolved;
        },
      );
    },

    load(url, context, next) {
      const file = fileOf(url);
      if (!file || isRequire(context)) return next(url, context);
      if (looseJson.has(url) && !context.importAttributes?.type)
        return { format: 'module', source: jsonModule(file), shortCircuit: true };
      if (!sources.owns(file) || (goFirst && url.includes('node-test-mock'))) return next(url, context);
      if (needsStripping(file)) return loadTyped(url, file);
      return after(
        () => next(url, context),
        (loaded) => {
          if (loaded.format !== 'module' || !loaded.source) return loaded;
          const source = typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
          return { ...loaded, source: sources.compile(file, source, 'imported') ?? loaded.source };
        },
      );
    },
  };
}
