import { extname, isAbsolute, resolve } from 'node:path';
import type { Loader } from 'esbuild';
import { type UnpluginOptions, createUnplugin } from 'unplugin';
import type { Plugin } from 'vite';
import { isCodeName } from '../../compiler/spec-code/quick-look.js';
import { type HostOptions, instrumentForHost } from '../../compiler/for-host.js';
import { Pipeline } from '../../compiler/maps.js';
import type { Rewritten } from '../../compiler/options.js';
import { isTypeScript } from '../../compiler/stripping/options.js';
import { SourceError } from '../../compiler/syntax/source-error.js';
import { isInstalled } from '../../core/installed.js';
import { realPath } from '../../loader/disk.js';
import { isOwnBundle } from '../../loader/own-package.js';
import { withEndOfTestFile } from '../end-of-file.js';
import { mayBeTest, relativeTo, withoutTypeCheck } from '../files.js';
import { readOptions } from '../options.js';
import { renameImportedLabels } from './labels.js';
import { lateDecorators } from './late-decorators.js';
import type { PluginOptions } from './options.js';
import { toSmallEntry } from './small-entry.js';

function rewrite(source: string, file: string, options: HostOptions, isTypeChecked: boolean): Rewritten | undefined {
  const pipeline = new Pipeline(source, file);
  try {
    const instrumented = pipeline.apply((code) => instrumentForHost(code, options));
    if (instrumented) pipeline.apply((code) => renameImportedLabels(code, file));
    const finished = pipeline.apply((code) =>
      options.runner ? withEndOfTestFile(source, code, options) : toSmallEntry(code, file),
    );
    if (!instrumented && !finished) return undefined;
    return isTypeChecked ? withoutTypeCheck(pipeline.result()) : pipeline.result();
  } catch (error) {
    // The bundler reports a file that does not parse, or has a plugin that can read it.
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

export const unplugin = createUnplugin((given: PluginOptions | undefined = {}, { framework }): UnpluginOptions => {
  const common = readOptions(`tuvok/${framework}`, given, ['include', 'exclude']);
  const { include, exclude } = given;
  const wantsInstalled = [include ?? []].flat().some((pattern) => String(pattern).includes('node_modules'));
  let root = process.cwd();
  let isVitest = false;
  let loaders: Record<string, Loader> = {};
  const setRoot = (folder: string | undefined): void => void (root = realPath(folder ?? root));

  function fileOf(id: string): string | undefined {
    const path = id.replace(/\?.*/s, '');
    if (!isCodeName(path) || !isAbsolute(path)) return undefined;
    const file = resolve(path);
    return isOwnBundle(file) || (!wantsInstalled && isInstalled(file, root)) ? undefined : file;
  }

  // A bundle gets relative file names, so that it does not reveal where it was built.
  const placeOf = (file: string): HostOptions =>
    isVitest
      ? { filename: file, path: file, runner: 'vitest', canWait: true, format: 'import' }
      : { filename: relativeTo(root, file), isBundled: true };

  return {
    name: 'tuvok',
    enforce: 'pre',
    transformInclude: (id) => fileOf(id) !== undefined,
    transform: {
      filter: { id: { include, exclude } },
      handler(source, id) {
        const file = fileOf(id);
        if (!file) return undefined;
        const options = { ...common, ...placeOf(file), mayBeTest: mayBeTest(root, file) };
        const result = rewrite(source, file, options, framework === 'webpack' && isTypeScript(file));
        return result && { code: result.code, map: result.map() as never };
      },
    },
    vite: {
      configResolved(config) {
        setRoot(config.root);
        isVitest = config.plugins.some(({ name }) => /^vitest(?::|$)/.test(name));
      },
      // The one way in which a single plugin can add a second `transform`. Vite warns of `configResolved` in what it
      // gives.
      applyToEnvironment() {
        return !isVitest || [{ ...(this as Plugin), configResolved: undefined }, lateDecorators];
      },
    },
    // Compiled code no longer calls the imported `assert`, so Rollup's warning about an unused import is dropped.
    rollup: {
      onLog: (_level, { code, exporter }) => !(code === 'UNUSED_EXTERNAL_IMPORT' && exporter === 'tuvok/assert'),
    },
    esbuild: {
      config(options) {
        setRoot(options.absWorkingDir);
        loaders = options.loader ?? {};
      },
      // The project may read `.js` as JSX.
      loader: (_code, id) => loaders[extname(id)] ?? 'default',
    },
    webpack({ options: { context, cache } }) {
      setRoot(context);
      // Webpack's disk cache ignores a plugin's options, so they are added to its version.
      if (typeof cache === 'object' && cache.type === 'filesystem')
        cache.version = `${cache.version ?? ''} tuvok ${JSON.stringify(common)}`;
    },
  };
});

/** `require()` returns the plugin itself, but code compiled from `import` reads its `default`. This serves both. */
export const forRequire = <Made extends object>(plugin: Made): Made => Object.assign(plugin, { default: plugin });
