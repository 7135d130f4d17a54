// Finds the places that hold a module's exports, for `patch()`. Nothing here runs until something is patched.
import type { Setter } from '../../compiler/modules/shape.js';
import type { LoadedModule, Slot, Variable } from '../../core/modules.js';
import { attempt, isObject } from '../../core/values.js';
import { EsModule } from './es-module.js';
import { behindNamespace } from './interop.js';
import type { Exports, ModuleRecord } from './module-record.js';
import { NativeModule } from './native-modules.js';
import { createOverlay, isLocked, overlaid } from './overlays.js';
import type { Registry } from './registry.js';
import { UserModule } from './user-module.js';

interface Variables {
  exports: Map<string, Variable>;
  copies: [key: string, Variable][];
  /** `module.exports`. */
  whole: Variable;
}

/** A variable may not be initialised yet. */
const variable = (read: () => unknown, set: Setter): Variable => ({ get: () => attempt(read), set });
const declaresExports = (record: ModuleRecord | undefined): record is EsModule =>
  record instanceof EsModule && record.declaresExports;

/** What `require` gives, for a module that has run and has no variables for its exports. */
function plainExportsOf(record: ModuleRecord): object | undefined {
  const isPlain =
    record.status === 'started' &&
    (record instanceof NativeModule || record instanceof UserModule) &&
    !declaresExports(record);
  const exports = isPlain ? record.required() : undefined;
  return isObject(exports) ? exports : undefined;
}

export class ExportSlots {
  private readonly known = new WeakMap<ModuleRecord, Variables>();

  constructor(private readonly registry: Registry) {}

  moduleOf(given: object): LoadedModule | undefined {
    const behind = behindNamespace.get(given);
    const object = behind ?? given;
    for (const record of this.registry.all()) {
      if (declaresExports(record) && record.exports === object)
        return { exports: object, extraKeys: [], slotOf: (key) => this.slotOf(record, key) };
      const exports = plainExportsOf(record);
      if (!exports || (exports !== object && overlaid(exports) !== object)) continue;
      const isWhole = behind !== undefined && (given as Exports).default === object;
      const slotOf = (key: string): Slot | undefined =>
        isWhole && key === 'default' ? this.variablesOf(record).whole : undefined;
      return { exports: this.unlocked(record, exports), extraKeys: isWhole ? ['default'] : [], slotOf };
    }
    // One of Node's modules.
    return behind && { exports: behind, extraKeys: [], slotOf: () => undefined };
  }

  slotsHolding(value: Function, key?: string): Slot[] {
    const slots: Slot[] = [];
    const isWanted = (name: string): boolean => key === undefined || name === key || (name === '' && key === 'default');
    for (const record of this.registry.all()) {
      if (record.status === 'new') continue;
      const { exports, copies, whole } = this.variablesOf(record);
      const named = key === undefined ? [...exports.values()] : [exports.get(key)];
      for (const each of [...named, ...copies.map(([name, copy]) => isWanted(name) && copy)])
        if (each && each.get() === value) slots.push(each);
      const plain = plainExportsOf(record);
      if (plain === value && isWanted('')) slots.push(whole);
      else if (plain) slots.push(...this.propertiesHolding(record, plain, value, key));
    }
    return slots;
  }

  private propertiesHolding(record: ModuleRecord, exports: object, value: Function, key: string | undefined): Slot[] {
    const shown = overlaid(exports);
    // Some packages load a part of themselves when its getter is read, so only likely ones are.
    const isRead = (name: string): boolean => name === key || name === value.name || name === 'default';
    const holds = (name: string): boolean => {
      const descriptor = Object.getOwnPropertyDescriptor(shown, name);
      return (descriptor?.get && isRead(name) ? attempt(() => Reflect.get(shown, name)) : descriptor?.value) === value;
    };
    return (key === undefined ? Object.keys(shown) : [key])
      .filter(holds)
      .map((name) => ({ owner: this.unlocked(record, exports), key: name }));
  }

  /** Follows re-exports to the module that declares the name. */
  private slotOf(record: ModuleRecord | undefined, key: string, seen = new Set<ModuleRecord>()): Slot | undefined {
    if (!record || seen.has(record)) return undefined;
    if (!declaresExports(record)) return this.slotInPlain(record, key);
    // In CommonJS, code may have assigned the export.
    if (!Object.getOwnPropertyDescriptor(record.exports, key)?.get) return undefined;
    if (record.shape.exports.includes(key)) return this.variablesOf(record).exports.get(key);
    const { forwards } = record.shape;
    const named = forwards.find(({ alias }) => alias === key);
    if (named) return named.name === null ? undefined : this.slotOf(record.dependencies[named.request], named.name);
    seen.add(record);
    return forwards.flatMap(
      ({ alias, request }) => (alias === undefined && this.slotOf(record.dependencies[request], key, seen)) || [],
    )[0];
  }

  private slotInPlain(record: ModuleRecord, key: string): Slot | undefined {
    const exports =
      plainExportsOf(record) ?? (record.file.startsWith('node:') ? (record.required() as object) : undefined);
    if (!exports) return undefined;
    if (key in exports) return { owner: plainExportsOf(record) ? this.unlocked(record, exports) : exports, key };
    return key === 'default' && plainExportsOf(record) ? this.variablesOf(record).whole : undefined;
  }

  private unlocked(record: ModuleRecord, exports: object): object {
    if (overlaid(exports) !== exports || !isLocked(exports)) return overlaid(exports);
    createOverlay(exports);
    this.reconnectImportersOf(record);
    for (const importer of this.registry.all(true))
      for (const [, copy] of this.variablesOf(importer).copies) if (copy.get() === exports) copy.set(overlaid(exports));
    return overlaid(exports);
  }

  private reconnectImportersOf(record: ModuleRecord): void {
    for (const importer of this.registry.all(true))
      if (importer instanceof EsModule && importer.status !== 'new')
        importer.dependencies.forEach((dependency, request) => dependency === record && importer.reconnect(request));
  }

  private variablesOf(record: ModuleRecord): Variables {
    const known = this.known.get(record);
    if (known) return known;
    const { exports = [], copies = [] } = (record instanceof UserModule && record.assignable?.()) || {};
    const variables: Variables = {
      exports: new Map(
        exports.flatMap((set, at) =>
          set && record instanceof EsModule ? [[record.shape.exports[at], variable(record.getters[at], set)]] : [],
        ),
      ),
      copies: copies.map(([key, get, set]) => [key, variable(get, set)]),
      whole: variable(
        () => record.required(),
        (value) => (record.replaceExports(value), this.reconnectImportersOf(record)),
      ),
    };
    // A CommonJS file tells of its variables at its end.
    if (record.status === 'started' || record instanceof EsModule) this.known.set(record, variables);
    return variables;
  }
}
