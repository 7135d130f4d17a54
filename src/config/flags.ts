import { parseArgs } from 'node:util';
import { UsageError } from '../core/usage-error.js';
import type { Kind } from './kinds.js';
import { suggest } from './nearest.js';
import type { Config, Option } from './options.js';
import { ALL_OPTIONS } from './settings.js';
import { checkValue } from './values.js';

export interface CommandLine {
  command: 'run' | 'merge' | 'init' | 'help' | 'version';
  /** Locations, or the reports to merge. */
  operands: string[];
  flags: Config;
}

interface Token {
  name: string;
  rawName: string;
  value?: string;
  inlineValue?: boolean;
}

export type Flag = NonNullable<Option['flag']> & {
  /** Without its dashes. A switch has an opposite form too, to overrule the configuration. */
  name: string;
  key: keyof Config;
  form: Kind<never>['form'];
};

export const FLAGS = ALL_OPTIONS.flatMap(([key, { flag, kind, default: byDefault }]): Flag[] => {
  const dashed = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return flag ? [{ ...flag, name: byDefault === true ? `no-${dashed}` : dashed, key, form: kind.form }] : [];
});

const PARSER_OPTIONS = Object.fromEntries(
  FLAGS.map(({ name, value, short }) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
  ]),
);
const positive = (name: string): string => name.replace(/^no-/, '');

function find({ name, rawName }: Token): Flag {
  const flag = FLAGS.find((flag) => flag.name === name || (!flag.value && positive(flag.name) === positive(name)));
  if (flag) return flag;
  const known = [...FLAGS.map((flag) => `--${flag.name}`), '--help', '--version'];
  throw new UsageError(`Unknown flag ${rawName}. ${suggest(name, known, 'See tuvok --help.')}`);
}

function valueOf(flag: Flag, { name, rawName, value, inlineValue }: Token, flags: Config): unknown {
  if (!flag.value) {
    const { optionalValue } = name === flag.name ? flag : {};
    if (value !== undefined && value === optionalValue) return value;
    if (value !== undefined)
      throw new UsageError(
        optionalValue
          ? `${rawName} takes no value but one: ${rawName}=${optionalValue}.`
          : `${rawName} takes no value.`,
      );
    if (name === 'verbose') return flags.verbose ? 2 : 1;
    return !name.startsWith('no-');
  }
  if (value === undefined || (!inlineValue && /^-(?:-|[a-z]+$)/.test(value)))
    throw new UsageError(`${rawName} needs a value: ${rawName} ${flag.value}.`);
  const parsed = flag.form === 'number' && /^-?\d+(?:\.\d+)?$/.test(value) ? Number(value) : value;
  checkValue(flag.key, parsed, rawName);
  return flag.form === 'list' ? [...((flags[flag.key] as string[] | undefined) ?? []), parsed] : parsed;
}

export function parseCall(args: string[]): CommandLine {
  const call: CommandLine = { command: 'run', operands: [], flags: {} };
  if (args.length === 0) return call;
  const { tokens } = parseArgs({ args, options: PARSER_OPTIONS, strict: false, tokens: true });
  let literal = false;
  for (const token of tokens) {
    if (token.kind === 'option-terminator') literal = true;
    else if (token.kind === 'positional') {
      const first = !literal && call.command === 'run' && call.operands.length === 0;
      if (first && (token.value === 'merge' || token.value === 'init')) call.command = token.value;
      else call.operands.push(token.value);
    } else if (token.rawName === '--help' || token.rawName === '-h') return { ...call, command: 'help' };
    else if (token.rawName === '--version') return { ...call, command: 'version' };
    else if (token.rawName === '-x') call.flags.maxfail = 1;
    else {
      const flag = find(token);
      Object.assign(call.flags, { [flag.key]: valueOf(flag, token, call.flags) });
    }
  }
  return call;
}
