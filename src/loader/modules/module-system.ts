import { dirname, extname, isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { HELPERS } from '../../compiler/stripping/options.js';
import { onBehalfOf } from '../../core/own-work.js';
import type { Place } from '../../core/site.js';
import type { SourceFiles } from '../source-files.js';
import { LoadError } from '../load-error.js';
import { requireOwn } from '../own-package.js';
import { isDeclaration } from '../resolving/candidates.js';
import { notFound } from '../resolving/not-found.js';
import { type Condition, isPath } from '../resolving/resolver.js';
import { assetExports } from './assets.js';
import type { EsModule } from './es-module.js';
import { evaluate } from './evaluate.js';
import { link } from './link.js';
import { AS_MODULE, type Exports, type Interop, type ModuleRecord } from './module-record.js';
import { NativeModule, ProvidedModule } from './native-modules.js';
import { isLoadable } from './node-require.js';
import { Registry } from './registry.js';
import { Requiring } from './requiring.js';
import { type SetUp, SpecModules } from './spec-modules.js';
import { type ModuleHost, UserModule } from './user-module.js';

interface Located {
  file: string;
  suffix: string;
}

/** Finds and starts the modules that the user's files import. */
export class ModuleSystem implements ModuleHost {
  readonly ofSpec: SpecModules;
  private readonly registry: Registry;
  private readonly requiring: Requiring;

  constructor(private readonly sourceFiles: SourceFiles) {
    this.registry = new Registry(sourceFiles, this);
    this.ofSpec = new SpecModules(sourceFiles, this.registry);
    this.requiring = new Requiring(sourceFiles, this.registry, this);
  }

  /** With `setUp`, the file gets fresh modules until `ofSpec.end()`. */
  async load(file: string, setUp?: SetUp): Promise<Exports> {
    try {
      if (setUp) await this.ofSpec.begin(file, setUp);
      const record = onBehalfOf('tuvok', () => this.registry.get(file, '', this.sourceFiles.options.isSpec(file)));
      const exports = await this.start(record, AS_MODULE);
      if (setUp) this.ofSpec.mocks?.fileHasLoaded();
      return exports;
    } catch (error) {
      // The fault may be in a tsconfig.json or a package.json, which no import names.
      const place = (error as Partial<LoadError> | undefined)?.place;
      if (place?.file) this.sourceFiles.noteNeed(file, place.file);
      throw error;
    }
  }

  async import(specifier: string, importer: UserModule): Promise<Exports> {
    // As in Node, `import()` loads nothing until the importer's synchronous code has finished.
    await undefined;
    const record = this.find(specifier, importer, 'import') ?? this.refuse(specifier, importer, 'import');
    return this.start(record, { ...importer.origin.interop, module: true });
  }

  find(specifier: string, importer: UserModule, how: Condition, typesSuffice = false): ModuleRecord | undefined {
    return onBehalfOf('tuvok', () => this.findRecord(specifier, importer, how, typesSuffice));
  }

  importEarly(importer: UserModule, requests: number[]): void {
    this.ofSpec.importEarly(importer as EsModule, requests);
  }

  private findRecord(
    specifier: string,
    importer: UserModule,
    how: Condition,
    typesSuffice: boolean,
  ): ModuleRecord | undefined {
    const provided = this.provided(specifier);
    if (provided) return new ProvidedModule(specifier, provided);
    const { sourceFiles } = this;
    const located = this.locate(specifier, importer, how);
    const mock = this.ofSpec.mocks?.find(specifier, importer.file, located?.file);
    if (mock) return mock;
    if (
      !located &&
      (typesSuffice || isDeclaration(specifier)) &&
      sourceFiles.resolver.hasDeclarations(specifier, importer.file)
    )
      return undefined;
    const { file, suffix } = located ?? this.refuse(specifier, importer, how);
    if (sourceFiles.owns(file) && isAbsolute(file)) sourceFiles.noteNeed(importer.file, file);
    else if (isAbsolute(file) && !isLoadable(file)) return this.standIn({ file, suffix }, specifier, importer);
    else sourceFiles.notePackage(importer.file, file);
    const record = this.registry.get(file, sourceFiles.owns(file) ? suffix : '');
    if (record instanceof NativeModule) record.importedAt ??= (): Place => importer.placeOf(specifier);
    else if (record instanceof UserModule && (how === 'require' || !importer.origin.interop.module))
      record.noteRequiredBy(importer.module);
    return record;
  }

  createRequire(importer: UserModule): NodeJS.Require {
    return this.requiring.create(importer);
  }

  createMeta(importer: UserModule): object {
    const url = pathToFileURL(importer.file).href + importer.origin.suffix;
    const resolve = (specifier: string): string => {
      const located = this.locate(specifier, importer, 'import');
      if (!located && isPath(specifier)) return new URL(specifier, url).href;
      const { file, suffix } = located ?? this.refuse(specifier, importer, 'import');
      return isAbsolute(file) ? pathToFileURL(file).href + suffix : file;
    };
    return Object.assign(Object.create(null), {
      dirname: dirname(importer.file),
      filename: importer.file,
      main: false,
      resolve,
      url,
    });
  }

  private async start(record: ModuleRecord, interop: Interop): Promise<Exports> {
    link(record);
    if (this.registry.ready) await this.registry.ready;
    const pending = evaluate(record);
    if (pending) await pending;
    return record.view('namespace', interop);
  }

  provided(specifier: string): object | undefined {
    const { provided } = this.sourceFiles.options;
    if (Object.hasOwn(provided, specifier)) return provided[specifier];
    return specifier === HELPERS ? requireOwn<object>(HELPERS) : undefined;
  }

  private locate(specifier: string, importer: UserModule, how: Condition): Located | undefined {
    const { resolver } = this.sourceFiles;
    if (how === 'import' && specifier.startsWith('data:')) return { file: specifier, suffix: '' };
    // tsc turns the imports of a CommonJS file into `require`, which may pick another build of a package.
    const asRequire =
      !importer.origin.interop.module && /^(?:commonjs|node)/.test(resolver.tsconfigs.for(importer.file)?.module ?? '');
    const preferred = asRequire || importer.file.endsWith('.cts') ? 'require' : how;
    const resolve = (path: string): string | undefined =>
      resolver.resolve(path, importer.file, preferred) ??
      (how === 'import'
        ? resolver.resolve(path, importer.file, preferred === 'import' ? 'require' : 'import')
        : undefined);
    const file = specifier.startsWith('file:') ? undefined : resolve(specifier);
    if (file) return { file, suffix: '' };
    if (how === 'require' || !(isPath(specifier) || specifier.startsWith('file:'))) return undefined;
    const url = new URL(specifier, pathToFileURL(importer.file));
    const byUrl = /%(?![\da-f]{2})|%2f/i.test(url.pathname) ? undefined : resolve(fileURLToPath(url));
    return byUrl ? { file: byUrl, suffix: url.search + url.hash } : undefined;
  }

  private standIn({ file, suffix }: Located, specifier: string, importer: UserModule): ModuleRecord {
    this.sourceFiles.noteNeed(importer.file, file);
    const exports = assetExports(file, suffix, this.sourceFiles.options.root);
    if (exports) return new ProvidedModule(file, exports);
    const message =
      `Cannot import '${specifier}': a ${extname(file)} file is not code. ` +
      'Import it by an alias that "paths" in tsconfig.json maps to a stand-in, or run this spec under Vitest with tuvok/vite.';
    throw new LoadError(message, importer.placeOf(specifier), 'ERR_UNKNOWN_FILE_EXTENSION');
  }

  refuse(specifier: string, importer: UserModule, how: Condition): never {
    const [message, code] = notFound(this.sourceFiles.resolver, specifier, importer.file, how);
    throw new LoadError(message, importer.placeOf(specifier), code);
  }
}
