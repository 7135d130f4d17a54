import { isAbsolute } from 'node:path';
import { isTypeScript } from '../../compiler/stripping/options.js';
import { onBehalfOf } from '../../core/own-work.js';
import type { SourceFiles } from '../source-files.js';
import { EsModule } from './es-module.js';
import type { Interop, ModuleRecord } from './module-record.js';
import { BuiltinModule, NativeModule } from './native-modules.js';
import { internals } from './node-require.js';
import { CommonJsModule, type ModuleHost, JsonModule, UserModule, madeByLoader } from './user-module.js';

/** One instance of each module. Those of the project can be set aside for fresh ones. */
export class Registry {
  /** Settles when every module with a top-level `await` that has been made can start. */
  ready?: unknown;
  private readonly ofNode = new Map<string, ModuleRecord>();
  private ofProject = new Map<string, UserModule>();
  private setAside: Map<string, UserModule> | undefined;
  /** They serve every spec file. */
  readonly kept = new Set<ModuleRecord>();

  constructor(
    private readonly sourceFiles: SourceFiles,
    private readonly host: ModuleHost,
  ) {}

  known(file: string): ModuleRecord | undefined {
    return this.ofProject.get(file) ?? this.ofNode.get(file);
  }

  all(withThoseSetAside = false): ModuleRecord[] {
    return [
      ...this.ofProject.values(),
      ...this.ofNode.values(),
      ...((withThoseSetAside && this.setAside?.values()) || []),
    ];
  }

  /** A package that `require` has loaded needs a record only so that a patch can find it. */
  noteRequired(file: string): void {
    const record = this.ofNode.has(file) ? undefined : onBehalfOf('tuvok', () => this.get(file));
    if (record instanceof NativeModule) record.adoptRequired();
  }

  get isFresh(): boolean {
    return this.setAside !== undefined;
  }

  isKept(file: string): boolean {
    return this.kept.has(this.ofProject.get(file)!);
  }

  keep(file: string): void {
    const record = this.ofProject.get(file);
    if (record) this.kept.add(record);
  }

  /** The next import of such a file runs it anew. */
  forget(isOver: (file: string) => boolean): void {
    this.switchTo(new Map([...this.ofProject].filter(([, record]) => this.kept.has(record) || !isOver(record.file))));
  }

  /** From now on each of the project's modules is run anew, unless it is kept and `mayStay`. */
  beginFresh(mayStay: (file: string) => boolean): void {
    const earlier = (this.setAside = this.ofProject);
    this.switchTo(new Map([...earlier].filter(([, record]) => this.kept.has(record) && mayStay(record.file))));
  }

  endFresh(): void {
    const earlier = this.setAside!;
    for (const [key, record] of this.ofProject) if (this.kept.has(record)) earlier.set(key, record);
    this.switchTo(earlier);
    this.setAside = undefined;
  }

  private switchTo(records: Map<string, UserModule>): void {
    const cache = internals._cache;
    for (const { file, livesInRequireCache } of this.ofProject.values()) if (livesInRequireCache) delete cache[file];
    this.ofProject = records;
    for (const record of records.values()) if (record.status === 'started' && !record.failure) record.enter();
  }

  /** `file` is a real path, `node:name` or another URL. With `own`, Tuvok loads it wherever it lies. */
  get(file: string, suffix = '', own = false): ModuleRecord {
    const known = this.known(file + suffix);
    if (known && !this.isEvicted(known)) return known;
    const record = this.create(file, suffix, own);
    this.ofProject.delete(file + suffix);
    if (record instanceof UserModule) this.ofProject.set(file + suffix, record);
    else this.ofNode.set(file + suffix, record);
    return record;
  }

  /** As in Node, deleting or replacing a CommonJS file in `require.cache` decides what the next `require` gives. */
  private isEvicted(record: ModuleRecord): boolean {
    if (record.status !== 'started') return false;
    const entry = internals._cache[record.file];
    if (record instanceof UserModule) return record.livesInRequireCache && !madeByLoader.has(entry!);
    return record instanceof NativeModule && !record.pending && entry?.exports !== record.required();
  }

  private create(file: string, suffix: string, own: boolean): ModuleRecord {
    const { sourceFiles, host } = this;
    if (file.startsWith('node:')) return new BuiltinModule(file);
    const entry = suffix ? undefined : internals._cache[file];
    if (!own && (!isAbsolute(file) || !sourceFiles.owns(file) || (entry && !madeByLoader.has(entry))))
      return new NativeModule(
        file,
        () => !isAbsolute(file) || (!sourceFiles.owns(file) && sourceFiles.resolver.packages.isModule(file)),
      );

    const source = sourceFiles.read(file);
    if (file.endsWith('.json'))
      return new JsonModule({ file, suffix, source, host, interop: { module: false, nodeDefault: true } });
    const compiledFile = sourceFiles.compile(file, source);
    const origin = { file, suffix, source, host, interop: this.interopOf(file, compiledFile.options.module) };
    if (!compiledFile.shape) return new CommonJsModule(origin, compiledFile);
    const record = new EsModule(origin, compiledFile);
    if (compiledFile.shape.async) this.ready = record.ready;
    return record;
  }

  private interopOf(file: string, module: boolean): Interop {
    const setting = this.sourceFiles.resolver.tsconfigs.for(file)?.module;
    return { module, nodeDefault: module && (setting ? setting.startsWith('node') : !isTypeScript(file)) };
  }
}
