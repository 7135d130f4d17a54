import type { PluginOptions } from '../hosts/bundlers/options.js';
import { forRequire, unplugin } from '../hosts/bundlers/plugin.js';

/** The plugin for esbuild. */
const tuvok: (options?: PluginOptions) => { name: string; setup(build: object): void | Promise<void> } = forRequire(
  unplugin.esbuild,
);

export type { PluginOptions as Options };
export { tuvok as default, tuvok as 'module.exports' };
