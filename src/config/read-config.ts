import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../core/usage-error.js';
import type { Config } from './options.js';
import { UserModules } from './user-modules.js';
import { checkConfig, show } from './values.js';

export const CONFIG_NAMES = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'].map((extension) => `tuvok.config.${extension}`);

/** A project and the settings of a call. */
export interface Setup {
  cwd: string;
  config: Config;
  configFile?: string;
  modules: UserModules;
}

/** Reads the configuration file, if there is one. `overrides` win. */
export async function readSetup(cwd: string, overrides: Config): Promise<Setup> {
  const modules = new UserModules(cwd, overrides.cache !== false);
  const names = CONFIG_NAMES.filter((name) => existsSync(join(cwd, name)));
  if (names.length === 0) return { cwd, config: overrides, modules };
  if (names.length > 1) throw new UsageError(`Both ${names.join(' and ')} exist. Keep one.`);

  const configFile = join(cwd, names[0]);
  const exported = await modules.defaultExport(configFile);
  if (typeof exported !== 'object' || exported === null || Array.isArray(exported) || exported instanceof Promise)
    throw new UsageError(
      `${names[0]} must default-export an object, such as \`export default { timeout: 10_000 }\`, but exports ${show(exported)}.`,
    );
  return { cwd, config: { ...checkConfig(exported, names[0]), ...overrides }, configFile, modules };
}

/** The real path of a file that the option `key` names. */
export function configuredFile(cwd: string, key: keyof Config, path: string): string {
  const file = resolve(cwd, path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`${key}: there is no file ${path}.`);
  return realpathSync(file);
}
