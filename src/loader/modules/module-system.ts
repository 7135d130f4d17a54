import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { GlobArguments } from '../../compiler/modules/shape.js';
import { HELPERS } from '../../compiler/stripping/options.js';
import { onBehalfOf } from '../../core/own-work.js';
import type { Place } from '../../core/site.js';
import type { SourceFiles } from '../source-files.js';
import { LoadError } from '../load-error.js';
import { requireOwn } from '../own-package.js';
import { isDeclaration } from '../resolving/candidates.js';
import { type Located, locate } from '../resolving/locate.js';
import { notFound } from '../resolving/not-found.js';
import { asksForData } from '../resolving/queries.js';
import { type Condition, isPath } from '../resolving/resolver.js';
import { envFilesIn } from '../vite/env-values.js';
import type { ViteValues } from '../vite/vite-values.js';
import type { EsModule } from './es-module.js';
import { evaluate } from './evaluate.js';
import { GlobImports } from './glob-imports.js';
import { createImportMeta } from './import-meta.js';
import { link } from './link.js';
import { AS_MODULE, type Exports, type Interop, type ModuleRecord } from './module-record.js';
import { NativeModule, ProvidedModule } from './native-modules.js';
import { isLoadable } from './node-require.js';
import { Registry } from './registry.js';
import { Requiring } from './requiring.js';
import { type SetUp, SpecModules } from './spec-modules.js';
import { refuseUnservedQuery, standIn } from './stand-ins.js';
import { type ModuleHost, UserModule } from './user-module.js';

/** Finds and starts the modules that the user's files import. */
export class ModuleSystem implements ModuleHost {
  readonly ofSpec: SpecModules;
  private readonly registry: Registry;
  private readonly requiring: Requiring;
  private readonly globs: GlobImports;

  constructor(
    private readonly sourceFiles: SourceFiles,
    private readonly viteValues: ViteValues,
  ) {
    this.registry = new Registry(sourceFiles, this);
    this.ofSpec = new SpecModules(sourceFiles, this.registry);
    this.requiring = new Requiring(sourceFiles, this.registry, this);
    this.globs = new GlobImports(sourceFiles, this);
  }

  /** With `setUp`, the file gets fresh modules until `ofSpec.end()`. */
  async load(file: string, setUp?: SetUp): Promise<Exports> {
    try {
      this.viteValues.beforeLoad(setUp !== undefined);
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

  /** For a file that a glob has matched. */
  findExactly(specifier: string, importer: UserModule): ModuleRecord {
    return onBehalfOf('tuvok', () => this.findRecord(specifier, importer, 'import', false, true))!;
  }

  findGlobbed(args: GlobArguments, importer: UserModule): ModuleRecord[] {
    return this.globs.recordsOf(args, importer);
  }

  importEarly(importer: UserModule, requests: number[]): void {
    this.ofSpec.importEarly(importer as EsModule, requests);
  }

  private findRecord(
    specifier: string,
    importer: UserModule,
    how: Condition,
    typesSuffice: boolean,
    exact = false,
  ): ModuleRecord | undefined {
    const provided = this.provided(specifier);
    if (provided) return new ProvidedModule(specifier, provided);
    const { sourceFiles } = this;
    const located = this.locate(specifier, importer, how, exact);
    const mock = this.ofSpec.mocks?.find(specifier, importer.file, located);
    if (mock) return mock;
    if (
      !located &&
      (typesSuffice || isDeclaration(specifier)) &&
      sourceFiles.resolver.hasDeclarations(specifier, importer.file)
    )
      return undefined;
    if (!located) this.refuse(specifier, importer, how);
    const { file, suffix } = located;
    const isOwn = sourceFiles.owns(file) && isAbsolute(file);
    const isData = isAbsolute(file) && (asksForData(suffix) || !(isOwn || isLoadable(file)));
    if (isOwn || isData) sourceFiles.noteNeed(importer.file, file);
    else sourceFiles.notePackage(importer.file, file);
    if (isData) return standIn(located, sourceFiles.options.root, specifier, importer);
    if (suffix) refuseUnservedQuery(located, true, specifier, importer);
    if (suffix && !isOwn && !isPath(specifier) && !specifier.startsWith('file:'))
      throw new LoadError(
        `Cannot import '${specifier}': Node loads a package once, so ${suffix} gives no new instance. Leave it out.`,
        importer.placeOf(specifier),
      );
    const record = this.registry.get(file, isOwn ? suffix : '');
    if (record instanceof NativeModule) record.importedAt ??= (): Place => importer.placeOf(specifier);
    else if (record instanceof UserModule && (how === 'require' || !importer.origin.interop.module))
      record.noteRequiredBy(importer.module);
    return record;
  }

  createRequire(importer: UserModule): NodeJS.Require {
    return this.requiring.create(importer);
  }

  createMeta(importer: UserModule): object {
    const { sourceFiles, viteValues } = this;
    const url = pathToFileURL(importer.file).href + importer.origin.suffix;
    const resolve = (specifier: string): string => {
      const located = this.locate(specifier, importer, 'import');
      const target = sourceFiles.resolver.aliases.apply(specifier);
      if (!located && isPath(target)) return new URL(target, url).href;
      const { file, suffix } = located ?? this.refuse(specifier, importer, 'import');
      return isAbsolute(file) ? pathToFileURL(file).href + suffix : file;
    };
    let isNoted = false;
    const env = (): object => {
      if (!isNoted) for (const file of envFilesIn(sourceFiles.options.root)) sourceFiles.noteNeed(importer.file, file);
      isNoted = true;
      return viteValues.env;
    };
    const glob = (...args: GlobArguments): object => this.globs.call(args, importer);
    return createImportMeta({ file: importer.file, url, resolve, glob, env, defined: viteValues.ofMeta });
  }

  async start(record: ModuleRecord, interop: Interop): Promise<Exports> {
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

  private locate(specifier: string, importer: UserModule, how: Condition, exact = false): Located | undefined {
    const { resolver } = this.sourceFiles;
    // tsc turns the imports of a CommonJS file into `require`, which may pick another build of a package.
    const asRequire =
      !importer.origin.interop.module && /^(?:commonjs|node)/.test(resolver.tsconfigs.for(importer.file)?.module ?? '');
    const preferred = asRequire || importer.file.endsWith('.cts') ? 'require' : how;
    const isImport = how === 'import';
    const conditions: Condition[] = isImport ? [preferred, preferred === 'import' ? 'require' : 'import'] : [preferred];
    return locate(resolver, specifier, importer.file, { conditions, isImport, exact });
  }

  refuse(specifier: string, importer: UserModule, how: Condition): never {
    const [message, code] = notFound(this.sourceFiles.resolver, specifier, importer.file, how);
    throw new LoadError(message, importer.placeOf(specifier), code);
  }
}
