import { manyLines, oneLine } from './safe-text.js';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '#': '&#35;',
  ':': '&#58;',
};

// `::` at a line's start and `##[` are encoded too, so that a CI service does not take them for commands in its log.
const SPECIAL = /[&<>]|#(?=#(?:vso)?\[)|:(?=:)(?<=^[^\S\n]*:)/gm;

const encode = (text: string): string => text.replace(SPECIAL, (character) => ENTITIES[character]);

/** Users' text as the content of an XML or HTML element. */
export const content = (text: string): string => encode(manyLines(text));

/** Users' text on one line, as content or between double quotes. */
export const inline = (text: string): string => encode(oneLine(text)).replaceAll('"', ENTITIES['"']);
