import { inspect } from 'node:util';
import { UsageError } from '../core/usage-error.js';
import type { Config } from './config-type.js';
import { suggest } from './nearest.js';

interface Kind {
  /** Completes "must be …". */
  wants: string;
  accepts(value: unknown): boolean;
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

const yesOrNo: Kind = { wants: 'true or false', accepts: (value) => typeof value === 'boolean' };

const texts = (wants: string): Kind => ({ wants, accepts: (value) => [value].flat().every(isText) });

const whole = (least: number, most: number, unit = ''): Kind => ({
  wants: `a whole number${unit} from ${least} to ${most}`,
  accepts: (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
});

const oneOf = (...choices: unknown[]): Kind => ({
  wants: `one of ${choices.join(', ')}`,
  accepts: (value) => choices.includes(value),
});

function isPattern(value: unknown): boolean {
  try {
    return value instanceof RegExp || (typeof value === 'string' && Boolean(new RegExp(value)));
  } catch {
    return false;
  }
}

export function parseShard(text: unknown): { index: number; total: number } | undefined {
  const [, index, total] = (typeof text === 'string' && /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.map(Number)) || [];
  return index >= 1 && index <= total ? { index, total } : undefined;
}

const HOOKS = ['format', 'explain', 'onPass', 'onFail'];
const isPlugin = (value: unknown): boolean => HOOKS.some((hook) => typeof Object(value)[hook] === 'function');

const KINDS: Record<keyof Config, Kind> = {
  include: texts('a glob pattern, or a list of them'),
  exclude: texts('a glob pattern, or a list of them'),
  setupFiles: texts('a path, or a list of them'),
  plugins: {
    wants: `a list of objects, each with at least one of the methods ${HOOKS.join(', ')}`,
    accepts: (value) => Array.isArray(value) && value.every(isPlugin),
  },
  grep: { wants: 'a regular expression (put \\ before a literal bracket)', accepts: isPattern },
  tag: texts('the name of a tag'),
  excludeTag: texts('the name of a tag'),
  lastFailed: yesOrNo,
  list: yesOrNo,
  shard: { wants: 'I/N with I from 1 to N, such as 1/3', accepts: (value) => parseShard(value) !== undefined },
  maxfail: whole(1, 1_000_000_000),
  timeout: whole(1, 2 ** 31 - 1, ' of milliseconds'),
  workers: whole(1, 1024),
  isolate: yesOrNo,
  shuffle: yesOrNo,
  seed: whole(0, Number.MAX_SAFE_INTEGER),
  watch: yesOrNo,
  cache: yesOrNo,
  soft: yesOrNo,
  failOnLeaks: yesOrNo,
  reporter: texts('NAME or NAME=FILE'),
  verbose: oneOf(0, 1, 2, true, false),
  explain: oneOf('diagram', 'ranges', 'plain', 'none'),
  locals: yesOrNo,
  stack: oneOf('short', 'full', 'none'),
  logChecks: yesOrNo,
  capture: yesOrNo,
  coverage: yesOrNo,
  debug: yesOrNo,
};

export const show = (value: unknown): string =>
  inspect(value, { depth: 1, breakLength: Infinity, compact: true, maxArrayLength: 5, maxStringLength: 80 });

/** `label` names the setting as the user wrote it. */
export function checkValue(key: keyof Config, value: unknown, label: string): void {
  const { wants, accepts } = KINDS[key];
  if (!accepts(value)) throw new UsageError(`${label} must be ${wants}, but is ${show(value)}.`);
}

/** Refuses unknown keys and wrong values, and drops what is `undefined`. `extra` keys are the caller's to check. */
export function checkConfig(settings: object, origin: string, extra: string[] = []): Config {
  const entries = Object.entries(settings).filter(([key]) => !extra.includes(key));
  for (const [key, value] of entries) {
    if (!Object.hasOwn(KINDS, key)) {
      const known = [...Object.keys(KINDS), ...extra];
      throw new UsageError(
        `${origin}: unknown key ${show(key)}. ${suggest(key, known, `The keys are ${known.join(', ')}.`)}`,
      );
    }
    if (value !== undefined) checkValue(key as keyof Config, value, `${origin}: ${key}`);
  }
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
