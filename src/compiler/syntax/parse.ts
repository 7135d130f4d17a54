import { type Comment, type OxcError, type ParserOptions, type Program, parseSync } from 'oxc-parser';
import { spockHint } from './spock-hints.js';
import { LineIndex } from './lines.js';
import { SourceError } from './source-error.js';

export interface Parsed {
  program: Program;
  comments(): Comment[];
}

export function languageOf(filename: string): 'ts' | 'tsx' | 'jsx' {
  if (/\.[cm]?ts$/.test(filename)) return 'ts';
  return filename.endsWith('.tsx') ? 'tsx' : 'jsx';
}

/** Parses without nodes for parentheses. Throws a `SourceError`. */
export function parse(source: string, filename: string, lang: ParserOptions['lang'] = languageOf(filename)): Parsed {
  const attempt = (sourceType: ParserOptions['sourceType']) =>
    parseSync(filename, source, { lang, sourceType, preserveParens: false });
  const first = attempt('unambiguous');
  const { errors } = first;
  // The kind of file is not always evident: CommonJS may `return` at its top level, and a module may have only an
  // `await`.
  const result = errors.length === 0 ? first : [attempt('commonjs'), attempt('module')].find((r) => !r.errors.length);
  if (!result) throw toSourceError(errors[0], source, filename);
  return { program: result.program, comments: () => result.comments };
}

export function toSourceError(error: Pick<OxcError, 'message' | 'labels'>, source: string, file: string): SourceError {
  const offset = error.labels[0]?.start ?? 0;
  const label = /\b(\w+)\s*:\s*$/.exec(source.slice(Math.max(0, offset - 200), offset))?.[1];
  const keyword = /^(?:const|let|class|using|(?:async\s+)?function)\b/.exec(source.slice(offset, offset + 20))?.[0];
  const message = label && keyword ? declarationAfterLabel(label, keyword) : error.message + spockHint(source, offset);
  return new SourceError(message, { file, ...new LineIndex(source).locate(offset) }, Boolean(label && keyword));
}

export const declarationAfterLabel = (label: string, keyword: string): string =>
  `JavaScript allows no declaration directly after a label. Put a description between them:\n` +
  `  ${label}: 'what happens here';\n  ${keyword} …`;
