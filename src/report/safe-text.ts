/* oxlint-disable no-control-regex -- finding control characters is this file's job */

// Controls, line separators, direction overrides, and what XML forbids. Under `u`, only a lone surrogate is \p{Cs}.
const UNSAFE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const COLOUR_CODE = /\x1b\[[\d;:]*m/g;
const NAMED: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escape(character: string): string {
  const code = character.charCodeAt(0);
  const hex = code.toString(16);
  return NAMED[character] ?? (code < 0x100 ? `\\x${hex.padStart(2, '0')}` : `\\u${hex}`);
}

/** A name or a reason on one line, with its control characters spelled out. */
export const oneLine = (text: string): string => text.replace(UNSAFE, escape);

/** A message or captured output. Line ends and tabs stay, colour codes go, other controls are spelled out. */
export const manyLines = (text: string): string =>
  text
    .replace(COLOUR_CODE, '')
    .replaceAll('\r\n', '\n')
    .replace(UNSAFE, (character) => (character === '\n' || character === '\t' ? character : escape(character)));

/** CI services obey a log line that starts with `::` (GitHub) or holds `##[` (GitHub, Azure) or `##vso[`. */
export const withoutCommands = (text: string): string =>
  text.replace(/^((?:[^\S\n]|\x1b\[[\d;]*m)*)::/gm, '$1\\::').replace(/(##(?:vso)?)\[/g, '$1\\[');

/** JSON that also escapes what JSON allows raw, but a terminal, a CI log or a YAML reader would act on. */
export const safeJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]|#(?=#(?:vso)?\[)/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
