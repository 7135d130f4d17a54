import { UsageError } from '../core/usage-error.js';
import { readConfigFile } from './config-file.js';
import { overrideCoverage } from './coverage-kind.js';
import { listOf } from './kinds.js';
import { nearest } from './nearest.js';
import type { Config } from './options.js';
import type { ProjectSetup } from './projects.js';
import { UserModules } from './user-modules.js';
import { show } from './show.js';

/** A configuration and the settings of a call. */
export interface Setup {
  cwd: string;
  /** With the call's own settings. */
  config: Config;
  configFile?: string;
  /** The call's own settings alone. */
  overrides?: Config;
  /** All that `projects` lists, also those that `--project` leaves out. */
  projects: ProjectSetup[];
  modules: UserModules;
}

export const hasGlobalSetup = (setup: Setup): boolean =>
  [setup, ...setup.projects].some(({ config }) => listOf(config.globalSetup).length > 0);

function checkChosenProjects({ config, projects }: Setup): void {
  const names = projects.length > 0 ? projects.map(({ name }) => name) : listOf(config.name);
  const unknown = listOf(config.project).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const near = nearest(unknown, names);
  const advice = near
    ? `Did you mean ${near}?`
    : projects.length > 0
      ? `The projects are ${names.join(', ')}.`
      : 'The configuration in this folder lists no `projects`.';
  throw new UsageError(`Unknown project ${show(unknown)}. ${advice}`);
}

/** Reads the configuration file, if there is one, and those of its projects. `overrides` win. */
export async function readSetup(cwd: string, overrides: Config): Promise<Setup> {
  const modules = new UserModules(cwd, overrides.cache !== false);
  const { config, configFile } = await readConfigFile(cwd, cwd, modules);
  const coverage = overrideCoverage(config.coverage, overrides.coverage);
  const setup: Setup = {
    cwd,
    config: { ...config, ...overrides, coverage },
    configFile,
    overrides,
    projects: [],
    modules,
  };
  if (setup.config.projects?.length)
    setup.projects = await (await import('./projects.js')).readProjects(setup, overrides);
  checkChosenProjects(setup);
  return setup;
}
