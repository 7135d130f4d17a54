import {
  type Forward,
  type ModuleContext,
  type ModuleShape,
  type View,
  viewFor,
} from '../../compiler/modules/shape.js';
import { isTypeScript } from '../../compiler/stripping/options.js';
import { SourceError } from '../../compiler/syntax/source-error.js';
import { wholeWord } from '../load-error.js';
import type { CompiledFile } from '../compiled-file.js';
import { createNamespace, defineCommonJsExport, defineGetter } from './interop.js';
import type { Exports, Interop, ModuleRecord } from './module-record.js';
import { DynamicContext, type Origin, UserModule } from './user-module.js';

type Body = Generator<void> | AsyncGenerator<void>;

/** `stacks.ts` finds this function by its name, to hide the generator's frame. */
function runModuleBody(body: Body): unknown {
  return body.next();
}

const NOTHING: Exports = Object.freeze(Object.create(null));

/** A file with `import` or `export` statements. In a CommonJS package it behaves as tsc's output for one would. */
export class EsModule extends UserModule {
  override readonly shape: ModuleShape;
  /** A module with a top-level `await` can start once this has settled. */
  readonly ready: unknown;
  readonly exports: Exports;
  /** For each of the shape's `exports`. */
  getters: (() => unknown)[] = [];
  private readonly body: Body;
  private readonly slots: unknown[] = [];
  private fill!: (slots: unknown[]) => void;
  /** For each name that an `export *` gave, the objects that have it. */
  private readonly starred = new Map<string, Set<Exports>>();
  private readonly unchecked = new Set<number>();
  private hasMadeMocks = false;

  constructor(origin: Origin, compiledFile: CompiledFile) {
    super(origin);
    this.shape = compiledFile.shape!;
    this.exports = origin.interop.module ? createNamespace() : this.module.exports;
    if (!origin.interop.module && this.declaresExports)
      Object.defineProperty(this.exports, '__esModule', { value: true });
    const context: ModuleContext = Object.assign(new DynamicContext(this), {
      define: (getters: (() => unknown)[], fill: (slots: unknown[]) => void): void => {
        getters.forEach((get, index) => this.define(this.shape.exports[index], get));
        this.getters = getters;
        this.fill = fill;
      },
      nameDefault: (fn: object): void => void Object.defineProperty(fn, 'name', { value: 'default' }),
    });
    this.body = this.bodyOf(compiledFile, context)() as Body;
    this.ready = this.body.next();
  }

  /** Whether its export names are known before it runs. If not, it may assign `module.exports`. */
  get declaresExports(): boolean {
    return this.origin.interop.module || this.shape.exports.length + this.shape.forwards.length > 0;
  }

  /** Runs the statements that come before the imports: see `compiler/modules/early-statements.ts`. */
  makeMocks(): Promise<void> | void {
    this.hasMadeMocks = true;
    const step = runModuleBody(this.body);
    if (this.shape.async) return step as Promise<void>;
  }

  run(): Promise<void> | void {
    // The file is only imported, so its first `mockModule()` refuses.
    if (this.shape.mocks && !this.hasMadeMocks) return this.makeMocks();
    this.dependencies.forEach((dependency, request) => {
      if (dependency?.loaded) this.check(request);
      else this.unchecked.add(request);
    });
    const step = runModuleBody(this.body);
    if (this.shape.async) return step as Promise<void>;
  }

  override required(): unknown {
    if (!this.origin.interop.module) return super.required();
    return 'module.exports' in this.exports ? this.exports['module.exports'] : this.exports;
  }

  override view(view: View, interop: Interop): Exports {
    const replaced = !this.origin.interop.module && this.module.exports !== this.exports;
    return this.declaresExports && !replaced ? this.exports : super.view(view, interop);
  }

  override mayExportLater(name: string): boolean {
    return !this.origin.interop.module && super.mayExportLater(name);
  }

  override mayExportType(name: string): boolean {
    if (!isTypeScript(this.file)) return true;
    return new RegExp(`${wholeWord(name)}|\\bexport\\s*(?:type\\s*)?\\*`).test(this.origin.source);
  }

