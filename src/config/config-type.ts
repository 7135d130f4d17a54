import type { Plugin } from '../core/plugins.js';

/** The default export of `tuvok.config.ts`. Each flag has a key of the same name in camelCase; flags win. */
export interface Config {
  /** Glob patterns of spec files, in place of `*.spec.*` and `*_spec.*`. */
  include?: string | readonly string[];
  /** Glob patterns of files and folders to pass over. */
  exclude?: string | readonly string[];
  /** Loaded in each worker before its first spec file. */
  setupFiles?: string | readonly string[];
  plugins?: readonly Plugin[];

  /** Matches a row's name, the feature as written, or the id. */
  grep?: string | RegExp;
  /** Runs the features that have any of these tags. */
  tag?: string | readonly string[];
  excludeTag?: string | readonly string[];
  lastFailed?: boolean;
  list?: boolean;
  shard?: `${number}/${number}`;

  maxfail?: number;
  /** In milliseconds. Default: 5000. */
  timeout?: number;

  workers?: number;
  isolate?: boolean;
  shuffle?: boolean;
  seed?: number;
  watch?: boolean;
  /** `false` is `--no-cache`. */
  cache?: boolean;
  soft?: boolean;
  /** An open handle, or a timer, `Date` or `console` left replaced, is an error instead of a warning. */
  failOnLeaks?: boolean;

  /** Each is `NAME` or `NAME=FILE`. A name may be the path of a module. */
  reporter?: string | readonly string[];
  /** 1 or `true` is `-v`, and 2 is `-vv`. */
  verbose?: boolean | 0 | 1 | 2;
  explain?: 'diagram' | 'ranges' | 'plain' | 'none';
  locals?: boolean;
  stack?: 'short' | 'full' | 'none';
  logChecks?: boolean;
  /** `false` is `--no-capture`. */
  capture?: boolean;
  coverage?: boolean;
  debug?: boolean;
}
