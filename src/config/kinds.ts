// The kinds of value that an option can have.
import { PLUGIN_HOOKS, type Plugin, isPlugin } from '../core/plugins.js';
import { isJsonObject, isObject, isText } from '../core/values.js';
import { type Extension, extensionFault } from '../model/extension.js';

/** `Given` is what users write, and `Read` what the rest of Tuvok gets. */
export interface Kind<Given, Read = Given> {
  /** Completes "must be …". */
  wants: string;
  accepts(value: unknown): boolean;
  /** For a value that is not accepted: what is wrong with one part of it, to follow the option's name. */
  faultInPart?(value: unknown): string | undefined;
  read(given: Given): Read;
  /** How a flag gives it, if not as one string. A `switch` takes no value, and a `list` may be repeated. */
  form?: 'switch' | 'number' | 'list';
}

const asGiven = <T>(given: T): T => given;

export const yesOrNo: Kind<boolean> = {
  wants: 'true or false',
  accepts: (value) => typeof value === 'boolean',
  read: asGiven,
  form: 'switch',
};

export const isolation: Kind<boolean | 'modules'> = {
  wants: "true, false or 'modules'",
  accepts: (value) => typeof value === 'boolean' || value === 'modules',
  read: asGiven,
  form: 'switch',
};

export const listOf = (value: string | readonly string[] | undefined): string[] => [value ?? []].flat();

export const texts = (wants: string): Kind<string | readonly string[], string[]> => ({
  wants,
  accepts: (value) => [value].flat().every(isText),
  read: listOf,
  form: 'list',
});

export const whole = (least: number, most: number, unit = ''): Kind<number> => ({
  wants: `a whole number${unit} from ${least} to ${most}`,
  accepts: (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
  read: asGiven,
  form: 'number',
});

export const oneOf = <const Choices extends unknown[]>(...choices: Choices): Kind<Choices[number]> => ({
  wants: `one of ${choices.join(', ')}`,
  accepts: (value) => choices.includes(value),
  read: asGiven,
});

export const verbosity: Kind<boolean | 0 | 1 | 2, number> = {
  ...oneOf(0, 1, 2, true, false),
  read: Number,
  form: 'switch',
};

export const pattern: Kind<string | RegExp, { source: string; flags: string }> = {
  wants: 'a regular expression (put \\ before a literal bracket)',
  accepts(value) {
    try {
      return value instanceof RegExp || (typeof value === 'string' && Boolean(new RegExp(value)));
    } catch {
      return false;
    }
  },
  // The flags `g` and `y` make a pattern remember its last match.
  read: (given) =>
    typeof given === 'string'
      ? { source: given, flags: '' }
      : { source: given.source, flags: given.flags.replace(/[gy]/g, '') },
};

function parseShard(text: unknown): { index: number; total: number } | undefined {
  const [, index, total] = (typeof text === 'string' && /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number)) || [];
  return index >= 1 && index <= total ? { index, total } : undefined;
}

export const shard: Kind<`${number}/${number}`, { index: number; total: number }> = {
  wants: 'I/N with I from 1 to N, such as 1/3',
  accepts: (value) => parseShard(value) !== undefined,
  read: (given) => parseShard(given)!,
};

function faultInVariables(given: unknown): string | undefined {
  for (const [name, value] of Object.entries(isJsonObject(given) ? given : {})) {
    if (!/^[^=\0]+$/.test(name)) return ` has the key ${JSON.stringify(name)}, which cannot name a variable`;
    if (!/^(?:string|number|boolean|undefined)$/.test(typeof value) || String(value).includes('\0'))
      return `.${name} must be a text, a number, true, false or undefined`;
  }
  return undefined;
}

/** `null` is a variable to remove, since JSON cannot carry `undefined`. */
export const variables: Kind<
  Readonly<Record<string, string | number | boolean | undefined>>,
  Record<string, string | null>
> = {
  wants: "an object such as { NODE_ENV: 'test' }",
  accepts: (value) => isJsonObject(value) && !faultInVariables(value),
  faultInPart: faultInVariables,
  read: (given) =>
    Object.fromEntries(Object.entries(given).map(([name, value]) => [name, value === undefined ? null : `${value}`])),
};

const isPlainData = (value: unknown): boolean =>
  isObject(value)
    ? [Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value)) &&
      Object.values(value).every(isPlainData)
    : typeof value !== 'symbol' && typeof value !== 'bigint';

export const plainData: Kind<Readonly<Record<string, unknown>>> = {
  wants: 'an object of plain data, without functions or instances of classes',
  accepts: (value) => isJsonObject(value) && isPlainData(value),
  read: asGiven,
};

/** `readProjects` looks into each. */
export const projectList: Kind<readonly (string | object)[]> = {
  wants: "a list of folders and configurations, such as ['packages/*', { name: 'e2e', root: 'e2e' }]",
  accepts: (value) => Array.isArray(value) && Array.from(value).every((each) => isText(each) || isJsonObject(each)),
  read: asGiven,
};

/** An id may begin with `[name] `. */
export const projectName: Kind<string> = {
  wants: 'one line of text without square brackets',
  accepts: (value) => isText(value) && !/[[\]\p{Cc}]/u.test(value),
  read: asGiven,
};

export const plugins: Kind<readonly Plugin[]> = {
  wants: `a list of objects, each with at least one of the methods ${PLUGIN_HOOKS.join(', ')}`,
  accepts: (value) => Array.isArray(value) && value.every(isPlugin),
  read: asGiven,
};

function faultInExtensions(list: unknown): string | undefined {
  const faults = Array.isArray(list) ? Array.from(list, extensionFault) : [];
  const at = faults.findIndex(Boolean);
  return at < 0 ? undefined : `[${at}] ${faults[at]}`;
}

export const extensions: Kind<readonly Extension[]> = {
  wants: 'a list of extensions',
  accepts: (value) => Array.isArray(value) && !faultInExtensions(value),
  faultInPart: faultInExtensions,
  read: asGiven,
};
