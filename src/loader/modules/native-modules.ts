import Module from 'node:module';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { types } from 'node:util';
import type { View } from '../../compiler/modules/shape.js';
import { loaderAccess } from '../../core/modules.js';
import { onBehalfOf } from '../../core/own-work.js';
import type { Place } from '../../core/site.js';
import { wholeWord } from '../load-error.js';
import { readSource } from '../read.js';
import { isAsset } from './assets.js';
import { behindNamespace, createNamespace, viewOfCommonJs } from './interop.js';
import { type Exports, type Interop, ModuleRecord } from './module-record.js';
import { internals, loadPackage, nodeRequire } from './node-require.js';
import { overlaid } from './overlays.js';

export const assignsExport = (source: string, name: string): boolean =>
  new RegExp(`\\bexports\\s*(?:\\.|\\[['"]|,\\s*['"])${wholeWord(name)}`).test(source);

/** A module whose exports are at hand. */
export class ProvidedModule extends ModuleRecord {
  override status: ModuleRecord['status'] = 'started';

  constructor(
    name: string,
    private readonly exports: object,
  ) {
    super(name);
  }

  run(): void {}

  required(): unknown {
    return this.exports;
  }

  view(): Exports {
    return this.exports as Exports;
  }
}

const copies = new Map<string, Exports>();

function followSyncRequests(): void {
  const sync = Module.syncBuiltinESMExports;
  Module.syncBuiltinESMExports = (): void => {
    sync();
    for (const copy of copies.values())
      for (const name in copy) if (name !== 'default') copy[name] = (copy.default as Exports)[name];
  };
}

/** One of Node's own modules. */
export class BuiltinModule extends ModuleRecord {
  run(): void {}

  required(): Exports {
    return nodeRequire(this.file) as Exports;
  }

  view(view: View, interop: Interop, names: readonly string[] = []): Exports {
    const exports = this.required();
    if (!interop.module) return viewOfCommonJs(exports, view, interop);
    if (copies.size === 0) followSyncRequests();
    const copy = copies.get(this.file) ?? Object.assign(createNamespace(), { default: exports });
    copies.set(this.file, copy);
    behindNamespace.set(copy, exports);
    // Only what is asked for is copied, since reading some members loads more of Node.
    for (const name of view === 'namespace' ? Object.keys(exports) : names)
      if (!(name in copy) && name in exports) copy[name] = onBehalfOf('user', () => exports[name]);
    return copy;
  }
}

/**
 * The codes with which `require` refuses an ES module that only `import()` can load, or that is being imported right
 * now.
 */
const NEEDS_IMPORT = /^ERR_(?:REQUIRE_(?:ASYNC_MODULE|ESM|ESM_RACE_CONDITION|CYCLE_MODULE)|INTERNAL_ASSERTION)$/;

/** Node links a package's ES modules itself, so no stand-in can take the place of a style sheet that they import. */
function adviseOnAsset(error: unknown): void {
  if (!types.isNativeError(error) || (error as NodeJS.ErrnoException).code !== 'ERR_UNKNOWN_FILE_EXTENSION') return;
  const file = /^Unknown file extension "[^"]*" for (.*)$/.exec(error.message)?.[1];
  if (!file || !isAsset(file)) return;
  const message =
    `A package imports ${file}, which Node cannot load. ` +
    'Give the package an `alias` to its CommonJS build or to a stand-in, or replace it with mockModule() and a factory.';
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
}

/** A module that Node loads itself: with `require` where it can, since that keeps its importers synchronous. */
export class NativeModule extends ModuleRecord {
  importedAt?: () => Place;
  private value: unknown;

  /** `file` may also be a URL. */
  constructor(
    file: string,
    private readonly isModule: () => boolean,
  ) {
    super(file);
  }

  run(): Promise<void> | void {
    if (!isAbsolute(this.file)) return this.import(this.file);
    try {
      this.value = loadPackage(this.file);
      // An ES module that exports the name `module.exports` gives `require` that value, so it is imported for its
      // namespace.
      if (types.isModuleNamespaceObject(this.value) || /\.(?:json|node)$/.test(this.file) || !this.isModule()) return;
    } catch (error) {
      if (!NEEDS_IMPORT.test(String((error as NodeJS.ErrnoException | undefined)?.code))) throw error;
    }
    return this.import(pathToFileURL(this.file).href);
  }

  required(): unknown {
    return this.value;
  }

  /** Takes what `require` has loaded. An ES module that gives `require` another value is left for `run()`. */
  adoptRequired(): void {
    const exports: unknown = internals._cache[this.file]?.exports;
    if (exports === undefined || (!types.isModuleNamespaceObject(exports) && this.isModule())) return;
    this.value = exports;
    this.status = 'started';
  }

  override replaceExports(value: unknown): void {
    const entry = internals._cache[this.file];
    if (entry) entry.exports = value;
    this.value = value;
  }

  view(view: View, interop: Interop): Exports {
    const { value } = this;
    if (
      types.isModuleNamespaceObject(value) &&
      ('default' in (value as Exports) || this.isModule() || view !== 'default')
    )
      return overlaid(value as Exports);
    return viewOfCommonJs(value, view, interop);
  }

  override mayExportLater(name: string): boolean {
    return (
      !types.isModuleNamespaceObject(this.value) &&
      /\.c?js$/.test(this.file) &&
      assignsExport(readSource(this.file), name)
    );
  }

  /**
   * Adds the place of the user's import to the error, since the stack of a failing package has none of the user's
   * lines.
   */
  override fail(error: unknown): void {
    super.fail(error);
    adviseOnAsset(error);
    if (types.isNativeError(error) && !('place' in error) && this.importedAt)
      Reflect.defineProperty(error, 'place', { value: this.importedAt(), configurable: true });
  }

  private async import(url: string): Promise<void> {
    const end = loaderAccess.keepGlobalChanges?.();
    this.value = await import(url).finally(end);
  }
}
