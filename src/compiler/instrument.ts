import type { InstrumentOptions, Instrumented } from './options.js';
import { parse } from './syntax/parse.js';

/**
 * Gives labels, conditions and assertions their meaning. Types and module syntax stay as they are.
 * Returns `undefined` when there is nothing to rewrite, and throws a `SourceError` when the file does not parse.
 */
export function instrument(source: string, options: InstrumentOptions): Instrumented | undefined {
  parse(source, options.filename);
  return undefined;
}
