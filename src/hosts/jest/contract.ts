import type { CommonOptions } from '../options.js';

export interface JestOptions extends CommonOptions {
  /** The project's own transformer, as it would stand in `transform`. It gets the code after Tuvok. */
  transformer?: string | [name: string, options?: object];
}

/** The part of what Jest passes to a transformer that Tuvok reads. */
export interface TransformOptions {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM?: boolean;
  transformerConfig?: unknown;
}

export interface Transformed {
  code: string;
  map?: object | string | null;
}

type Step<Result> = (source: string, file: string, options: TransformOptions) => Result;

export interface Transformer {
  process?: Step<Transformed>;
  processAsync?: Step<Transformed | Promise<Transformed>>;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<string | Promise<string>>;
}
