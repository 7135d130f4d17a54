// What Tuvok's own loader offers the extensions. Under another runner there is none of it.
import { shared } from './shared.js';

/** A variable of a module. There is one such object for each. */
export interface Variable {
  get(): unknown;
  set(value: unknown): void;
}

/** A place that holds a value. */
export type Slot = Variable | { owner: object; key: string | symbol };

export interface LoadedModule {
  /** Its namespace or, for CommonJS, its `module.exports`. */
  exports: object;
  /** `default`, where a namespace was given and that is `module.exports`, which is a function. */
  extraKeys: string[];
  /** Where an export is held. `undefined` if that is a plain property of `exports`. */
  slotOf(key: string): Slot | undefined;
}

export interface MockExports {
  /** What `import` gives. */
  exports: object;
  /** What `require` gives. */
  required(): unknown;
  /** It is called at once, and its promise holds up the file's imports. */
  fill?(): Promise<void> | void;
  /** A file imports this name, which `exports` lacks. */
  addMissing?(name: string): void;
}

/** A module that the spec file which is loading has asked to replace. */
export interface ModuleToMock {
  specFile: string;
  /** The real module's exports, if they can be told without running it. */
  names: string[] | undefined;
  /** `module.exports` is its default import. */
  isCommonJs: boolean;
  /** Whether it is one of the project's, and so this file has an instance of its own. */
  isOwn: boolean;
  /** For a specifier that leads to no file: why, unless some code has imported it all the same. */
  whyUnused(): string | undefined;
  /** The real module's namespace, or a promise of it if it has a top-level `await`. */
  loadReal(): object;
  /**
   * Once the file has loaded, calls back with real exports that others have: Node's, a package's, or those behind a
   * barrel.
   */
  whenOthersHaveIt(listener: (real: object) => void): void;
  provide(mock: MockExports): void;
}

export interface Modules {
  /** For a module's namespace, or its `module.exports`. */
  moduleOf(object: object): LoadedModule | undefined;
  /** The exports that have this value, and the variables that hold copies of them. With `key`, those of that name. */
  slotsHolding(value: Function, key?: string): Slot[];
  toMock(specifier: string): ModuleToMock | undefined;
  /** Keeps a file's module, and all that it imports, for later spec files. Gives whether they will have it. */
  keep(file: string): boolean;
  /** What the file's top level does ends with the spec file, so the next one that imports it must run it again. */
  runAgain(file: string): void;
}

interface Access {
  modules?: Modules;
  /**
   * While globals are restored after each file: what changes in them until the returned function is called will stay.
   * That is for code which will not run again, such as a package's.
   */
  keepGlobalChanges?(): () => void;
  /** Whether a patch holds a property now. */
  isPatched?(owner: object, key: string | symbol): boolean;
}

/** Each `import.meta.env`. Like `process.env`, it may be given any name. */
export const metaEnvs = shared('meta envs', () => new WeakSet<object>());

export const loaderAccess = shared<Access>('loader access', () => ({}));
