import { LineIndex } from '../compiler/syntax/lines.js';
import { SourceError } from '../compiler/syntax/source-error.js';

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const COMMENT_OR_SPACE = new RegExp(String.raw`${STRING}|(//.*|/\*[^]*?\*/|[^\S\n ])`, 'g');
const TRAILING_COMMA = new RegExp(String.raw`${STRING}|(,)(?=\s*[}\]])`, 'g');

const blank = (match: string, unwanted?: string): string => (unwanted ? match.replace(/[^\n]/g, ' ') : match);

/** V8 gives no position for an unexpected token. A binary search then finds the shortest prefix that has that error. */
function faultOffset(text: string, message: string): number {
  const stated = /at position (\d+)/.exec(message);
  if (stated) return Number(stated[1]);
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (hasUnexpectedToken(text.slice(0, middle + 1))) high = middle;
    else low = middle + 1;
  }
  return low;
}

function hasUnexpectedToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return (error as Error).message.startsWith('Unexpected token');
  }
}

/** Throws a `SourceError`. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const reason = message.replace(/(?: in JSON)? at position[^]*|, (?:\.\.\.)?"[^]*/, '');
    const place = { file, ...new LineIndex(text).locate(faultOffset(text, message)) };
    throw new SourceError(`${file} is not valid JSON: ${reason}.`, place);
  }
}

/** JSON as a tsconfig may be written: with comments and trailing commas, or empty. */
export function parseJsonWithComments(text: string, file: string): unknown {
  const plain = text.replace(COMMENT_OR_SPACE, blank).replace(TRAILING_COMMA, blank);
  return plain.trim() === '' ? {} : parseJson(plain, file);
}

export const strings = (value: unknown): string[] =>
  [value].flat().filter((item): item is string => typeof item === 'string');
