import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { UsageError } from '../core/usage-error.js';
import { nameOf } from '../loader/paths.js';
import type { Config } from './options.js';
import type { UserModules } from './user-modules.js';
import { show } from './show.js';
import { checkConfig } from './values.js';

export const CONFIG_NAMES = ['ts', 'js', 'mts', 'mjs', 'cts', 'cjs'].map((extension) => `tuvok.config.${extension}`);

export interface ConfigFile {
  config: Config;
  configFile?: string;
}

/** The configuration in a folder, which is empty if there is no file. Messages give paths from `cwd`. */
export async function readConfigFile(folder: string, cwd: string, modules: UserModules): Promise<ConfigFile> {
  const files = CONFIG_NAMES.map((name) => join(folder, name)).filter((file) => existsSync(file));
  if (files.length === 0) return { config: {} };
  const names = files.map((file) => nameOf(cwd, file));
  if (files.length > 1) throw new UsageError(`Both ${names.join(' and ')} exist. Keep one.`);

  const exported = await modules.defaultExport(files[0]);
  if (typeof exported !== 'object' || exported === null || Array.isArray(exported) || exported instanceof Promise)
    throw new UsageError(
      `${names[0]} must default-export an object, such as \`export default { timeout: 10_000 }\`, but exports ${show(exported)}.`,
    );
  return { config: checkConfig(exported, names[0]), configFile: files[0] };
}

/** The real path of a file that an option names. `label` is that option. */
export function configuredFile(folder: string, label: string, path: string): string {
  const file = resolve(folder, path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`${label}: there is no file ${path}.`);
  return realpathSync(file);
}
