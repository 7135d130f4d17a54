import type { View } from '../../compiler/modules/shape.js';
import type { Exports, Interop } from './module-record.js';
import { overlaid } from './overlays.js';

/** For the namespace that an importer gets of CommonJS, the `module.exports` behind it. */
export const behindNamespace = new WeakMap<object, object>();

export function createNamespace(): Exports {
  return Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } });
}

export function defineGetter(target: object, name: string, get: () => unknown): void {
  Object.defineProperty(target, name, { get, enumerable: true, configurable: true });
}

/** Like a property of tsc's CommonJS output: `undefined` until it is initialised, and open to assignment. */
export function defineCommonJsExport(target: object, name: string, read: () => unknown): void {
  const open = { enumerable: true, configurable: true };
  Object.defineProperty(target, name, {
    ...open,
    get() {
      try {
        return read();
      } catch {
        return undefined;
      }
    },
    set(value: unknown) {
      Object.defineProperty(target, name, { ...open, writable: true, value });
    },
  });
}

const namespaces = [new WeakMap<object, Exports>(), new WeakMap<object, Exports>()];

function namespaceOf(exports: Exports, defaults: Exports): Exports {
  const known = namespaces[Number(defaults === exports)];
  const namespace = known.get(exports) ?? createNamespace();
  known.set(exports, namespace);
  behindNamespace.set(namespace, exports);
  for (const name of [...Object.keys(exports), 'default'].sort())
    if (!(name in namespace)) defineGetter(namespace, name, () => (name === 'default' ? defaults : exports)[name]);
  return namespace;
}

const openNamespaces = new WeakMap<object, Exports>();

/**
 * The value of `import * as x` in a file that tsc would compile to CommonJS. It serves both settings of
 * `esModuleInterop`: it can be called like `module.exports`, and it also has a `default`.
 */
function openNamespaceOf(exports: Exports): Exports {
  if (!openNamespaces.has(exports)) {
    const get = (_: Exports, key: string): unknown => (key === 'default' && !(key in exports) ? exports : exports[key]);
    openNamespaces.set(exports, new Proxy(exports, { get }));
    behindNamespace.set(openNamespaces.get(exports)!, exports);
  }
  return openNamespaces.get(exports)!;
}

/** `module.exports` as an importer sees it. */
export function viewOfCommonJs(given: unknown, view: View, interop: Interop): Exports {
  const value = overlaid(given);
  const exports = Object(value) as Exports;
  if (view === 'named') return exports;
  const compiledFromEsm = !interop.nodeDefault && Boolean(exports.__esModule);
  const defaults = compiledFromEsm && 'default' in exports ? exports : { default: value };
  if (view === 'default') return defaults;
  if (interop.module || exports !== value) return namespaceOf(exports, defaults);
  return compiledFromEsm ? exports : openNamespaceOf(exports);
}
