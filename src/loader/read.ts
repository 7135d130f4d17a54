import { isUtf8 } from 'node:buffer';
import { LineIndex } from '../compiler/syntax/lines.js';
import { SourceError } from '../compiler/syntax/source-error.js';
import { readFileSync } from './disk.js';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (!bytes.includes(0)) return 'utf-8';
  // Source code is mostly ASCII, which UTF-16 pads with a zero on one side.
  const zeros = [0, 0];
  for (let index = 0; index < bytes.length; index++) if (bytes[index] === 0) zeros[index % 2]++;
  if (Math.max(...zeros) * 10 < bytes.length) return 'utf-8';
  return zeros[1] >= zeros[0] ? 'utf-16le' : 'utf-16be';
}

function refuse(file: string, before: string): never {
  const message = `${file} is not valid text in UTF-8 or UTF-16. Save it with the encoding UTF-8.`;
  throw new SourceError(message, { file, ...new LineIndex(before).locate(before.length) });
}

function decodeUtf8(bytes: Buffer, file: string): string {
  const text = bytes.toString().replace(/^\uFEFF/, '');
  return isUtf8(bytes) ? text : refuse(file, text.slice(0, text.indexOf('\uFFFD')));
}

function decodeUtf16(bytes: Buffer, encoding: Encoding, file: string): string {
  if (bytes.length % 2 === 1) refuse(file, '');
  const littleEndian = encoding === 'utf-16le' ? bytes : Buffer.from(bytes).swap16();
  const text = littleEndian.toString('utf16le').replace(/^\uFEFF/, '');
  // Zeros here mean UTF-32, or no text at all.
  const fault = text.search(/[\0\p{Surrogate}]/u);
  return fault < 0 ? text : refuse(file, text.slice(0, fault));
}

/** The text of a file, without a byte-order mark and with `\n` line ends. Throws a `SourceError` if it is no text. */
export function decode(bytes: Uint8Array, file: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = encodingOf(buffer);
  return tidy(encoding === 'utf-8' ? decodeUtf8(buffer, file) : decodeUtf16(buffer, encoding, file));
}

export function tidy(text: string): string {
  const unmarked = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
}

export function readSource(file: string): string {
  // Reading as UTF-8 is fastest. A file in another encoding then has a replacement character or a zero, and is read
  // again.
  const text = readFileSync(file, 'utf8');
  return text.includes('\uFFFD') || text.includes('\0') ? decode(readFileSync(file), file) : tidy(text);
}
