// The option `coverage`: a switch, or an object with the details.
import { isJsonObject } from '../core/values.js';
import { METRICS, type Thresholds } from '../model/coverage.js';
import { type Kind, listOf, texts, yesOrNo } from './kinds.js';
import { suggest } from './nearest.js';
import { show } from './show.js';

export interface CoverageOptions {
  /** Without it, coverage waits for `--coverage`. */
  enabled?: boolean;
  /** Globs or folders. Only these files count, and they count even if nothing loads them. */
  include?: string | readonly string[];
  /** Globs or folders to leave out. */
  exclude?: string | readonly string[];
  /** A run that stays below one of these percentages fails. */
  thresholds?: Thresholds;
}

export interface CoverageSettings {
  enabled: boolean;
  include?: string[];
  exclude: string[];
  thresholds?: Thresholds;
}

type Part = Pick<Kind<never>, 'wants' | 'accepts' | 'faultInPart'>;

function faultAmong(parts: Record<string, Part>, given: unknown): string | undefined {
  const known = Object.keys(parts);
  for (const [key, value] of Object.entries(isJsonObject(given) ? given : {})) {
    if (!known.includes(key))
      return ` has the unknown key ${show(key)}. ${suggest(key, known, `The keys are ${known.join(', ')}`)}`;
    const part = parts[key];
    if (value !== undefined && !part.accepts(value))
      return `.${key}${part.faultInPart?.(value) ?? ` must be ${part.wants}, but is ${show(value)}`}`;
  }
  return undefined;
}

const objectOf = (wants: string, parts: Record<string, Part>): Part => ({
  wants,
  accepts: (value) => isJsonObject(value) && !faultAmong(parts, value),
  faultInPart: (value) => faultAmong(parts, value),
});

const percentage: Part = {
  wants: 'a percentage from 0 to 100',
  accepts: (value) => typeof value === 'number' && value >= 0 && value <= 100,
};
const globs = texts('a glob pattern or a folder, or a list of them');

const details = objectOf("true, false or an object such as { include: ['src'] }", {
  enabled: yesOrNo,
  include: globs,
  exclude: globs,
  thresholds: objectOf('an object such as { lines: 80 }', {
    ...Object.fromEntries(METRICS.map((metric) => [metric, percentage])),
    perFile: yesOrNo,
  }),
});

type Given = boolean | CoverageOptions;

const asObject = (given: Given = {}): CoverageOptions => (typeof given === 'boolean' ? { enabled: given } : given);

export const coverage: Kind<Given, CoverageSettings> = {
  ...details,
  accepts: (value) => typeof value === 'boolean' || details.accepts(value),
  read(given) {
    const { enabled = false, include, exclude, thresholds } = asObject(given);
    return {
      enabled,
      include: include === undefined ? undefined : listOf(include),
      exclude: listOf(exclude),
      thresholds,
    };
  },
  form: 'switch',
};

/** Key by key, so that `--coverage` keeps what the configuration says. */
export function overrideCoverage(configured: Given | undefined, override: Given | undefined): CoverageOptions {
  const given = Object.entries(asObject(override)).filter(([, value]) => value !== undefined);
  return { ...asObject(configured), ...Object.fromEntries(given) };
}
