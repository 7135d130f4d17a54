import type { InstrumentOptions } from '../compiler/options.js';

export interface Alias {
  /** A specifier, which also matches what begins with it and `/`; or a regular expression. */
  find: string | { source: string; flags: string };
  /** A package or a path. A relative path begins at the project's root. */
  replacement: string;
}

/** What a bundler would know of the project. */
export interface BundlerSettings {
  alias: readonly Alias[];
  /** The code that takes the place of each global name. */
  define: Readonly<Record<string, string>>;
  /** The names of the variables that the configuration sets. */
  configuredVariables: readonly string[];
  hasDom: boolean;
}

export interface LoaderOptions {
  /** The project's folder. */
  root: string;
  cache: boolean;
  /** Levels never apply under the runner. */
  compile: Pick<InstrumentOptions, 'explain' | 'inspect'>;
  isSpec(file: string): boolean;
  /** Modules given by name, to `import` and `require` alike, without being resolved. */
  provided: Record<string, object>;
  /** Text to use in place of the disk's. It may be added to later, and the file need not exist. */
  sources?: ReadonlyMap<string, string>;
  coverage?: boolean;
  bundler?: BundlerSettings;
  /** Ends the whole run as a wrong call, for a fault in the project's settings that only loading brings to light. */
  refuseRun?(message: string): void;
}
