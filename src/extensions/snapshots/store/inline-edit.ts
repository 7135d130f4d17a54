import { hash } from '../../../core/hash.js';
import { type TextSlot, sourceAsCompiled } from '../../../model/snapshots.js';
import { inlineLiteral } from './inline-text.js';

export interface InlineChange {
  slot: TextSlot;
  text: string;
}

/** Turns an offset into the source as it was compiled into one into the source as it is on the disk. */
function offsetOnDisk(source: string, compiled: number): number {
  let offset = compiled + Number(source.startsWith('\uFEFF'));
  for (let at = source.indexOf('\r\n'); at >= 0 && at < offset; at = source.indexOf('\r\n', at + 2)) offset++;
  return offset;
}

/** One level of the file's indentation: the least that a line of code has. */
function stepOf(source: string, indentation: string): string {
  if (indentation.includes('\t')) return '\t';
  return /^ {2}[^\s*]/m.test(source) || !/^ {4}[^\s*]/m.test(source) ? '  ' : '    ';
}

/** The source with these texts in their calls. `undefined` if it is no longer the source that was compiled. */
export function withInlineTexts(source: string, changes: readonly InlineChange[]): string | undefined {
  const compiled = sourceAsCompiled(source);
  const own = hash(compiled);
  if (changes.some(({ slot }) => slot.hash !== own)) return undefined;
  const lineEnd = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  let edited = source;
  // From the end, so that the earlier offsets stay right.
  for (const { slot, text } of changes.toSorted((a, b) => b.slot.start - a.slot.start)) {
    const line = compiled.slice(compiled.lastIndexOf('\n', slot.start - 1) + 1, slot.start);
    const indentation = /^[ \t]*/.exec(line)![0];
    const literal = inlineLiteral(text, indentation, stepOf(compiled, indentation)).replaceAll('\n', lineEnd);
    const [start, end] = [offsetOnDisk(source, slot.start), offsetOnDisk(source, slot.end)];
    edited = edited.slice(0, start) + (slot.needsComma ? ', ' : '') + literal + edited.slice(end);
  }
  return edited;
}
