import { chooseExplain, chooseLevel } from '../compiler/choices.js';
import type { InstrumentOptions, Level } from '../compiler/options.js';

export interface CommonOptions {
  /** Tuvok's assertions below this level are removed. Default: `TUVOK_LEVEL`, or else `debug`, which removes none. */
  level?: Level;
  explain?: InstrumentOptions['explain'];
}

/** Refuses unknown options, since a misspelt `level` would leave assertions in a build. */
export function readOptions(entry: string, given: CommonOptions, others: readonly string[]): CommonOptions {
  const known = ['level', 'explain', ...others];
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw new TypeError(`${entry} takes an object with any of ${known.join(', ')}.`);
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new TypeError(`${entry} has no option "${unknown}". It has ${known.join(', ')}.`);
  return { level: chooseLevel(given.level), explain: chooseExplain(given.explain) };
}
