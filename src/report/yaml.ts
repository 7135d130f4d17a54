import { safeJson } from './safe-text.js';

/** Keys are Tuvok's own words, so they are not escaped. `undefined` and empty lists are left out. */
export type Yaml = string | number | boolean | undefined | Yaml[] | { [key: string]: Yaml };

// What a literal block cannot hold, and lines that a lax TAP reader or a CI log might obey.
const NEEDS_QUOTES =
  /(?!\n)[\p{C}\u2028\u2029]|##(?:vso)?\[|^[^\S\n]*(?:(?:not )?ok\b|bail out|pragma|TAP |\d+\.\.|---|\.\.\.|#|::)|^ +$/imu;

const isEmpty = (value: Yaml): boolean => value === undefined || (Array.isArray(value) && value.length === 0);

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

function entry(lead: string, value: Yaml): string[] {
  if (typeof value === 'object') {
    const lines = indented(yamlLines(value));
    return lead === '-' ? [`-${lines[0].slice(1)}`, ...lines.slice(1)] : [lead, ...lines];
  }
  // A literal block keeps a diagram readable. Any other value is written as JSON, which is valid YAML.
  if (typeof value === 'string' && value.includes('\n') && value.trim() === value && !NEEDS_QUOTES.test(value))
    return [`${lead} |-`, ...indented(value.split('\n'))];
  return [`${lead} ${safeJson(value)}`];
}

export const yamlLines = (value: Yaml[] | Record<string, Yaml>): string[] =>
  Array.isArray(value)
    ? value.flatMap((item) => entry('-', item))
    : Object.entries(value).flatMap(([key, item]) => (isEmpty(item) ? [] : entry(`${key}:`, item)));
