import type { InstrumentOptions, Level } from './options.js';

function oneOf<Value extends string>(name: string, value: unknown, allowed: readonly Value[]): Value | undefined {
  if (value === undefined || allowed.includes(value as Value)) return value as Value | undefined;
  throw new TypeError(`${name} must be one of ${allowed.join(', ')}, not ${JSON.stringify(value)}.`);
}

/** The level to compile at: the one given, or else the environment's. Refuses one that does not exist. */
export function chooseLevel(given: unknown): Level | undefined {
  const [name, value] = given === undefined ? ['TUVOK_LEVEL', process.env.TUVOK_LEVEL || undefined] : ['level', given];
  return oneOf<Level>(name, value, ['debug', 'normal', 'always']);
}

export const chooseExplain = (given: unknown): InstrumentOptions['explain'] =>
  oneOf('explain', given, ['diagram', 'ranges', 'plain', 'none'] as const);
