// Reads the entries of `projects`.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../core/usage-error.js';
import { attempt } from '../core/values.js';
import { changesSince, restoreVariables } from './variables.js';
import { kindOf } from '../loader/disk.js';
import { nameOf } from '../loader/paths.js';
import { readSource } from '../loader/read.js';
import { CONFIG_NAMES, type ConfigFile, readConfigFile } from './config-file.js';
import { projectName } from './kinds.js';
import { type Config, OPTIONS, type Option, type ProjectConfig } from './options.js';
import type { Setup } from './read-config.js';
import { show } from './show.js';
import { checkConfig } from './values.js';

export interface ProjectSetup {
  name: string;
  /** The real path of its folder. */
  root: string;
  /** Its own settings, without those that the call overrules. */
  config: Config;
  /** The file that they are written in. */
  configFile?: string;
  /** Its place in `projects`, if they are written there. */
  index?: number;
}

const isPerProject = (key: string): boolean => Boolean((OPTIONS[key as keyof Config] as Option).perProject);

function defaultName(root: string): string {
  const name: unknown = attempt(() => JSON.parse(readSource(join(root, 'package.json'))).name);
  return projectName.accepts(name) ? (name as string) : basename(root).replace(/[[\]\p{Cc}]/gu, '_');
}

const MARKERS = ['package.json', ...CONFIG_NAMES];

/** A pattern also matches files, and folders such as `packages/docs` that are no project. */
async function foldersMatching(pattern: string, cwd: string): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const patterns = [pattern, ...MARKERS.map((name) => `${pattern.replace(/\/$/, '')}/${name}`)];
  const names = await glob(patterns, { cwd, expandDirectories: false, ignore: ['**/node_modules/**'] });
  return names
    .filter((name) => MARKERS.includes(basename(name)))
    .map((name) => dirname(resolve(cwd, name)))
    .sort();
}

/** By their real paths. */
async function foldersOf(entry: string, cwd: string): Promise<string[]> {
  const path = resolve(cwd, entry);
  return (kindOf(path) === 'folder' ? [path] : await foldersMatching(entry, cwd)).map((folder) => realpathSync(folder));
}

function refuseEntry(entry: string, origin: string): never {
  throw new UsageError(
    /[*?{]/.test(entry)
      ? `${origin}: ${show(entry)} matches no folder that has a package.json or a tuvok.config file.`
      : `${origin}: there is no folder ${show(entry)}.`,
  );
}

/** A configuration may read a file of variables as it loads, with dotenv. Those are for its own project alone. */
async function readInFolder(root: string, { cwd, modules }: Setup): Promise<ConfigFile> {
  const [before, folder] = [{ ...process.env }, process.cwd()];
  process.chdir(root);
  try {
    const { config, configFile } = await readConfigFile(root, cwd, modules);
    const changes = Object.entries(changesSince(before)).map(([name, value]) => [name, value ?? undefined]);
    return { config: { ...config, env: { ...Object.fromEntries(changes), ...config.env } }, configFile };
  } finally {
    process.chdir(folder);
    restoreVariables(before);
  }
}

/** Otherwise `{ name, root }` in place of a folder's name would drop that folder's settings without a word. */
function refuseUnreadConfig({ root, index, name }: ProjectSetup, { cwd, modules }: Setup): void {
  const file = CONFIG_NAMES.map((each) => join(root, each)).find((path) => existsSync(path));
  if (index === undefined || root === cwd || !file || modules.files().includes(file)) return;
  throw new UsageError(
    `The project ${name} is written into \`projects\`, so ${nameOf(cwd, file)} would not be read. List its folder instead, or import that file and spread it into the project.`,
  );
}

/** Its settings for a whole run, such as `reporter`, count only when Tuvok is started in that folder. */
async function readFolder(root: string, setup: Setup): Promise<ProjectSetup> {
  const { cwd, config: outer } = setup;
  if (root === cwd) return { name: outer.name ?? defaultName(root), root, config: {} };
  const { config, configFile } = await readInFolder(root, setup);
  if (config.projects?.length)
    throw new UsageError(
      `${nameOf(cwd, configFile!)} has projects of its own. List those in the outer \`projects\` instead.`,
    );
  return { name: config.name ?? defaultName(root), root, config, configFile };
}

function readInline(given: ProjectConfig, cwd: string, origin: string): ProjectSetup {
  const config = checkConfig(given, origin, ['root']);
  const { name, root = '.' } = given;
  if (name === undefined) throw new UsageError(`${origin} needs a name, such as { name: 'web', … }.`);
  const isSwitched = typeof config.coverage === 'boolean' || config.coverage?.enabled !== undefined;
  const stray = isSwitched ? 'turning coverage on or off' : Object.keys(config).find((key) => !isPerProject(key));
  if (stray) throw new UsageError(`${origin}: ${stray} is for the whole run. Move it out of \`projects\`.`);
  if (typeof root !== 'string' || kindOf(resolve(cwd, root)) !== 'folder')
    throw new UsageError(`${origin}: root must be a folder, but there is none at ${show(root)}.`);
  return { name, root: realpathSync(resolve(cwd, root)), config };
}

function checkNames(projects: ProjectSetup[], cwd: string): void {
  const describe = ({ root, index }: ProjectSetup): string =>
    index === undefined ? `the folder ${nameOf(cwd, root) || '.'}` : `projects[${index}]`;
  for (const project of projects) {
    const first = projects.find(({ name }) => name === project.name)!;
    if (first !== project)
      throw new UsageError(
        `Two projects are named ${show(project.name)}: ${describe(first)} and ${describe(project)}. Give one of them another \`name\`.`,
      );
  }
}

export async function readProjects(setup: Setup, overrides: Config): Promise<ProjectSetup[]> {
  const { cwd } = setup;
  const entries = setup.config.projects!;
  const configFile = overrides.projects ? undefined : setup.configFile;
  const leftOut = entries.filter((entry): entry is string => typeof entry === 'string' && entry.startsWith('!'));
  const projects: ProjectSetup[] = [];
  // A folder that is left out counts as one that has been seen.
  const folders = new Set<string>();
  for (const entry of leftOut) for (const folder of await foldersOf(entry.slice(1), cwd)) folders.add(folder);
  for (const [index, entry] of entries.entries()) {
    const origin = `${configFile ? nameOf(cwd, configFile) : 'run()'}: projects[${index}]`;
    if (typeof entry !== 'string') {
      projects.push({ ...readInline(entry, cwd, origin), configFile, index });
      if (!configFile && (entry.plugins || entry.extensions))
        throw new UsageError(
          `${origin}: plugins and extensions must be given in tuvok.config.ts, where workers can load them.`,
        );
    } else if (!leftOut.includes(entry)) {
      const roots = await foldersOf(entry, cwd);
      if (roots.length === 0) refuseEntry(entry, origin);
      for (const root of roots) if (folders.size < folders.add(root).size) projects.push(await readFolder(root, setup));
    }
  }
  if (projects.length === 0) throw new UsageError('`projects` leaves out every folder that it names.');
  checkNames(projects, cwd);
  for (const project of projects) refuseUnreadConfig(project, setup);
  // `--coverage` only turns on what a project's `coverage` describes.
  const isOwn = (key: string): boolean => isPerProject(key) && (!(key in overrides) || key === 'coverage');
  return projects.map((project) => ({
    ...project,
    config: Object.fromEntries(Object.entries(project.config).filter(([key]) => isOwn(key))),
  }));
}
