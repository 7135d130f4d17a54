import { type Files, Project } from '../support/project.js';
import { specFile } from './support.js';

export const configWith = (coverage: unknown, rest: object = {}) =>
  `export default ${JSON.stringify({ coverage, ...rest })};`;

/** Three statements on three lines, and two branches. Each call of `sign` takes one. */
export const SIGN = `export function sign(n: number) {
  if (n < 0)
    return -1;
  return 1;
}`;

export const signSpec = (n: number, module = './src/sign') =>
  specFile([`'signs'() { expect: sign(${n}) === ${Math.sign(n)}; }`], `import { sign } from '${module}';`);

/** It covers 2 of the 3 lines of `src/sign.ts`. */
export const covering = (coverage: unknown, files: Files = {}) =>
  new Project({ 'tuvok.config.ts': configWith(coverage), 'src/sign.ts': SIGN, 'a.spec.ts': signSpec(1), ...files });

export const countedFiles = (project: Project) =>
  Array.from(project.read('coverage/lcov.info').matchAll(/^SF:(.*)/gm), ([, file]) => file)
    .sort()
    .join(' ');
