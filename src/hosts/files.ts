import { relative, sep } from 'node:path';
import { mayBeTestName } from '../compiler/spec-code/quick-look.js';
import type { Rewritten } from '../compiler/options.js';

/** A relative path with forward slashes, so that it reads the same on every platform. */
export const relativeTo = (root: string, file: string): string => relative(root, file).replaceAll(sep, '/');

/** Goes by the path inside the project, so that a project under `/tests/` is not all tests. */
export const mayBeTest = (root: string, file: string): boolean => mayBeTestName(relativeTo(root, file));

/**
 * Adds `@ts-nocheck`, since a TypeScript compiler that runs after Tuvok would report errors in the generated code. The
 * comment needs a line of its own, so the map is shifted by one.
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
