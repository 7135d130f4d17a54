import type { ModuleShape, View } from '../../compiler/modules/shape.js';

export type Exports = Record<string, unknown>;

/** How the importing file expects CommonJS to look. */
export interface Interop {
  /**
   * The importer is an ES module. As in Node, its named imports of built-in modules do not see later changes to them.
   */
  module: boolean;
  /** Its default import is `module.exports` even where that has `__esModule`, as in Node. */
  nodeDefault: boolean;
}

/** How Tuvok itself imports a file. */
export const AS_MODULE: Interop = { module: true, nodeDefault: false };

/** A module of any kind, in one loader. */
export abstract class ModuleRecord {
  /** `walking` lasts until every module in its cycle, if it is in one, has been started. */
  status: 'new' | 'linked' | 'walking' | 'started' = 'new';
  /** One for each request of the `shape`. It is `undefined` for a request of types only. */
  dependencies: (ModuleRecord | undefined)[] = [];
  /** What its eager `import.meta.glob()` calls match. As under Vite, they run before its imports. */
  globbed?: ModuleRecord[];
  /** Set while the module, or one that it imports, is at a top-level `await`. */
  pending?: Promise<void>;
  failure?: { error: unknown };
  /** The module through which its cycle was entered. It has loaded only when that one has. */
  cycleRoot: ModuleRecord = this;
  readonly shape?: ModuleShape;

  /** `file` is a path, or the name of a module that has none. */
  constructor(readonly file: string) {}

  /** Runs the module's own code. */
  abstract run(): Promise<void> | void;

  /** What `require` gives. */
  abstract required(): unknown;

  /** What an importer reads `names` from. */
  abstract view(view: View, interop: Interop, names?: readonly string[]): Exports;

  /** Makes this the module's `module.exports`, if it is CommonJS. */
  replaceExports(_value: unknown): void {}

  /** Whether a name that it lacks may yet be assigned. */
  mayExportLater(_name: string): boolean {
    return false;
  }

  /** Whether a name that it lacks may be a type. */
  mayExportType(_name: string): boolean {
    return true;
  }

  /** Called before the first dependency runs. */
  enter(): void {}

  /** Called when a dependency has run, or is found to be in a cycle with this module. */
  connect(_request: number): void {}

  /** Called when it and all of its cycle have run. */
  finish(): void {}

  fail(error: unknown): void {
    this.failure ??= { error };
  }

  /** All that must run before it. */
  get imported(): (ModuleRecord | undefined)[] {
    return this.globbed ? [...this.globbed, ...this.dependencies] : this.dependencies;
  }

  get loaded(): boolean {
    return this.status === 'started' && !this.cycleRoot.pending;
  }
}
