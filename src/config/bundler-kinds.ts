// The kinds of the options that do what a bundler would.
import { attempt, isJsonObject, isText } from '../core/values.js';
import type { Alias } from '../loader/options.js';
import { faultInDefinition } from '../loader/vite/definition.js';
import type { Kind } from './kinds.js';

type AliasList = readonly { find: string | RegExp; replacement: string }[];

const asList = (given: AliasList | Readonly<Record<string, string>>): AliasList =>
  Array.isArray(given) ? given : Object.entries(given).map(([find, replacement]) => ({ find, replacement }));

export const aliases: Kind<AliasList | Readonly<Record<string, string>>, Alias[]> = {
  wants: "an object such as { '@': './src' }, or a list of { find, replacement }",
  accepts: (value) =>
    (Array.isArray(value) || isJsonObject(value)) &&
    asList(value as AliasList).every(
      (each) => (isText(each?.find) || each?.find instanceof RegExp) && typeof each.replacement === 'string',
    ),
  read: (given) =>
    asList(given).map(({ find, replacement }) => ({
      find: typeof find === 'string' ? find : { source: find.source, flags: find.flags.replace(/[gy]/g, '') },
      replacement,
    })),
};

/** As in Vite, a string is code, and any other value stands for its JSON. There is none for a function or a cycle. */
const codeOf = (value: unknown): string | undefined =>
  typeof value === 'string' || value === undefined ? String(value) : attempt(() => JSON.stringify(value));

function faultInDefinitions(given: unknown): string | undefined {
  for (const [key, value] of Object.entries(isJsonObject(given) ? given : {})) {
    const code = codeOf(value);
    const fault =
      code === undefined
        ? ` gives ${key} a value that has no JSON. Write its code as a string`
        : faultInDefinition(key, code);
    if (fault) return fault;
  }
  return undefined;
}

export const definitions: Kind<Readonly<Record<string, unknown>>, Record<string, string>> = {
  wants: `an object such as { __VERSION__: '"1.0"' }`,
  accepts: (value) => isJsonObject(value) && faultInDefinitions(value) === undefined,
  faultInPart: faultInDefinitions,
  read: (given) => Object.fromEntries(Object.entries(given).map(([name, value]) => [name, codeOf(value)!])),
};
