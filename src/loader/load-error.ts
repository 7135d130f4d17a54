import { LineIndex } from '../compiler/syntax/lines.js';
import type { Place } from '../core/site.js';

/** A file that cannot be loaded, and the place in the user's source that asked for it. */
export class LoadError extends Error {
  declare readonly place: Place;

  declare readonly code?: string;

  constructor(message: string, place: Place, code?: string) {
    super(message);
    Object.defineProperties(this, { place: { value: place }, code: { value: code, writable: true } });
    this.stack = `Error: ${message}\n    at ${place.file}:${place.line}:${place.column}`;
  }
}

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export const wholeWord = (name: string): string => `(?<![\\w$])${escapeRegExp(name)}(?![\\w$])`;

export const placeAt = (file: string, source: string, offset: number): Place => ({
  file,
  ...new LineIndex(source).locate(Math.max(0, offset)),
});

const COMPUTED = String.raw`(?<=\b(?:import|require)\s*\(\s*)(?!['"][^'"]*['"]\s*[,)])\S`;
const GLOB = String.raw`\bimport\.meta\s*\.\s*glob\b`;

/** The call of `import.meta.glob()` whose first pattern this is, or else the first call. */
export function placeOfGlob(file: string, source: string, pattern: unknown): Place {
  const call = new RegExp(`${GLOB}[^'"\`]*['"\`]${escapeRegExp(String(pattern))}['"\`]`);
  return placeAt(file, source, source.search(call.test(source) ? call : new RegExp(GLOB)));
}

/**
 * Where `source` imports `specifier`, or `name` from it. It searches the text, so that a warm run need not load the
 * parser.
 */
export function findImport(file: string, source: string, specifier: string, name?: string): Place | undefined {
  const code = source.replace(/^\s*(?:\/\/.*|\/\*[^]*?\*\/)/gm, (comment) => ' '.repeat(comment.length));
  const literal = `(['"\`])${escapeRegExp(specifier)}\\1`;
  const patterns = [`(?<=\\b(?:from|import|require)\\s*\\(?\\s*)${literal}`, COMPUTED, GLOB];
  if (name) patterns.unshift(`${wholeWord(name)}(?=[^'";}]*\\}\\s*from\\s*${literal})`);
  const offset = patterns.map((pattern) => code.search(new RegExp(pattern))).find((found) => found >= 0);
  return offset === undefined ? undefined : placeAt(file, source, offset);
}
