import { isWorthParsingForLoader } from '../spec-code/quick-look.js';
import { instrument } from '../instrument.js';
import { Pipeline } from '../maps.js';
import type { InstrumentOptions } from '../options.js';
import { strip } from '../strip.js';
import { type EmitOptions, isTypeScript } from '../stripping/options.js';
import { eagerGlobsOf } from './glob-calls.js';
import { type Script, toScript } from './script.js';

/** The compiled code depends only on these and the source, so they can serve as a cache key. */
export interface ModuleOptions extends Pick<InstrumentOptions, 'filename' | 'explain' | 'inspect'> {
  spec: boolean;
  /** The file is an ES module by its extension or its package. */
  module: boolean;
  emit: EmitOptions;
}

/** All the way from a user's source to a script for the loader. Throws a `SourceError`. */
export function compileModule(text: string, options: ModuleOptions): Script {
  const { filename, spec, module, explain, inspect } = options;
  const source = text.startsWith('#!') ? `//${text.slice(2)}` : text;
  const pipeline = new Pipeline(source, filename);
  const format = module ? 'import' : 'require';
  if (isWorthParsingForLoader(source, spec))
    pipeline.apply((code) => instrument(code, { filename, spec, explain, inspect, format, isUnderTest: true }));
  pipeline.apply((code) => strip(code, { ...options.emit, filename, module }));
  const require = module && isTypeScript(filename) && /\bimport\s+\S+\s*=\s*require\b/.test(source);
  const { shape } = pipeline.apply((code) =>
    toScript(code, { filename, module, require, spec, compiled: spec || isTypeScript(filename) }),
  );
  const eagerGlobs = eagerGlobsOf(source, filename);
  return { ...pipeline.result(), shape: shape && eagerGlobs.length > 0 ? { ...shape, eagerGlobs } : shape };
}
