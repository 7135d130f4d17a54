// Jest's snapshot format, version 1. It looks like a module, but is read as data.
import { readIfThere, textIn, whyNot } from './disk.js';
import { compareKeys } from './key-order.js';
import { CONFLICT_MARKER, escapeTemplate, readTemplate } from './template.js';

export const JEST_HEADER = '// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing';

export interface SnapFile {
  /** The comments before the first entry. Empty for a new file. */
  header: string;
  texts: Map<string, string>;
  /** The entries with a conflict marker in their text. Another runner may have stored a value that has one. */
  conflicts: Map<string, DamagedFile>;
  hasCrlf: boolean;
  hasBom: boolean;
}

export class DamagedFile extends Error {
  constructor(
    readonly line: number,
    fault: string,
  ) {
    super(fault);
  }

  describe(name: string): string {
    return `${name}:${this.line} cannot be read as snapshots: ${this.message}.\nThe file is left as it is. Mend it, or delete it and store its snapshots again.`;
  }
}

export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

const CONFLICT = 'it has a conflict marker from a merge';

class Reader {
  private at = 0;

  constructor(private readonly source: string) {}

  read(): Pick<SnapFile, 'header' | 'texts' | 'conflicts'> {
    const header = this.skip(/(?:\s*\/\/.*)*/y)!.trim();
    const version = /^\/\/ \w+ Snapshot v([^,\s]+)/m.exec(header)?.[1] ?? '1';
    if (version !== '1') throw this.damage(`it is of version ${version}, and Tuvok reads version 1`, 0);
    const [texts, conflicts] = [new Map<string, string>(), new Map<string, DamagedFile>()];
    for (this.skip(/\s*/y); this.at < this.source.length; this.skip(/\s*/y)) {
      const start = this.at;
      const [key, text] = this.entry();
      if ((texts.get(key) ?? text) !== text) throw this.damage(`'${key}' is there twice, with different texts`, start);
      texts.set(key, text);
      const marker = this.source.slice(start, this.at).search(CONFLICT_MARKER);
      if (marker >= 0) conflicts.set(key, this.damage(CONFLICT, start + marker));
    }
    return { header, texts, conflicts };
  }

  private entry(): [key: string, text: string] {
    const key = this.literalAfter(/exports\s*\[\s*(?=`)/y);
    const text = this.literalAfter(/\s*]\s*=\s*(?=`)/y);
    if (this.skip(/[ \t]*(?:;|$)/my) === undefined) throw this.unexpected();
    // A text of several lines stands between two line ends of its own.
    return [key, withLineFeeds(text.length > 2 && text[0] === '\n' && text.endsWith('\n') ? text.slice(1, -1) : text)];
  }

  private literalAfter(opening: RegExp): string {
    if (this.skip(opening) === undefined) throw this.unexpected();
    const read = readTemplate(this.source, this.at);
    if ('fault' in read) throw this.firstConflict() ?? this.damage(read.fault, read.at);
    this.at = read.end;
    return read.text;
  }

  private skip(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private unexpected(): DamagedFile {
    return this.firstConflict() ?? this.damage('this is not of the form exports[`key`] = `text`;', this.at);
  }

  /** A conflict throws the reading off, often many lines further down. */
  private firstConflict(): DamagedFile | undefined {
    const at = this.source.search(CONFLICT_MARKER);
    return at < 0 ? undefined : this.damage(CONFLICT, at);
  }

  private damage(fault: string, at: number): DamagedFile {
    return new DamagedFile(this.source.slice(0, at).split('\n').length, fault);
  }
}

/** Throws a `DamagedFile`. */
export function parseSnapFile(source: string): SnapFile {
  const content = new Reader(withLineFeeds(source.replace(/^\uFEFF/, ''))).read();
  return { ...content, hasCrlf: /^[^\n]*\r\n/.test(source), hasBom: source.startsWith('\uFEFF') };
}

/** A file that is not there has no entries. Throws a `DamagedFile`. */
export function readSnapFile(path: string): SnapFile {
  let bytes: Buffer | undefined;
  try {
    bytes = readIfThere(path);
  } catch (error) {
    throw new DamagedFile(1, whyNot(error));
  }
  const source = bytes ? textIn(bytes) : '';
  if (source !== undefined) return parseSnapFile(source);
  throw new DamagedFile(String(bytes).split('\uFFFD')[0].split('\n').length, 'it is not text in UTF-8');
}

/** An entry's text as it stands between the backticks. */
export const asEntry = (text: string): string => (text.includes('\n') ? `\n${text}\n` : text);

export function formatSnapFile({ header, texts, hasCrlf, hasBom }: SnapFile): string {
  const entry = (key: string): string =>
    `exports[\`${escapeTemplate(key).replaceAll('\r', '\\r')}\`] = \`${escapeTemplate(asEntry(texts.get(key)!))}\`;`;
  const source = `${[header || JEST_HEADER, ...[...texts.keys()].sort(compareKeys).map(entry)].join('\n\n')}\n`;
  return (hasBom ? '\uFEFF' : '') + (hasCrlf ? source.replaceAll('\n', '\r\n') : source);
}
