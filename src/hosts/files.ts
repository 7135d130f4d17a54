import { relative, sep } from 'node:path';
import { mayBeTestName } from '../compiler/spec-code/quick-look.js';
import type { Rewritten } from '../compiler/options.js';

/** With `/`, as it should be shown on any machine. */
export const relativeTo = (root: string, file: string): string => relative(root, file).replaceAll(sep, '/');

/** Folders above the project say nothing of its files. */
export const mayBeTest = (root: string, file: string): boolean => mayBeTestName(relativeTo(root, file));

/**
 * Compiled code is not meant to be type-checked, and a compiler that reads it after Tuvok would try.
 * The mark needs a line of its own, which the map passes over.
 */
export function withoutTypeCheck({ code, map }: Rewritten): Rewritten {
  if (code.startsWith('#!')) return { code, map };
  return {
    code: `// @ts-nocheck\n${code}`,
    map() {
      const unshifted = map();
      return { ...unshifted, mappings: `;${unshifted.mappings}` };
    },
  };
}
