import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as tuvok from 'tuvok';
import { JEST_HEADER, parseSnapFile } from '../../src/extensions/snapshots/store/snap-format.js';
import type { Report } from '../../src/model/report.js';
import type { Project } from '../support/project.js';

export const SNAP = '__snapshots__/a.spec.ts.snap';

/** A spec file that imports everything. Its first member is on line 3, and `top` goes at the end of line 1. */
export const specFile = (members: string[], top = '', head = 'class S extends Specification') =>
  `import { ${Object.keys(tuvok).join(', ')} } from 'tuvok'; ${top}\n${head} {\n${members.join('\n')}\n}\n`;

export const takes = (name: string, value: string) => `'${name}'() { expect: ${value} === snapshot(); }`;

export const snapFile = (entries: Record<string, string>) =>
  `${[JEST_HEADER, ...Object.entries(entries).map(([key, text]) => `exports[\`${key}\`] = \`${text}\`;`)].join('\n\n')}\n`;

export const isThere = (project: Project, name: string) => existsSync(join(project.dir, name));

export const storedIn = (project: Project, name = SNAP): Record<string, string> =>
  isThere(project, name) ? Object.fromEntries(parseSnapFile(project.read(name)).texts) : {};

export const messagesOf = ({ results, errors }: Report) =>
  [...results.flatMap(({ failures }) => failures), ...errors].map(({ message }) => message).join('\n---\n');

export const counts = (some: object) => ({ written: 0, updated: 0, removed: 0, obsolete: 0, ...some });
