import { isAbsolute } from 'node:path';
import { isTypeScript } from '../../compiler/stripping/options.js';
import type { SourceFiles } from '../source-files.js';
import { EsModule } from './es-module.js';
import type { Interop, ModuleRecord } from './module-record.js';
import { BuiltinModule, NativeModule } from './native-modules.js';
import { internals } from './node-require.js';
import { CommonJsModule, type ModuleHost, JsonModule, UserModule, madeByLoader } from './user-module.js';

/** One instance of each module. */
export class Registry {
  /** Settles when every module with a top-level `await` that has been made can start. */
  ready?: unknown;
  private readonly records = new Map<string, ModuleRecord>();

  constructor(
    private readonly sourceFiles: SourceFiles,
    private readonly host: ModuleHost,
  ) {}

  known(file: string): ModuleRecord | undefined {
    return this.records.get(file);
  }

  /** `file` is a real path, `node:name` or another URL. With `own`, Tuvok loads it wherever it lies. */
  get(file: string, suffix = '', own = false): ModuleRecord {
    const known = this.records.get(file + suffix);
    if (known && !this.isEvicted(known)) return known;
    const record = this.create(file, suffix, own);
    this.records.set(file + suffix, record);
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
