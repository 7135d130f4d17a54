import { MagicString } from 'magic-string';
import { edited } from './maps.js';
import type { Rewritten } from './options.js';

/** The statements of a compiled `assert()` that run only when it fails. */
const ON_FAILURE = /if\(!(\$tv_*)V\|\|\1\.plugins\.|throw \$tv_*\.interrupted\(/g;

/** Keeps another runner's coverage from counting them as the user's untested branches. */
export function markUncounted(code: string, filename: string): Rewritten | undefined {
  const editor = new MagicString(code);
  for (const { index } of code.matchAll(ON_FAILURE))
    editor.appendLeft(index, '/* istanbul ignore next -- @preserve */');
  return editor.hasChanged() ? edited(editor, filename) : undefined;
}
