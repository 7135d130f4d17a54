import Module from 'node:module';
import { dirname } from 'node:path';
import type { Assignable, GlobArguments, View } from '../../compiler/modules/shape.js';
import type { Place } from '../../core/site.js';
import { parseJson } from '../json.js';
import { findImport } from '../load-error.js';
import type { Condition } from '../resolving/resolver.js';
import type { CompiledFile } from '../compiled-file.js';
import { viewOfCommonJs } from './interop.js';
import { type Exports, type Interop, ModuleRecord } from './module-record.js';
import { assignsExport } from './native-modules.js';
import { internals } from './node-require.js';

/** What a user's module needs from its loader. */
export interface ModuleHost {
  /** The module that a specifier stands for. With `typesSuffice`, none if there are only declarations. */
  find(specifier: string, importer: UserModule, how: Condition, typesSuffice?: boolean): ModuleRecord | undefined;
  /** The modules that an eager `import.meta.glob()` matches. */
  findGlobbed(args: GlobArguments, importer: UserModule): ModuleRecord[];
  import(specifier: string, importer: UserModule): Promise<Exports>;
  createRequire(importer: UserModule): NodeJS.Require;
  createMeta(importer: UserModule): object;
  importEarly(importer: UserModule, requests: number[]): void;
}

export interface Origin {
  file: string;
  /** `?…` or `#…` after the file's name, which asks for an instance of its own. */
  suffix: string;
  source: string;
  interop: Interop;
  host: ModuleHost;
}

/** The entries of `require.cache` that a loader made. */
export const madeByLoader = new WeakSet<object>();

/** A module that Tuvok reads itself. Unless it is an ES module, it is in `require.cache` once it starts. */
export abstract class UserModule extends ModuleRecord {
  /** What a patch may assign in it, once its code has said so. */
  assignable?: () => Assignable;
  private entry?: NodeJS.Module;
  private parent?: NodeJS.Module;

  constructor(readonly origin: Origin) {
    super(origin.file);
  }

  get module(): NodeJS.Module {
    if (this.entry) return this.entry;
    const paths = internals._nodeModulePaths(dirname(this.file));
    madeByLoader.add((this.entry = Object.assign(new Module(this.file), { filename: this.file, paths })));
    return this.entry;
  }

  get livesInRequireCache(): boolean {
    return !this.origin.interop.module && !this.origin.suffix;
  }

  /** As in Node, the first to require a file is its `module.parent`, and each has it among its `children`. */
  noteRequiredBy(parent: NodeJS.Module): void {
    if (this.origin.interop.module) return;
    const { module } = this;
    if (parent.children?.includes(module) === false) parent.children.push(module);
    // A module that already has children was loaded first, and is being required again by a cycle.
    if (this.parent || this.status !== 'new' || module.children.length > 0) return;
    this.parent = parent;
    Object.defineProperty(module, 'parent', { value: parent, writable: true, configurable: true });
  }

  placeOf(specifier: string, name?: string): Place {
    return findImport(this.file, this.origin.source, specifier, name) ?? { file: this.file, line: 1, column: 1 };
  }

  override enter(): void {
    if (this.livesInRequireCache) internals._cache[this.file] = this.module;
  }

  override finish(): void {
    if (this.entry) this.entry.loaded = true;
  }

  override fail(error: unknown): void {
    super.fail(error);
    if (this.entry && internals._cache[this.file] === this.entry) delete internals._cache[this.file];
  }

  required(): unknown {
    return this.module.exports;
  }

  override replaceExports(value: unknown): void {
    this.module.exports = value;
  }

  view(view: View, interop: Interop): Exports {
    return viewOfCommonJs(this.module.exports, view, interop);
  }

  override mayExportLater(name: string): boolean {
    return assignsExport(this.origin.source, name);
  }

  /** The body of the compiled code, with `context` and CommonJS's variables in its scope. */
  protected bodyOf(compiledFile: CompiledFile, context: object): () => unknown {
    const { host, interop } = this.origin;
    const withScope = compiledFile.instantiate();
    if (withScope.length === 1) return withScope(context).bind(undefined);
    const { module, file } = this;
    const body = withScope(context, module.exports, host.createRequire(this), module, file, dirname(file));
    return body.bind(interop.module ? undefined : module.exports);
  }
}

/** What `import()` and `import.meta` become, and how compiled code tells the loader of its variables. */
export class DynamicContext {
  #meta?: object;
  readonly #importer: UserModule;

  constructor(importer: UserModule) {
    this.#importer = importer;
  }

  async import(specifier: unknown): Promise<Exports> {
    return this.#importer.origin.host.import(`${specifier}`, this.#importer);
  }

  share(assignable: () => Assignable): void {
    this.#importer.assignable = assignable;
  }

  importEarly(requests: number[]): void {
    this.#importer.origin.host.importEarly(this.#importer, requests);
  }

  get meta(): object {
    return (this.#meta ??= this.#importer.origin.host.createMeta(this.#importer));
  }
}

/** A file with no `import` or `export` statement. */
export class CommonJsModule extends UserModule {
  constructor(
    origin: Origin,
    private readonly compiledFile: CompiledFile,
  ) {
    super(origin);
  }

  run(): void {
    this.bodyOf(this.compiledFile, new DynamicContext(this))();
  }
}

export class JsonModule extends UserModule {
  run(): void {
    this.module.exports = parseJson(this.origin.source, this.file);
  }

  override view(view: View, interop: Interop): Exports {
    return super.view(view, { ...interop, nodeDefault: true });
  }
}
