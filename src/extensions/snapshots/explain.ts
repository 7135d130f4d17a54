import { type Line, plainLines } from '../../core/text.js';
import { bound, indented } from '../../print/bound.js';
import { counted, showInvisible } from '../../print/quote.js';
import { describeStrings } from '../../print/strings.js';
import { withLineFeeds } from './store/snap-format.js';
import type { Content } from './targets.js';
import type { Use } from './use.js';

const MOST_LINES_OF_A_VALUE = 26;

const NOT_WRITABLE =
  "Its text is no literal in a call of inlineSnapshot() from 'tuvok', so Tuvok cannot update it. Change it by hand.";

const bytesIn = ({ text, isBase64 }: Content): Buffer => Buffer.from(text, isBase64 ? 'base64' : 'utf8');

function valueLines(content: Content): Line[] {
  if (content.isBase64) return [[counted(bytesIn(content).length, 'byte')]];
  const lines = withLineFeeds(content.text).split('\n');
  return bound(plainLines(lines.map(showInvisible).join('\n')), MOST_LINES_OF_A_VALUE);
}

function differenceLines(actual: Content, expected: Content): Line[] {
  if (!actual.isBase64 && !expected.isBase64)
    return describeStrings(withLineFeeds(actual.text), withLineFeeds(expected.text));
  const [got, wanted] = [bytesIn(actual), bytesIn(expected)];
  const at = got.findIndex((byte, index) => byte !== wanted[index]);
  const sizes = `expected ${counted(wanted.length, 'byte')}, got ${got.length}`;
  return [[`the bytes differ at offset ${at < 0 ? got.length : at} (${sizes})`]];
}

/** The advice comes first, since a long difference is cut at its end. */
export function explainMismatch({ target, taker, accepted, hasMatched }: Use, content: Content | undefined): Line[] {
  if (!content) return [];
  const subject = `The snapshot ${target.label()}`;
  const expected = accepted ?? target.read();
  const advice = (text: string): Line => [target.address() ? `${text} ${taker.runner.howToUpdate}.` : NOT_WRITABLE];
  if (!expected)
    return [[`${subject} is not stored yet.`], advice('If this value is right,'), [], ...indented(valueLines(content))];
  const differences = differenceLines(content, expected);
  if (hasMatched) return [[`${subject} has matched another value already. Give each its own.`], [], ...differences];
  return [[`${subject} differs.`], advice('If the change is meant,'), [], ...differences];
}
