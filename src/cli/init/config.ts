import { CONFIG_NAMES } from '../../config/read-config.js';
import { configExtensionForTypeScript } from './place.js';
import type { Note, Project } from './project.js';

const SETTINGS = `{
  // Each spec file gets its own instances of your modules, so none sees what another left behind.
  isolate: 'modules',
}`;

const TYPED = `import type { Config } from 'tuvok';\n\nexport default ${SETTINGS} satisfies Config;\n`;
const UNTYPED = `/** @type {import('tuvok').Config} */\nexport default ${SETTINGS};\n`;

/** For a project that is new to Tuvok. One that has specs may rely on sharing its modules. */
export function addConfig(project: Project): Note {
  const existing = CONFIG_NAMES.find((name) => project.has(name));
  if (existing) return { kind: 'kept', text: `${existing} is already a configuration` };
  const extension = project.isTyped ? configExtensionForTypeScript(project) : undefined;
  const name = `tuvok.config.${extension ?? (project.manifest.type === 'module' ? 'js' : 'mjs')}`;
  project.create(name, extension ? TYPED : UNTYPED);
  return { kind: 'changed', text: `${name}: turned on fresh modules for each spec file` };
}
