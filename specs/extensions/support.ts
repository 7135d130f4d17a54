import { text } from '../support/cases.js';
import { type Files, Project } from '../support/project.js';

const KIT = text`
  import { appendFileSync } from 'node:fs';
  import { autoCleanup, fixture } from 'tuvok';
  export const log = (word) => appendFileSync('log', \`\${word} \`);
  const logged = (scope) => fixture(() => (log(\`+\${scope}\`), autoCleanup({}, () => log(\`-\${scope}\`))), { scope });
  export const [ofWorker, ofFile, ofSpec, ofFeature] = ['worker', 'file', 'spec', 'feature'].map(logged);
`;

export const spec = (members: string, top = '') => text`
  import fs from 'node:fs';
  import { Specification, each, generated, only, retry, stopRun, tempDir } from 'tuvok';
  import { log, ofFeature, ofFile, ofSpec, ofWorker } from './kit.js';
  ${top}
  class S extends Specification {
    ${members}
  }
`;

export const config = (settings: string) => `import { log } from './kit.js'; import { skipNow } from 'tuvok';
export default { ${settings} };`;

/** A project whose code can `log` words to a file, and has a logging fixture for each scope. */
export const projectOf = (files: Files, packages?: string[]) =>
  new Project({ 'kit.js': KIT, 'log': '', ...files }, packages);
export const logOf = (project: Project) => project.read('log').trim();
export const PASSES = "'passes'() { expect: log('feature') === undefined; }";
