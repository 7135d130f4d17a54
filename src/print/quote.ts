import { clip } from './width.js';

const NAMED: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' };

// Characters that are invisible or look like a plain space. A joiner or a variation selector inside an emoji is left
// alone.
const INVISIBLE =
  /(?<![\p{ExtPict}\p{EMod}\uFE0F])\u200D|(?<!\p{Emoji})\uFE0F|(?! |\u200D|\uFE0F)[\p{Cc}\p{Cs}\p{Z}\p{DI}]/gu;

export function escapeCharacter(character: string): string {
  const hex = character.codePointAt(0)!.toString(16).toUpperCase();
  if (NAMED[character]) return '\\' + NAMED[character];
  if (character < '\xA0') return '\\x' + hex.padStart(2, '0');
  return hex.length > 4 ? `\\u{${hex}}` : '\\u' + hex.padStart(4, '0');
}

export const showInvisible = (text: string): string => text.replace(INVISIBLE, escapeCharacter);

/** The first quotation mark that needs no escape in the text. */
export const quoteMarkFor = (text: string): string => [...`'"\``].find((mark) => !text.includes(mark)) ?? "'";

export const escapeText = (text: string, mark: string): string =>
  showInvisible(text.replaceAll('\\', '\\\\').replaceAll(mark, '\\' + mark));

/** A string as a literal of at most `width` columns. */
export function quote(text: string, width = Infinity): string {
  const start = text.slice(0, Math.max(width, 8) * 8);
  const mark = quoteMarkFor(start);
  return mark + clip(escapeText(start, mark), Math.max(width - 2, 6)) + mark;
}

export const isIdentifier = (key: string): boolean => /^[\p{IDS}$_][\p{IDC}$]*$/u.test(key);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A piece of source, to stand in a sentence. */
export const onOneLine = (source: string): string => clip(source.replace(/\s*\n\s*/g, ' '), 100);
