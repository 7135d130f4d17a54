import { MagicString } from 'magic-string';
import { edited } from '../../compiler/maps.js';
import type { Rewritten } from '../../compiler/options.js';
import { BLOCK_LABELS } from '../../compiler/spec-code/words.js';
import { parse } from '../../compiler/syntax/parse.js';
import { walk } from '../../compiler/syntax/tree.js';

const MAY_CLASH = new RegExp(String.raw`\bimport\b[^'"]*\b(?:${BLOCK_LABELS.join('|')})\b[^'"]*\bfrom\b`);

/**
 * Renames labels that match an import. Vite would rewrite the label `expect:` as a use of Vitest's imported `expect`.
 */
export function renameImportedLabels(code: string, filename: string): Rewritten | undefined {
  if (!MAY_CLASH.test(code)) return undefined;
  const { program } = parse(code, filename);
  const imported = program.body.flatMap((statement) =>
    statement.type === 'ImportDeclaration' ? statement.specifiers.map(({ local }) => local.name) : [],
  );
  const editor = new MagicString(code);
  walk(program, (node) => {
    const label = 'label' in node && node.label && 'name' in node.label ? node.label : undefined;
    if (label && imported.includes(label.name)) editor.appendLeft(label.end, '$tuvok');
  });
  return editor.hasChanged() ? edited(editor, filename) : undefined;
}
