import type { InstrumentOptions } from '../compiler/options.js';

export interface LoaderOptions {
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
}

export interface Loader {
  /** A failure to compile, resolve or link is an error with a `place` in the user's source, and no stack of ours. */
  load(file: string): Promise<Record<string, unknown>>;
  /** Every user file that `file` reached, transitively, also after a failed load, and the tsconfigs used. */
  dependenciesOf(file: string): string[];
  /** Writes the caches. Call it before the process ends. */
  flush(): void;
}

export function createLoader(_options: LoaderOptions): Loader {
  throw new Error('The loader is not built yet.');
}
