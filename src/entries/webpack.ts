import type { PluginOptions } from '../hosts/bundlers/options.js';
import { forRequire, unplugin } from '../hosts/bundlers/plugin.js';

/** The plugin for webpack. */
const tuvok: (options?: PluginOptions) => { apply(compiler: object): void } = forRequire(unplugin.webpack);

export type { PluginOptions as Options };
export { tuvok as default, tuvok as 'module.exports' };
