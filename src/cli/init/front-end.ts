// What `tuvok init` must know of a project that runs in a browser.
import { Visitor } from 'oxc-parser';
import { parseCode } from './edit.js';
import type { Note, Project } from './project.js';

export interface FrontEnd {
  environment: 'jsdom' | 'happy-dom';
  isReact: boolean;
}

const FOR_REACT = ['@testing-library/dom', '@testing-library/react', '@testing-library/user-event'];
const VITE_CONFIGS = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'].map((extension) => `vite.config.${extension}`);
const INSTALL_COMMANDS = [
  ['pnpm-lock.yaml', 'pnpm add -D'],
  ['yarn.lock', 'yarn add -D'],
  ['bun.lock', 'bun add -d'],
];

/** Vite without a page builds a library, or serves Vitest. */
export function frontEndOf(project: Project): FrontEnd | undefined {
  const isReact = project.dependsOn('react-dom');
  if (!isReact && !(project.dependsOn('vite') && project.has('index.html'))) return undefined;
  return {
    environment: project.dependsOn('happy-dom') && !project.dependsOn('jsdom') ? 'happy-dom' : 'jsdom',
    isReact,
  };
}

/** `hasSpec` says that the first spec is in this project. */
export function nameInstalls(project: Project, { environment, isReact }: FrontEnd, hasSpec: boolean): Note[] {
  const missing = [environment, ...(isReact && hasSpec ? FOR_REACT : [])].filter((name) => !project.dependsOn(name));
  if (missing.length === 0) return [];
  const [, command = 'npm install -D'] = INSTALL_COMMANDS.find(([lock]) => project.wayUpTo([lock]) !== undefined) ?? [];
  const where = project.way ? ` in ${project.way}` : '';
  return [{ kind: 'todo', text: `Specs of a page need a DOM. Run${where}:\n${command} ${missing.join(' ')}` }];
}

/** Tuvok does not run Vite's configuration, so what that adds must be said again. */
export function checkViteConfig(project: Project): Note[] {
  const name = VITE_CONFIGS.find((each) => project.has(each));
  const program = name && parseCode(name, project.read(name) ?? '');
  if (!program) return [];
  const keys = new Set<string>();
  new Visitor({
    Property({ key }): void {
      if (key.type === 'Identifier' && (key.name === 'alias' || key.name === 'define')) keys.add(`\`${key.name}\``);
    },
  }).visit(program);
  if (keys.size === 0) return [];
  const text = `Tuvok does not read ${project.nameOf(name)}. Copy its ${[...keys].join(' and ')} to the top level of Tuvok's configuration.`;
  return [
    {
      kind: 'todo',
      text: keys.has('`alias`') ? `${text}\nAn alias that is in the "paths" of tsconfig.json too needs no copy.` : text,
    },
  ];
}
