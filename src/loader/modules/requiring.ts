import { createRequire } from 'node:module';
import { isAbsolute, sep } from 'node:path';
import { isInstalled } from '../../core/installed.js';
import { onBehalfOf } from '../../core/own-work.js';
import { LoadError } from '../load-error.js';
import { isOwnBundle } from '../own-package.js';
import type { SourceFiles } from '../source-files.js';
import { assetExports, isAsset } from './assets.js';
import { evaluate } from './evaluate.js';
import { findAwaiting, link } from './link.js';
import type { ModuleRecord } from './module-record.js';
import { interceptRequire, internals, isLoadable, loadPackage, nodeRequire } from './node-require.js';
import { overlaid } from './overlays.js';
import type { Registry } from './registry.js';
import type { SpecModules } from './spec-modules.js';
import { type ModuleHost, UserModule } from './user-module.js';

interface System extends ModuleHost {
  readonly ofSpec: SpecModules;
  provided(specifier: string): object | undefined;
  refuse(specifier: string, importer: UserModule, how: 'require'): never;
}

/** The modules whose `require` is in progress. */
const callers: UserModule[] = [];

/** `require` for the user's files, and for a dependency that requires one of them. */
export class Requiring {
  constructor(
    private readonly sourceFiles: SourceFiles,
    private readonly registry: Registry,
    private readonly system: System,
  ) {
    interceptRequire((request, parent) => this.intercept(request, parent));
  }

  create(importer: UserModule): NodeJS.Require {
    const { resolver } = this.sourceFiles;
    const resolve = (specifier: string, options?: NodeJS.RequireResolveOptions): string => {
      const file = options ? undefined : resolver.resolve(specifier, importer.file, 'require');
      return file && isAbsolute(file)
        ? file
        : createRequire(importer.file).resolve(options ? specifier : resolver.aliases.apply(specifier), options);
    };
    const paths = (specifier: string): string[] | null => createRequire(importer.file).resolve.paths(specifier);
    // This goes through Node's own `require`, so that tools that wrap it see the call. `intercept` then receives it.
    const require = (specifier: string): unknown => {
      callers.push(importer);
      try {
        return importer.module.require(specifier);
      } finally {
        callers.pop();
      }
    };
    const { _cache: cache, _extensions: extensions } = internals;
    return Object.assign(require, {
      resolve: Object.assign(resolve, { paths }),
      cache,
      extensions,
      main: process.mainModule,
    }) as NodeJS.Require;
  }

  private intercept(request: string, from: NodeJS.Module): { exports: unknown } | undefined {
    const parent = from.filename;
    const caller = callers.at(-1)?.file === parent ? callers.at(-1) : this.registry.known(parent);
    if (caller instanceof UserModule)
      return caller.origin.host === this.system ? { exports: this.require(request, caller) } : undefined;
    const asset = isAsset(request) ? this.assetForPackage(request, parent) : undefined;
    if (asset) return { exports: asset };
    // The caller is not one of our modules. The request is still ours if a dependency requires a user's file by its
    // path, or if `createRequire` was given a path inside the project.
    if (!this.isOurs(parent) && !(isAbsolute(request) && this.isOurs(request))) return undefined;
    const file = this.resolveRequire(request, parent);
    const isOwnFile = file !== undefined && isAbsolute(file) && this.sourceFiles.owns(file);
    const mock =
      isOwnFile || this.isOurs(parent)
        ? this.system.ofSpec.mocks?.find(request, parent, file === undefined ? file : { file, suffix: '' })
        : undefined;
    if (!mock && !isOwnFile) return undefined;
    const record = mock ?? onBehalfOf('tuvok', () => this.registry.get(file!));
    if (record instanceof UserModule) record.noteRequiredBy(from);
    return { exports: this.runNow(record, request) };
  }

  /** A package that is made for a bundler may require its style sheet, which Node would run as JavaScript. */
  private assetForPackage(request: string, parent: string): object | undefined {
    const { resolver, options } = this.sourceFiles;
    const file = onBehalfOf('tuvok', () => resolver.resolveTarget(request, parent, 'require'));
    return file && isAsset(file) && !isLoadable(file) ? assetExports({ file, suffix: '' }, options.root) : undefined;
  }

  /** Whether a path belongs to this loader's project. There may be other loaders in the process, with other roots. */
  private isOurs(path: string): boolean {
    const { sourceFiles } = this;
    if (sourceFiles.compiledFiles.has(path)) return true;
    const { root } = sourceFiles.options;
    return path.startsWith(root + sep) && !isInstalled(path, root) && !isOwnBundle(path);
  }

  private require(specifier: string, importer: UserModule): unknown {
    const provided = this.system.provided(specifier);
    if (provided) return provided;
    const file = this.resolveRequire(specifier, importer.file);
    const isOurs = (found: string): boolean =>
      this.system.ofSpec.mocks?.has(found) ||
      (isAbsolute(found) && (this.sourceFiles.owns(found) || (isAsset(found) && !isLoadable(found))));
    if (file && !isOurs(file)) return this.requirePackage(file, specifier, importer);
    return this.runNow(
      this.system.find(specifier, importer, 'require') ?? this.system.refuse(specifier, importer, 'require'),
      specifier,
      importer,
    );
  }

  private resolveRequire(specifier: string, importer: string): string | undefined {
    return onBehalfOf('tuvok', () => this.sourceFiles.resolver.resolve(specifier, importer, 'require'));
  }

  private requirePackage(file: string, specifier: string, importer: UserModule): unknown {
    this.sourceFiles.notePackage(importer.file, file);
    if (!isAbsolute(file)) return nodeRequire(this.sourceFiles.resolver.aliases.apply(specifier), importer.module);
    const exports = loadPackage(file, importer.module);
    this.registry.noteRequired(file);
    return overlaid(exports);
  }

  private runNow(record: ModuleRecord, specifier: string, importer?: UserModule): unknown {
    link(record);
    const awaiting = (this.registry.ready ? findAwaiting(record) : undefined) ?? (evaluate(record) && record);
    if (!awaiting) return overlaid(record.required());
    const message = `Cannot require '${specifier}': ${awaiting.file} needs a top-level await. Use import instead.`;
    const place = importer?.placeOf(specifier) ?? { file: awaiting.file, line: 1, column: 1 };
    throw new LoadError(message, place, 'ERR_REQUIRE_ASYNC_MODULE');
  }
}
