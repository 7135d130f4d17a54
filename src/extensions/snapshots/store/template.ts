// Text as a template literal of JavaScript, and back. Nothing here is evaluated.

export const escapeUnit = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A line such as git writes around the two sides of a conflict. */
export const CONFLICT_MARKER = /^(?:<{7}|>{7})(?= |$)/m;

/**
 * The inside of a literal for this text. UTF-8 cannot hold a lone surrogate, and a line that looks like a conflict
 * marker must not be taken for one.
 */
export const escapeTemplate = (text: string): string =>
  text
    .replace(/[`\\]|\$\{/g, '\\$&')
    .replace(/\p{Surrogate}/gu, escapeUnit)
    .replace(new RegExp(CONFLICT_MARKER, 'gm'), (marker) => escapeUnit(marker) + marker.slice(1));

const SINGLE: Record<string, string> = { 'n': '\n', 'r': '\r', 't': '\t', 'b': '\b', 'f': '\f', 'v': '\v', '\n': '' };
const ESCAPE = /\\(?:x(\p{AHex}{2})|u(\p{AHex}{4})|u\{(10\p{AHex}{4}|\p{AHex}{1,5})\}|(0)(?!\d)|([^xu\d]))/uy;

/** Reads the literal whose backtick is at `start`. Gives its text and the offset after it, or the offset of a fault. */
export function readTemplate(
  source: string,
  start: number,
): { text: string; end: number } | { fault: string; at: number } {
  const special = /[`\\]|\$\{/g;
  let text = '';
  for (let from = start + 1; ; from = ESCAPE.lastIndex) {
    special.lastIndex = from;
    const found = special.exec(source);
    if (!found) return { fault: 'this text has no end, so the file may have been cut short', at: start };
    text += source.slice(from, found.index);
    if (found[0] === '`') return { text, end: found.index + 1 };
    if (found[0] === '${') return { fault: '`${` would run code, and a snapshot is only text', at: found.index };
    ESCAPE.lastIndex = found.index;
    const [whole, byte, unit, point, zero, other] = ESCAPE.exec(source) ?? [];
    if (!whole) return { fault: 'a backslash starts no valid escape', at: found.index };
    text += other ? (SINGLE[other] ?? other) : String.fromCodePoint(parseInt(byte ?? unit ?? point ?? zero, 16));
  }
}
