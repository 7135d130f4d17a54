import { MagicString } from 'magic-string';
import { FOR_PRODUCTION } from '../../compiler/imports.js';
import { edited } from '../../compiler/maps.js';
import type { Rewritten } from '../../compiler/options.js';
import { parse } from '../../compiler/syntax/parse.js';
import { keyName } from '../../compiler/syntax/shapes.js';
import type { Node } from '../../compiler/syntax/tree.js';

function takesOnlyAssert(statement: Node): boolean {
  if (statement.type !== 'ImportDeclaration' || statement.source.value !== 'tuvok') return false;
  return statement.specifiers.every(
    (specifier) =>
      specifier.type === 'ImportSpecifier' &&
      (specifier.importKind === 'type' || FOR_PRODUCTION.has(keyName(specifier.imported, false)!)),
  );
}

/** Changes an import of `assert` from `tuvok`, as editors write it, to `tuvok/assert`. The main entry needs Node. */
export function toSmallEntry(code: string, filename: string): Rewritten | undefined {
  if (!/\bfrom\s*['"]tuvok['"]/.test(code)) return undefined;
  const editor = new MagicString(code);
  for (const statement of parse(code, filename).program.body)
    if (statement.type === 'ImportDeclaration' && takesOnlyAssert(statement))
      editor.appendLeft(statement.source.end - 1, '/assert');
  return editor.hasChanged() ? edited(editor, filename) : undefined;
}
