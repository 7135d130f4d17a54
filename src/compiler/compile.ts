import { mayNeedInstrumenting, isSpecName } from './file-names.js';
import { instrument } from './instrument.js';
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

function oneOf<Value extends string>(name: string, value: unknown, allowed: readonly Value[]): Value | undefined {
  if (value === undefined || allowed.includes(value as Value)) return value as Value | undefined;
  throw new TypeError(`${name} must be one of ${allowed.join(', ')}, not ${JSON.stringify(value)}.`);
}

/** The level to compile at: the one given, or else the environment's. Refuses one that does not exist. */
export function chooseLevel(given: unknown): Level | undefined {
  const [name, value] = given === undefined ? ['TUVOK_LEVEL', process.env.TUVOK_LEVEL || undefined] : ['level', given];
  return oneOf<Level>(name, value, ['debug', 'normal', 'always']);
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
  const explain = oneOf('explain', options.explain, ['diagram', 'ranges', 'plain', 'none'] as const);
  const module = /\.m[jt]s$/.test(filename);
  const text = source.replace(/^\uFEFF/, '');

  const pipeline = new Pipeline(text, filename);
  if (isSpecName(filename) || mayNeedInstrumenting(text))
    pipeline.apply((code) => instrument(code, { filename, level, explain, format: module ? 'import' : 'require' }));
  else parse(text, filename);
  pipeline.apply((code) => {
    const stripped = strip(code, { filename, module });
    return stripped && withTypePlaceholders(code, stripped, filename);
  });
  const result = pipeline.result();
  return { code: result.code, map: result.map() };
}
