import { join } from 'node:path';
import { parseTsconfig } from 'get-tsconfig';
import { addConfig, configOf } from './config.js';
import { appendProperty, editJson, propertyOf, splice } from './edit.js';
import { checkViteConfig, frontEndOf, nameInstalls } from './front-end.js';
import { wireLinters, wireOwnLinters } from './linters.js';
import { Project, type Note } from './project.js';
import { addFirstSpec, existingSpec } from './spec.js';
import { workspaceOf } from './workspace.js';

const MARKS = { changed: '+', kept: '=', todo: '!' };
const NPM_PLACEHOLDER = 'echo "Error: no test specified" && exit 1';

const withScript = (text: string, name: string): string | undefined =>
  editJson(text, (json, root) => {
    const scripts = propertyOf(root, 'scripts');
    if (!scripts) return appendProperty(json, root, 'scripts', { [name]: 'tuvok' });
    if (scripts.type !== 'ObjectExpression') return undefined;
    const placeholder = propertyOf(scripts, name);
    return placeholder
      ? splice(json, placeholder.start, placeholder.end, '"tuvok"')
      : appendProperty(json, scripts, name, 'tuvok');
  });

function addScript(project: Project): Note {
  const scripts: Record<string, unknown> = Object(project.manifest.scripts);
  const ours = Object.keys(scripts).find((name) => /(?:^|[\s&;|])tuvok(?:$|\s(?!init))/.test(String(scripts[name])));
  if (ours) return { kind: 'kept', text: `package.json already runs tuvok in its "${ours}" script` };
  const name = ['test', 'test:specs'].find((each) => !(each in scripts) || scripts[each] === NPM_PLACEHOLDER);
  const edited = name && withScript(project.read('package.json') ?? '', name);
  if (!edited) return { kind: 'todo', text: 'package.json has no free place for a script. Add one that runs: tuvok' };
  project.update('package.json', edited);
  return { kind: 'changed', text: `package.json: added the script "${name}": "tuvok"` };
}

function checkTsconfig(project: Project): Note[] {
  if (!project.has('tsconfig.json')) return [];
  try {
    if (parseTsconfig(join(project.dir, 'tsconfig.json')).compilerOptions?.allowUnusedLabels !== false) return [];
    const text = `${project.nameOf('tsconfig.json')} has "allowUnusedLabels": false, so tsc refuses a spec's labels.
Set "allowUnusedLabels": true there, or in a tsconfig.json for the specs.`;
    return [{ kind: 'todo', text }];
  } catch (error) {
    const text = `${project.nameOf('tsconfig.json')} cannot be read: ${(error as Error).message}\nSee that it does not set "allowUnusedLabels": false.`;
    return [{ kind: 'todo', text }];
  }
}

/** Writes the first spec and the configurations. Gives the project that has the spec. */
async function start(root: Project, say: (note: Note) => void, later: Note[]): Promise<Project> {
  const workspace = await workspaceOf(root);
  const projects = workspace?.members ?? [root];
  const frontEnds = projects.flatMap((project) => {
    const frontEnd = frontEndOf(project);
    return frontEnd ? { project, frontEnd } : [];
  });
  const first = frontEnds.find(({ frontEnd }) => frontEnd.isReact) ?? frontEnds.at(0);
  const home = first?.project ?? projects[0];
  const isConfigured = configOf(root) !== undefined;
  say(addFirstSpec(home, first?.frontEnd, isConfigured || configOf(home) !== undefined));
  if (workspace || !first) say(addConfig(root, { projects: workspace?.patterns }));
  for (const { project, frontEnd } of frontEnds) {
    // Without the outer `projects`, a member's configuration would not be read.
    if (project === root || !isConfigured) say(addConfig(project, { frontEnd }));
    later.push(...checkViteConfig(project), ...nameInstalls(project, frontEnd, project === home));
  }
  return home;
}

/** `tuvok init`. It only ever adds, so a second run changes nothing. */
export async function init(cwd: string, write: (text: string) => void): Promise<number> {
  const root = new Project(cwd);
  const say = ({ kind, text }: Note): void => write(`${MARKS[kind]} ${text.replaceAll('\n', '\n  ')}\n`);
  say(addScript(root));
  const later: Note[] = [];
  const existing = await existingSpec(root);
  if (existing) say({ kind: 'kept', text: `${existing} is already a spec` });
  const home = existing ? root : await start(root, say, later);
  wireLinters(root).forEach(say);
  if (home !== root) wireOwnLinters(home).forEach(say);
  [...checkTsconfig(home), ...later].forEach(say);
  write('\nRun the specs with: npx tuvok\n');
  return 0;
}
