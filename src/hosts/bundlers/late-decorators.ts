import type { Plugin } from 'vite';
import { mayHaveDecorators, survey } from '../../compiler/stripping/survey.js';
import { stripWithEsbuild } from '../../compiler/stripping/with-esbuild.js';

/**
 * A user's directive, such as `@repeat(3)`, stays a decorator. Vite 8 lowers only the experimental kind, and Node runs
 * none. So this comes after every other plugin, and lowers those that are still left in a file with specifications.
 */
export const lateDecorators: Plugin = {
  name: 'tuvok:decorators',
  transform: {
    order: 'post',
    handler(code, id) {
      if (!code.includes('$tuvokHost') || !mayHaveDecorators(code)) return undefined;
      // Its types are gone by now.
      const filename = `${id.replace(/\?.*/s, '')}.mjs`;
      const { decorated } = survey(code, filename);
      if (decorated.size === 0) return undefined;
      const lowered = stripWithEsbuild(code, { filename }, decorated);
      return { code: lowered.code, map: lowered.map() as never };
    },
  },
};
