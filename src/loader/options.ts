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
