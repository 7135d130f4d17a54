import type { CommonOptions } from '../options.js';

type Patterns = string | RegExp | (string | RegExp)[];

export interface PluginOptions extends CommonOptions {
  /** Globs or expressions for the files to compile. Default: all. `node_modules` is left out unless one names it. */
  include?: Patterns;
  exclude?: Patterns;
}
