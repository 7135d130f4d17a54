import { CONFIG_NAMES } from '../../config/config-file.js';
import type { FrontEnd } from './front-end.js';
import { configExtensionForTypeScript } from './place.js';
import type { Note, Project } from './project.js';

export interface Wanted {
  frontEnd?: FrontEnd;
  /** The patterns of a workspace. */
  projects?: string[];
}

const quoted = (text: string): string => (/['\\\n]/.test(text) ? JSON.stringify(text) : `'${text}'`);

/** Each setting, with the words for it. */
function settingsFor(project: Project, { frontEnd, projects }: Wanted): [lines: string[], said?: string][] {
  const settings: [string[], string?][] = [];
  if (projects)
    settings.push([[`projects: [${projects.map(quoted).join(', ')}],`], "listed the workspace's packages as projects"]);
  if (frontEnd) settings.push([[`environment: '${frontEnd.environment}',`], `chose ${frontEnd.environment}`]);
  if (frontEnd && project.has('src'))
    settings.push([['// With --coverage, files that no spec loads count too.', "coverage: { include: ['src'] },"]]);
  // A member of a workspace repeats these, so that it runs the same from its own folder.
  const why = '// Each spec file gets its own instances of your modules, so none sees what another left behind.';
  settings.push(
    [["env: { NODE_ENV: 'test' },"]],
    [[why, "isolate: 'modules',"], 'turned on fresh modules for each spec file'],
  );
  return settings;
}

export const configOf = (project: Project): string | undefined => CONFIG_NAMES.find((name) => project.has(name));

/** For a project that is new to Tuvok. One that has specs may rely on sharing its modules. */
export function addConfig(project: Project, wanted: Wanted): Note {
  const existing = configOf(project);
  if (existing) return { kind: 'kept', text: `${project.nameOf(existing)} is already a configuration` };
  const settings = settingsFor(project, wanted);
  const object = `{\n${settings.flatMap(([lines]) => lines.map((line) => `  ${line}\n`)).join('')}}`;
  const extension = project.isTyped ? configExtensionForTypeScript(project) : undefined;
  const name = `tuvok.config.${extension ?? (project.manifest.type === 'module' ? 'js' : 'mjs')}`;
  project.create(
    name,
    extension
      ? `import type { Config } from 'tuvok';\n\nexport default ${object} satisfies Config;\n`
      : `/** @type {import('tuvok').Config} */\nexport default ${object};\n`,
  );
  return {
    kind: 'changed',
    text: `${project.nameOf(name)}: ${settings.flatMap(([, said]) => said ?? []).join(', and ')}`,
  };
}
