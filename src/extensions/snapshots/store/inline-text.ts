// The text of an inline snapshot, as it stands in the source.
import { escapeTemplate, escapeUnit } from './template.js';

/** The text in a literal whose lines are indented between a first and a last blank one. Any other is as it stands. */
export function withoutIndentation(written: string): string {
  const [first, ...lines] = written.split('\n');
  const last = lines.pop();
  if (lines.length === 0 || first.trim() !== '' || last!.trim() !== '') return written;
  const indentation = /^[ \t]*/.exec(lines[0])![0];
  const isIndented = lines.every((line) => line.startsWith(indentation) || indentation.startsWith(line));
  return lines.map((line) => (isIndented ? line.slice(indentation.length) : line)).join('\n');
}

/** Editors trim the space at a line's end, and no one can see these characters. */
const escapeLine = (line: string): string =>
  escapeTemplate(line).replace(/[^\P{Cc}\t]|[\u2028\u2029\uFEFF]|[ \t]$/gu, escapeUnit);

/** The literal for a text, in a line of code with this indentation. `step` is one more level of it. */
export function inlineLiteral(text: string, indentation: string, step: string): string {
  const lines = text.split('\n').map(escapeLine);
  // The first line tells how far all are indented, so it must have no indentation of its own.
  if (lines.length === 1 || /^\s/.test(text)) return `\`${lines.join('\\n')}\``;
  return `\`\n${lines.map((line) => line && indentation + step + line).join('\n')}\n${indentation}\``;
}
