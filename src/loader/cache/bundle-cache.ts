import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { shared } from '../../core/shared.js';
import { CodeCache } from './code-cache.js';
import { existingCacheFolder } from './folder.js';

const unsaved = shared('own code', () => ({}) as { save?(root: string): void });

/**
 * Runs one of Tuvok's own bundles from V8's code cache, which spares each process parsing it and compiling what it
 * calls. Cached code cannot `import()`, so the build makes the bundle call `importNatively`.
 */
export function requireCached<Exports>(name: string): Exports {
  const file = join(import.meta.dirname, name);
  const code = `(function(module,exports,require,__filename,__dirname,importNatively){${readFileSync(file, 'utf8')}\n})`;
  const [key, stamp] = [file + process.version, String(code.length)];
  const folder = existingCacheFolder(process.cwd());
  const cachedData = folder ? new CodeCache(folder).read(key, stamp)?.bytecode : undefined;
  const script = new Script(code, { filename: file, cachedData });
  if (script.cachedDataRejected !== false)
    unsaved.save = (cache) => new CodeCache(cache).write(key, stamp, { code: '', bytecode: script.createCachedData() });

  const module = { exports: {} };
  const importNatively = (specifier: string): Promise<unknown> => import(specifier);
  script.runInThisContext()(module, module.exports, createRequire(file), file, import.meta.dirname, importNatively);
  return module.exports as Exports;
}

/**
 * Call this at the end of a run. V8 compiles a function on its first call, so by then the cache has all that a run
 * needs.
 */
export function saveBundleCache(root: string): void {
  const folder = unsaved.save && existingCacheFolder(root);
  if (folder) unsaved.save!(folder);
  unsaved.save = undefined;
}
