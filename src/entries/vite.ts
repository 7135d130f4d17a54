import type { PluginOptions } from '../hosts/bundlers/options.js';
import { forRequire, unplugin } from '../hosts/bundlers/plugin.js';

/** The plugin for Vite and Vitest. */
const tuvok: (options?: PluginOptions) => { name: string } = forRequire(unplugin.vite) as never;

export type { PluginOptions as Options };
export { tuvok as default, tuvok as 'module.exports' };
