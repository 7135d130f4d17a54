import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isInstalled } from '../../core/installed.js';
import { isJsonObject } from '../../core/values.js';
import { kindOf, realPath } from '../disk.js';
import { parseJsonWithComments, strings } from '../json.js';
import { LoadError, placeAt } from '../load-error.js';
import { readSource } from '../read.js';
import { type Packages, installedFolders, splitSpecifier } from './packages.js';
import { subpathTarget } from './subpaths.js';

/** A tsconfig with all that it extends. Paths are absolute, but for the targets of `paths`. */
export interface TsconfigFile {
  file: string;
  /** This file and its bases. */
  sources: string[];
  compilerOptions: Record<string, unknown>;
  /** The folder of the file that has `paths`. */
  pathsFolder?: string;
  files?: string[];
  include?: string[];
  exclude?: string[];
  references: string[];
}

const asConfig = (path: string): string | undefined =>
  [path, `${path}.json`, join(path, 'tsconfig.json')].find((candidate) => kindOf(candidate) === 'file');

function findBase(specifier: string, folder: string, packages: Packages): string | undefined {
  if (specifier.startsWith('.') || isAbsolute(specifier)) return asConfig(resolve(folder, specifier));
  const { name, subpath } = splitSpecifier(specifier);
  for (const installed of installedFolders(name, folder)) {
    const { exports, tsconfig } = packages.at(installed)?.manifest ?? {};
    const exported = subpathTarget(exports, subpath, ['node', 'require', 'types']);
    const named = strings([exported, subpath === '.' && tsconfig]).filter((path) => path.endsWith('.json'));
    const found = asConfig(join(installed, named[0] ?? subpath));
    if (found) return realPath(found);
  }
  return undefined;
}

/** A path that a tsconfig gives. `${configDir}` is the folder of the tsconfig that extends all the others. */
export const configPath = (path: string, folder: string, configDir: string): string =>
  resolve(folder, path.replace('${configDir}', () => configDir).replaceAll('\\', '/'));

function ownSettings(json: Record<string, unknown>, file: string, configDir: string): TsconfigFile {
  const folder = dirname(file);
  const absolute = (path: string): string => configPath(path, folder, configDir);
  const compilerOptions = isJsonObject(json.compilerOptions) ? json.compilerOptions : {};
  for (const key of ['baseUrl', 'outDir', 'rootDir'])
    if (typeof compilerOptions[key] === 'string') compilerOptions[key] = absolute(compilerOptions[key]);
  compilerOptions.rootDirs &&= strings(compilerOptions.rootDirs).map(absolute);
  const paths = strings([json.references].flat().map((reference) => isJsonObject(reference) && reference.path));
  const references = paths.flatMap((path) => asConfig(absolute(path)) ?? []);
  const own: TsconfigFile = { file, sources: [file], compilerOptions, references };
  if (compilerOptions.paths) own.pathsFolder = folder;
  for (const key of ['files', 'include', 'exclude'] as const)
    if (json[key]) own[key] = strings(json[key]).map(absolute);
  return own;
}

const extend = (base: TsconfigFile, own: TsconfigFile): TsconfigFile => ({
  ...base,
  ...own,
  sources: [...own.sources, ...base.sources],
  compilerOptions: { ...base.compilerOptions, ...own.compilerOptions },
});

/**
 * Reads a tsconfig and its bases. If one is damaged or missing, the error has the place. Every worker does this, so it
 * does not use `get-tsconfig` as `tuvok init` does: loading that and reading a tsconfig with one base takes 17 ms of
 * CPU time (13 ms if bundled), against 7 ms for this (medians of 31 processes, Node 20). Its errors also have no place.
 */
export function readTsconfig(file: string, packages: Packages, extenders: readonly string[] = []): TsconfigFile {
  const text = readSource(file);
  const json = parseJsonWithComments(text, file);
  if (!isJsonObject(json)) throw new LoadError(`${file} must hold a JSON object.`, placeAt(file, text, 0));
  const chain = [...extenders, file];
  const bases = strings(json.extends).flatMap((specifier) => {
    const base = findBase(specifier.replaceAll('\\', '/'), dirname(file), packages);
    if (base && !chain.includes(base)) return readTsconfig(base, packages, chain);
    // An installed package's tsconfig may extend one of its development dependencies, which is not installed. That is
    // no error.
    if (isInstalled(chain[0])) return [];
    const fault = base ? 'which extends it in turn' : 'which cannot be found. Correct the path, or install the package';
    const place = placeAt(file, text, text.indexOf(JSON.stringify(specifier)));
    throw new LoadError(`${file} extends '${specifier}', ${fault}.`, place);
  });
  return [...bases, ownSettings(json, file, dirname(chain[0]))].reduce(extend);
}
