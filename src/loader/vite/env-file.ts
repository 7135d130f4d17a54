// Reads one .env file. Node's `parseEnv` tells of no fault, and on Node 20 makes a stray line part of the next name.
import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from '../disk.js';
import { tidy } from '../read.js';

export interface Assignment {
  name: string;
  /** Before any `${…}` is expanded. */
  value: string;
  file: string;
  line: number;
}

/** Its message never has any of the file's text, which may be secret. */
export class EnvFileError extends Error {
  constructor(
    readonly file: string,
    readonly line: number | undefined,
    fault: string,
  ) {
    super(fault);
  }
}

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

function textOf(file: string): string {
  let bytes: Buffer;
  try {
    // A pipe may come from a password manager.
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile() && !stats?.isFIFO()) return '';
    bytes = readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new EnvFileError(file, undefined, `cannot be read (${code}). Make it readable, or remove it.`);
  }
  const text = tidy(bytes.toString());
  if (isUtf8(bytes) && !bytes.includes(0)) return text;
  const line = lineAt(text, text.search(/[\0\uFFFD]/));
  throw new EnvFileError(file, line, 'is not text in UTF-8. Save the file with that encoding.');
}

const isBlank = (text: string): boolean => /^\s*(?:#|$)/.test(text);

/** The value that opens with a quote at the start of `first`, and how many of the later lines it takes. */
function quoted(first: string, later: string[]): { value: string; taken: number } | undefined {
  const quote = first[0];
  const lines = [first.slice(1), ...later];
  const taken = lines.findIndex((line) => line.includes(quote));
  if (taken < 0) return undefined;
  const end = lines[taken].indexOf(quote);
  // Text after the quote shows that it opens a later value, and does not close this one.
  if (taken > 0 && !isBlank(lines[taken].slice(end + 1))) return undefined;
  const value = [...lines.slice(0, taken), lines[taken].slice(0, end)].join('\n');
  return { value: quote === '"' ? value.replaceAll('\\n', '\n') : value, taken };
}

/** None if there is no such file. Throws an `EnvFileError`. */
export function readEnvFile(file: string): Assignment[] {
  const lines = textOf(file).split('\n');
  const assignments: Assignment[] = [];
  for (let at = 0; at < lines.length; at++) {
    if (isBlank(lines[at])) continue;
    const line = at + 1;
    const [, name, rest] = /^\s*(?:export\s+)?([^\s=#'"`]+)\s*=\s*([^]*)/.exec(lines[at]) ?? [];
    if (!name) throw new EnvFileError(file, line, 'is no assignment. Write NAME=value, or begin a comment with #.');
    const read = /^['"`]/.test(rest) ? quoted(rest, lines.slice(line)) : { value: rest.split('#')[0].trim(), taken: 0 };
    if (!read) throw new EnvFileError(file, line, `opens a quote that is not closed. End the value with ${rest[0]}.`);
    assignments.push({ name, value: read.value, file, line });
    at += read.taken;
  }
  return assignments;
}
