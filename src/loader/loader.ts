import { resolve } from 'node:path';
import { SourceFiles } from './source-files.js';
import { realPath } from './disk.js';
import type { LoaderOptions } from './options.js';
import { ModuleSystem } from './modules/module-system.js';

export type { LoaderOptions };

export interface Loader {
  /**
   * If compiling, resolving or linking fails, the error has a `place` in the user's source and none of Tuvok's frames.
   */
  load(file: string): Promise<Record<string, unknown>>;
  /** Every user file that `file` reached, transitively, also after a failed load, and the tsconfigs used. */
  dependenciesOf(file: string): string[];
  /** Writes the caches. Call it before the process ends. */
  flush(): void;
  /** What has been compiled, for coverage. */
  readonly sourceFiles: SourceFiles;
}

export function createLoader(options: LoaderOptions): Loader {
  const sourceFiles = new SourceFiles(options);
  const modules = new ModuleSystem(sourceFiles);
  const identify = (file: string): string => {
    const path = resolve(options.root, file);
    // Files are identified by their real path. A spec keeps the given path if it is a link to a file that is no spec.
    if (options.sources?.has(path)) return path;
    const real = realPath(path);
    return real === path || options.isSpec(real) || !options.isSpec(path) ? real : path;
  };
  return {
    load: (file) => modules.load(identify(file)),
    dependenciesOf: (file) => sourceFiles.neededBy(identify(file)),
    flush: () => sourceFiles.flush(),
    sourceFiles,
  };
}
