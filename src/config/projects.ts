// Reads the entries of `projects`.
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from '../core/usage-error.js';
import { attempt } from '../core/values.js';
import { kindOf } from '../loader/disk.js';
import { nameOf } from '../loader/paths.js';
import { readSource } from '../loader/read.js';
import { CONFIG_NAMES, readConfigFile } from './config-file.js';
import { projectName } from './kinds.js';
import { type Config, OPTIONS, type Option, type ProjectConfig } from './options.js';
import type { Setup } from './read-config.js';
import { checkConfig, show } from './values.js';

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

/** A pattern also matches files, and folders such as `packages/docs` that are no project. */
async function foldersMatching(patterns: string[], cwd: string): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const options = { cwd, onlyFiles: false, expandDirectories: false, ignore: ['**/node_modules/**'] };
  const paths = (await glob(patterns, options)).sort().map((name) => resolve(cwd, name));
  return paths.flatMap((path) => {
    if (CONFIG_NAMES.includes(basename(path))) return dirname(path);
    return ['package.json', ...CONFIG_NAMES].some((name) => existsSync(join(path, name))) ? path : [];
  });
}

async function foldersOf(entry: string, leftOut: string[], cwd: string, origin: string): Promise<string[]> {
  const path = resolve(cwd, entry);
  if (kindOf(path) === 'folder') return [path];
  const folders = await foldersMatching([entry, ...leftOut], cwd);
  if (folders.length > 0) return folders;
  throw new UsageError(
    /[*?{]/.test(entry)
      ? `${origin}: ${show(entry)} matches no folder that has a package.json or a tuvok.config file.`
      : `${origin}: there is no folder ${show(entry)}.`,
  );
}

/** Its settings for a whole run, such as `reporter`, count only when Tuvok is started in that folder. */
async function readFolder(root: string, { cwd, modules, config: outer }: Setup): Promise<ProjectSetup> {
  if (root === cwd) return { name: outer.name ?? defaultName(root), root, config: {} };
  const { config, configFile } = await readConfigFile(root, cwd, modules);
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
  const stray = Object.keys(config).find((key) => !isPerProject(key));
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
  const folders = new Set<string>();
  for (const [index, entry] of entries.entries()) {
    const origin = `${configFile ? nameOf(cwd, configFile) : 'run()'}: projects[${index}]`;
    if (typeof entry !== 'string') {
      projects.push({ ...readInline(entry, cwd, origin), configFile, index });
      if (!configFile && (entry.plugins || entry.extensions))
        throw new UsageError(
          `${origin}: plugins and extensions must be given in tuvok.config.ts, where workers can load them.`,
        );
    } else if (!leftOut.includes(entry))
      for (const root of (await foldersOf(entry, leftOut, cwd, origin)).map((folder) => realpathSync(folder)))
        if (folders.size < folders.add(root).size) projects.push(await readFolder(root, setup));
  }
  if (projects.length === 0)
    throw new UsageError('`projects` has only patterns that begin with `!`, and so no project.');
  checkNames(projects, cwd);
  // `--coverage` only turns on what a project's `coverage` describes.
  const isOwn = (key: string): boolean => isPerProject(key) && (!(key in overrides) || key === 'coverage');
  return projects.map((project) => ({
    ...project,
    config: Object.fromEntries(Object.entries(project.config).filter(([key]) => isOwn(key))),
  }));
}
