import { dirname, isAbsolute, resolve } from 'node:path';
import type { MockRequest } from '../../compiler/modules/shape.js';
import type { ModuleToMock } from '../../core/modules.js';
import type { Place } from '../../core/site.js';
import { isObject } from '../../core/values.js';
import { LoadError, escapeRegExp, placeAt } from '../load-error.js';
import { type Located, locate } from '../resolving/locate.js';
import { nearSpecifier, withoutExtension } from '../resolving/near-specifier.js';
import { notFound } from '../resolving/not-found.js';
import { asksForData } from '../resolving/queries.js';
import { isPath } from '../resolving/resolver.js';
import type { SourceFiles } from '../source-files.js';
import { behindBarrel, exportNamesOf } from './export-names.js';
import { MockedModule } from './mocked-module.js';
import { internals, isLoadable, nodeRequire } from './node-require.js';

/** The mocks of one spec file. */
export class ModuleMocks {
  /** By file, with the query if the specifier has one, or by `virtualKey`. */
  private readonly byKey = new Map<string, MockedModule>();
  private readonly filling: Promise<void>[] = [];
  private readonly whenLoaded: (() => void)[] = [];

  constructor(
    private readonly sourceFiles: SourceFiles,
    private readonly specFile: string,
    requests: readonly MockRequest[],
  ) {
    for (const request of requests) this.add(request);
  }

  /** Whether it is the file of a mocked module. */
  has(file: string): boolean {
    return this.byKey.has(file);
  }

  /** `located` is where the specifier leads, if anywhere. */
  find(specifier: string, importer: string, located: Located | undefined): MockedModule | undefined {
    const mock = located ? this.mockOf(located) : this.byKey.get(this.virtualKey(specifier, importer));
    if (mock) mock.isImported = true;
    return mock;
  }

  /** For the first call of `mockModule()` with this specifier. */
  take(
    specifier: string,
    loadReal: (file: string) => object,
    findLoaded: (file: string) => object | undefined,
  ): ModuleToMock | undefined {
    const mock = [...this.byKey.values()].find((each) => each.specifier === specifier);
    if (!mock || mock.isBegun) return undefined;
    const [file] = mock.files as (string | undefined)[];
    const isOwn = file !== undefined && isAbsolute(file) && this.sourceFiles.owns(file);
    const names = file === undefined ? undefined : exportNamesOf(this.sourceFiles, file);
    const near = file === undefined ? this.suggestion(specifier) : '';
    const others = (): object[] => (isOwn ? behindBarrel(this.sourceFiles, file!, findLoaded) : loadedOf(mock.files));
    return {
      specFile: this.specFile,
      names,
      isOwn,
      isCommonJs: !isOwn || !names,
      whyUnused: () =>
        near && !mock.isImported ? `Nothing imports '${specifier}', and it leads to no file.${near}` : undefined,
      loadReal: () => (file === undefined ? this.refuseMissing(specifier) : loadReal(file)),
      whenOthersHaveIt: (listener) => void this.whenLoaded.push(() => others().forEach(listener)),
      provide: (exports) => {
        const filling = mock.make(exports);
        // It is awaited only after the other factories have been called.
        filling?.catch(() => {});
        if (filling) this.filling.push(filling);
      },
    };
  }

  async untilMade(): Promise<void> {
    await Promise.all(this.filling);
  }

  fileHasLoaded(): void {
    for (const listener of this.whenLoaded) listener();
  }

  private mockOf({ file, suffix }: Located): MockedModule | undefined {
    // The mock of a module does not stand for its source text.
    const isTextOfCode = asksForData(suffix) && (this.sourceFiles.owns(file) || isLoadable(file));
    return this.byKey.get(file + suffix) ?? (isTextOfCode ? undefined : this.byKey.get(file));
  }

  /** A module that has no file is known by this. */
  private virtualKey(specifier: string, importer: string): string {
    const target = this.sourceFiles.resolver.aliases.apply(specifier);
    return `virtual:${isPath(target) ? withoutExtension(resolve(dirname(importer), target)) : target}`;
  }

  /** For what only a factory can replace: a file with a query, one of `public/`, or none. */
  private keyWithoutModule(specifier: string): string {
    const { sourceFiles, specFile } = this;
    const located = locate(sourceFiles.resolver, specifier, specFile, {
      conditions: ['import', 'require'],
      isImport: true,
    });
    return located ? located.file + located.suffix : this.virtualKey(specifier, specFile);
  }

  private add({ specifier, hasFactory }: MockRequest): void {
    const { sourceFiles, specFile } = this;
    if (Object.hasOwn(sourceFiles.options.provided, specifier))
      throw new LoadError(
        `mockModule() cannot replace '${specifier}', which Tuvok provides itself.`,
        this.placeOf(specifier),
      );
    const found = (['import', 'require'] as const).flatMap(
      (how) => sourceFiles.resolver.resolve(specifier, specFile, how) ?? [],
    );
    const files = [...new Set(found)];
    if (files.length === 0 && !hasFactory) this.refuseMissing(specifier);
    const mock = new MockedModule(specifier, files, () => this.placeOf(specifier));
    for (const key of files.length > 0 ? files : [this.keyWithoutModule(specifier)]) {
      if (this.byKey.has(key))
        throw new LoadError(`This file mocks '${specifier}' twice. Keep one mockModule().`, this.placeOf(specifier));
      this.byKey.set(key, mock);
      if (isAbsolute(key) && sourceFiles.owns(key)) sourceFiles.noteNeed(specFile, key);
    }
  }

  private suggestion(specifier: string): string {
    const near = nearSpecifier(this.sourceFiles.resolver, specifier, this.specFile);
    return near ? ` Did you mean '${near}'?` : '';
  }

  private refuseMissing(specifier: string): never {
    if (!this.keyWithoutModule(specifier).startsWith('virtual:'))
      throw new LoadError(
        `'${specifier}' is no module to imitate. Give mockModule() a factory that makes all its exports.`,
        this.placeOf(specifier),
      );
    const [message, code] = notFound(this.sourceFiles.resolver, specifier, this.specFile, 'import');
    const fix =
      this.suggestion(specifier) ||
      ' For a module that has no file, give mockModule() a factory that makes all its exports.';
    throw new LoadError(message + fix, this.placeOf(specifier), code);
  }

  private placeOf(specifier: string): Place {
    const source = this.sourceFiles.read(this.specFile);
    const pattern = new RegExp(`(?<=\\(\\s*)['"\`]${escapeRegExp(specifier)}['"\`]`);
    return placeAt(this.specFile, source, source.search(pattern));
  }
}

const loadedOf = (files: string[]): object[] =>
  files.flatMap((file) => {
    const exports: unknown = file.startsWith('node:') ? nodeRequire(file) : internals._cache[file]?.exports;
    return isObject(exports) ? [exports] : [];
  });