  override connect(request: number): void {
    this.shape.slots.forEach((slot, index) => {
      if (slot.request === request) this.slots[index] = this.viewOf(request, slot.view);
    });
    this.fill(this.slots);
    for (const forward of this.shape.forwards) if (forward.request === request) this.forward(forward);
  }

  /** For when a dependency shows its importers another object than before. */
  reconnect(request: number): void {
    for (const name of Object.keys(this.viewOf(request, 'named'))) this.starred.delete(name);
    this.connect(request);
  }

  override finish(): void {
    for (const request of this.unchecked) this.check(request);
    if (this.origin.interop.module) this.seal();
    super.finish();
  }

  private viewOf(request: number, view: View): Exports {
    const { values, maybeTypes } = this.shape.requests[request];
    return this.dependencies[request]?.view(view, this.origin.interop, [...values, ...maybeTypes]) ?? NOTHING;
  }

  private define(name: string, get: () => unknown): void {
    (this.origin.interop.module ? defineGetter : defineCommonJsExport)(this.exports, name, get);
  }

  private forward({ request, name, alias }: Forward): void {
    const source = this.viewOf(request, viewFor(name));
    if (alias === undefined) return this.forwardAll(source);
    if (name === null) this.define(alias, () => source);
    else if (name in source || this.dependencies[request]?.mayExportLater(name)) this.define(alias, () => source[name]);
  }

  private forwardAll(source: Exports): void {
    const own = new Set([
      'default',
      '__esModule',
      ...this.shape.exports,
      ...this.shape.forwards.map(({ alias }) => alias),
    ]);
    for (const name of Object.keys(source)) {
      if (own.has(name) || this.starred.get(name)?.add(source)) continue;
      this.starred.set(name, new Set([source]));
      this.define(name, () => source[name]);
    }
  }

  /** Makes the namespace look like Node's: sorted, and without names on which two `export *` disagree. */
  private seal(): void {
    const { exports } = this;
    for (const name of this.shape.forwards.length > 0 ? Object.keys(exports).sort() : []) {
      const descriptor = Object.getOwnPropertyDescriptor(exports, name)!;
      const sources = [...(this.starred.get(name) ?? [])];
      const ambiguous = sources.length > 1 && new Set(sources.map((source) => peek(source, name))).size > 1;
      delete exports[name];
      if (!ambiguous) Object.defineProperty(exports, name, descriptor);
    }
    if ('default' in exports && !('__esModule' in exports))
      Object.defineProperty(exports, '__esModule', { value: true });
  }

  private check(request: number): void {
    const dependency = this.dependencies[request];
    if (!dependency) return;
    const { specifier, values, maybeTypes } = this.shape.requests[request];
    const lacks = (name: string): boolean => {
      const view = this.viewOf(request, viewFor(name));
      return !(name in view) && view[name] === undefined && !dependency.mayExportLater(name);
    };
    const missing = values.find(lacks) ?? maybeTypes.find((name) => lacks(name) && !dependency.mayExportType(name));
    if (missing === undefined) return;
    const message = `The module '${specifier}' has no export named '${missing}'.${this.advice(dependency, missing)}`;
    throw new SourceError(message, this.placeOf(specifier, missing));
  }

  private advice(dependency: ModuleRecord, missing: string): string {
    if (dependency instanceof EsModule && dependency.starred.has(missing))
      return ' It has that name from more than one `export *`: export the one that is meant by name.';
    const names = Object.keys(dependency.view('namespace', this.origin.interop));
    if (names.length === 0) return ' It exports no values.';
    const likeness = (name: string): number =>
      Number(name.slice(0, 3).toLowerCase() === missing.slice(0, 3).toLowerCase());
    const shown = names.sort((a, b) => likeness(b) - likeness(a)).slice(0, 8);
    return ` It exports ${shown.join(', ')}${names.length > shown.length ? ` and ${names.length - shown.length} more` : ''}.`;
  }
}

/** In a cycle, a binding may not be initialised yet. */
function peek(source: Exports, name: string): unknown {
  try {
    return source[name];
  } catch {
    return undefined;
  }
}
