import { resolve } from 'node:path';
import type { Modules } from '../core/modules.js';
import { SourceFiles } from './source-files.js';
import { realPath } from './disk.js';
import type { LoaderOptions } from './options.js';
import { ModuleSystem } from './modules/module-system.js';
import type { SetUp } from './modules/spec-modules.js';
import type { GlobSearch } from './vite/glob-search.js';
import { ViteValues } from './vite/vite-values.js';

export type { LoaderOptions };

export interface Loader {
  /**
   * If compiling, resolving or linking fails, the error has a `place` in the user's source and none of Tuvok's frames.
   */
  load(file: string): Promise<Record<string, unknown>>;
  /** The same, among new instances of the project's modules. These last until `endSpecFile()`. */
  loadFresh(file: string, setUp: SetUp): Promise<Record<string, unknown>>;
  endSpecFile(): void;
  /** Whether a spec file calls `mockModule()`, and so must be loaded fresh. */
  hasMocks(file: string): boolean;
  /** How many modules fresh files share, for the sake of a worker's fixtures and extensions. */
  keptCount(): number;
  /** For `patch()`, `mockModule()` and fixtures. */
  readonly modules: Modules;
  /** Every user file that `file` reached, transitively, also after a failed load, and the tsconfigs used. */
  dependenciesOf(file: string): string[];
  /** The searches of `import.meta.glob()` in those files. A new file that one of them finds changes its result. */
  globsOf(file: string): GlobSearch[];
  /** Writes the caches. Call it before the process ends. */
  flush(): void;
  /** What has been compiled, for coverage. */
  readonly sourceFiles: SourceFiles;
}

export function createLoader(options: LoaderOptions): Loader {
  const sourceFiles = new SourceFiles(options);
  const viteValues = new ViteValues(options);
  const modules = new ModuleSystem(sourceFiles, viteValues);
  const identities = new Map<string, string>();
  const findIdentity = (file: string): string => {
    const path = resolve(options.root, file);
    // Files are identified by their real path. A spec keeps the given path if it is a link to a file that is no spec.
    if (options.sources?.has(path)) return path;
    const real = realPath(path);
    return real === path || options.isSpec(real) || !options.isSpec(path) ? real : path;
  };
  const identify = (file: string): string =>
    identities.get(file) ?? identities.set(file, findIdentity(file)).get(file)!;
  return {
    load: (file) => modules.load(identify(file)),
    loadFresh: (file, setUp) => modules.load(identify(file), { ...setUp, files: setUp.files.map(identify) }),
    endSpecFile: () => {
      modules.ofSpec.end();
      viteValues.endSpecFile();
    },
    hasMocks: (file) => modules.ofSpec.hasMocks(identify(file)),
    keptCount: () => modules.ofSpec.keptCount,
    modules: modules.ofSpec.access,
    dependenciesOf: (file) => sourceFiles.neededBy(identify(file)),
    globsOf: (file) => sourceFiles.globsOf(identify(file)),
    flush: () => sourceFiles.flush(),
    sourceFiles,
  };
}
