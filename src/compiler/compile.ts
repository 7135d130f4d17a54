import { chooseExplain, chooseLevel } from './choices.js';
import { instrumentForHost } from './for-host.js';
import { Pipeline } from './maps.js';
import { withTypePlaceholders } from './modules/placeholders.js';
import type { InstrumentOptions, Level, SourceMap } from './options.js';
import { strip } from './strip.js';
import { parse } from './syntax/parse.js';

export interface CompileOptions {
  /** Its extension chooses the syntax, and failures name it as their file. It is not read. */
  filename: string;
  /** Tuvok's assertions below this level are removed. Default: `TUVOK_LEVEL`, or else `debug`, which removes none. */
  level?: Level;
  explain?: InstrumentOptions['explain'];
}

export interface Compiled {
  code: string;
  map: SourceMap;
}

/**
 * Turns TypeScript or JavaScript into JavaScript that Node runs, in which assertions and specifications explain their
 * failures. Imports and exports stay as they are. Throws a `SyntaxError` that has a `place`.
 */
export function compile(source: string, options: CompileOptions): Compiled {
  if (typeof source !== 'string' || typeof options?.filename !== 'string')
    throw new TypeError(
      "compile() needs the source as a string and a file name: compile(source, { filename: 'a.ts' }).",
    );
  const { filename } = options;
  const level = chooseLevel(options.level);
  const explain = chooseExplain(options.explain);
  const module = /\.m[jt]s$/.test(filename);
  const text = source.replace(/^\uFEFF/, '');

  const pipeline = new Pipeline(text, filename);
  if (!pipeline.apply((code) => instrumentForHost(code, { filename, level, explain }))) parse(text, filename);
  pipeline.apply((code) => {
    const stripped = strip(code, { filename, module });
    return stripped && withTypePlaceholders(code, stripped, filename);
  });
  const result = pipeline.result();
  return { code: result.code, map: result.map() };
}
