import { isBuiltin } from 'node:module';
import { delimiter, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isTypeScript } from '../../compiler/stripping/options.js';
import { isInstalled } from '../../core/installed.js';
import { isJsonObject } from '../../core/values.js';
import { kindOf, realPath } from '../disk.js';
import { strings } from '../json.js';
import type { BundlerSettings, LoaderOptions } from '../options.js';
import { isRelative } from '../paths.js';
import { Aliases } from './aliases.js';
import { type Candidates, asWritten, compiledFirst, declarations, isDeclaration, sourceFirst } from './candidates.js';
import { type Package, Packages, installedFolders, splitSpecifier } from './packages.js';
import { matchPattern, subpathTarget } from './subpaths.js';
import { configPath } from './tsconfig-file.js';
import { type Tsconfig, Tsconfigs } from './tsconfigs.js';

export type Condition = 'import' | 'require';

interface Search {
  folder: string;
  tsconfig?: Tsconfig;
  conditions: string[];
  candidates: Candidates;
}

interface TargetOptions {
  /** An alias has given the specifier. */
  isAliased?: boolean;
  /** A file of just that name goes first, even a declaration file. */
  exact?: boolean;
}

export const isPath = (specifier: string): boolean => isRelative(specifier) || isAbsolute(specifier);

function nodeConditions(): string[] {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ''].join(' ');
  const given = [...flags.matchAll(/(?:^|\s)(?:--conditions|-C)[=\s]+"?([^\s"]+)/g)].map((match) => match[1]);
  return ['node', 'node-addons', 'module-sync', ...given];
}

/**
 * Resolves specifiers by the rules of both Node and TypeScript. Nothing is cached between processes, so nothing goes
 * stale, and asking the disk costs less than loading a resolver library would.
 */
export class Resolver {
  readonly packages = new Packages();
  readonly tsconfigs = new Tsconfigs(this.packages);
  private readonly found = new Map<string, string>();
  private readonly conditions = nodeConditions();
  /** Without it, `/a.ts` is only a path on the disk. */
  readonly root: string | undefined;
  readonly aliases: Aliases;
  /** Files that need not be on the disk. */
  private readonly virtual?: { has(file: string): boolean };

  constructor({
    root,
    sources,
    bundler,
  }: Partial<Pick<LoaderOptions, 'root' | 'sources'> & { bundler: Pick<BundlerSettings, 'alias'> }> = {}) {
    this.root = root;
    this.virtual = sources;
    this.aliases = new Aliases(bundler?.alias ?? [], root ?? '');
  }

  /** A real path, or `node:name`. */
  resolve(specifier: string, importer: string, condition: Condition): string | undefined {
    const aliased = this.aliases.match(specifier);
    return this.resolveTarget(aliased?.target ?? specifier, importer, condition, { isAliased: aliased !== undefined });
  }

  /** The same, for a specifier that the aliases have been applied to. */
  resolveTarget(
    specifier: string,
    importer: string,
    condition: Condition,
    { isAliased = false, exact = false }: TargetOptions = {},
  ): string | undefined {
    if (isBuiltin(specifier)) return specifier.startsWith('node:') ? specifier : `node:${specifier}`;
    const typed = isTypeScript(importer);
    const key = `${dirname(importer)}\0${specifier}\0${condition}${typed}${isAliased}${exact}${this.tsconfigs.for(importer)?.file}`;
    const known = this.found.get(key);
    if (known) return known;
    const search = this.searchFrom(importer, [condition], exact ? asWritten : typed ? sourceFirst : compiledFirst);
    const find = (target: string): string | undefined =>
      (isAliased ? this.asPackageFolder(target, search) : undefined) ?? this.find(target, search);
    // As in Vite, `/src/a.ts` may begin at the project's root. A plain `require` keeps to Node's rules.
    const inRoot = isAliased || condition === 'import' ? this.inRoot(specifier) : undefined;
    const path = find(specifier) ?? (inRoot && find(inRoot));
    if (!path || isBuiltin(path)) return path && this.resolveTarget(path, importer, condition);
    this.found.set(key, realPath(path));
    return this.found.get(key);
  }

  /** The paths that a tsconfig's `paths` or a package's `imports` give for a specifier, whether or not they exist. */
  mappedPaths(specifier: string, importer: string): string[] {
    const search = this.searchFrom(importer, ['import'], asWritten);
    const own = specifier.startsWith('#') ? this.packages.around(search.folder) : undefined;
    const imported = own && subpathTarget(own.manifest.imports, specifier, search.conditions);
    return [
      ...tsconfigTargets(specifier, search),
      ...(imported?.startsWith('./') ? [join(own!.folder, imported)] : []),
    ];
  }

  /** Whether there are types for a specifier, with or without code. */
  hasDeclarations(written: string, importer: string): boolean {
    const specifier = this.aliases.apply(written);
    const search = this.searchFrom(importer, ['types', 'import', 'require'], declarations);
    const published = `@types/${specifier.replace(/^@([^/]*)\//, '$1__')}`;
    const inRoot = this.inRoot(specifier);
    return Boolean(
      (inRoot && this.find(inRoot, search)) ??
      this.find(specifier, search) ??
      (!isPath(specifier) && this.find(published, search)),
    );
  }

  private inRoot(specifier: string): string | undefined {
    return this.root !== undefined && specifier.startsWith('/') ? join(this.root, specifier) : undefined;
  }

  private searchFrom(importer: string, conditions: string[], candidates: Candidates): Search {
    const tsconfig = this.tsconfigs.for(importer);
    const custom = strings(tsconfig?.compilerOptions.customConditions);
    return {
      folder: dirname(importer),
      tsconfig,
      candidates,
      conditions: [...conditions, ...this.conditions, ...custom],
    };
  }

  private find(specifier: string, search: Search): string | undefined {
    if (!isPath(specifier)) return this.byTsconfig(specifier, search) ?? this.byName(specifier, search);
    const path = resolve(search.folder, specifier);
    if (/(?:^|\/)\.{0,2}$/.test(specifier)) return this.inFolder(path, search);
    return this.atPath(path, search) ?? this.inRootDirs(path, search);
  }

  private file(path: string, { candidates }: Search): string | undefined {
    const exists = (file: string): boolean => this.virtual?.has(file) || kindOf(file) === 'file';
    const takesDeclarations = candidates === declarations || candidates === asWritten;
    return candidates(path).find((file) => (takesDeclarations || !isDeclaration(file)) && exists(file));
  }

  private atPath(path: string, search: Search): string | undefined {
    return this.file(path, search) ?? this.inFolder(path, search);
  }

  private inFolder(folder: string, search: Search): string | undefined {
    const found = this.packages.at(folder);
    const { main, module, source, types, typings } = found?.manifest ?? {};
    const entries = strings([main, 'index', module, source, types, typings]).map((entry) => join(folder, entry));
    return (
      first(entries, (entry) => this.file(entry, search) ?? this.file(join(entry, 'index'), search)) ??
      (found && this.unbuilt(entries[0], found, search))
    );
  }

  private inRootDirs(path: string, search: Search): string | undefined {
    const roots = strings(search.tsconfig?.compilerOptions.rootDirs);
    const own = roots.filter((root) => path.startsWith(root + sep)).sort((a, b) => b.length - a.length)[0];
    return own && first(roots, (root) => this.atPath(join(root, relative(own, path)), search));
  }

  /** An alias to the folder of a package gets the file that its `exports` name. */
  private asPackageFolder(path: string, search: Search): string | undefined {
    const found = isAbsolute(path) && !this.file(path, search) ? this.packages.at(resolve(path)) : undefined;
    return found && this.inPackage(found, '.', search);
  }

  private byTsconfig(specifier: string, search: Search): string | undefined {
    // An alias to `node_modules/react` only chooses that copy of the package. Its package.json still chooses the file.
    return first(tsconfigTargets(specifier, search), (target) => {
      const found = isInstalled(target) ? this.packages.at(target) : undefined;
      return found ? this.inPackage(found, '.', search) : this.atPath(target, search);
    });
  }

  private byName(specifier: string, search: Search): string | undefined {
    const own = this.packages.around(search.folder);
    if (specifier.startsWith('#')) return own && this.bySubpath(own, own.manifest.imports, specifier, search);
    const { name, subpath } = splitSpecifier(specifier);
    if (own?.manifest.name === name && own.manifest.exports) {
      // A published package's sources may import `its-name/util` through `paths` in a tsconfig that was not published.
      // So its `src` folder is tried too.
      const inSources = isInstalled(own.folder) ? this.atPath(join(own.folder, 'src', subpath), search) : undefined;
      return this.inPackage(own, subpath, search) ?? inSources;
    }
    for (const link of installedFolders(name, search.folder)) {
      const folder = realPath(link);
      const found = this.packages.at(folder) ?? { folder, manifest: {} };
      const path = this.inPackage(found, subpath, search);
      if (path || found.manifest.exports) return path;
    }
    const extra = process.env.NODE_PATH?.split(delimiter).filter(Boolean) ?? [];
    return first(extra, (folder) => this.atPath(resolve(folder, specifier), search));
  }

  private inPackage(found: Package, subpath: string, given: Search): string | undefined {
    const published = isInstalled(found.folder) && given.candidates === sourceFirst;
    const search = published ? { ...given, candidates: compiledFirst } : given;
    if (found.manifest.exports) return this.bySubpath(found, found.manifest.exports, subpath, search);
    return subpath === '.' ? this.inFolder(found.folder, search) : this.atPath(join(found.folder, subpath), search);
  }

  private bySubpath(found: Package, field: unknown, subpath: string, search: Search): string | undefined {
    const target = subpathTarget(field, subpath, search.conditions);
    if (target && !target.startsWith('./')) {
      if (!subpath.startsWith('#') || target.startsWith('#')) return undefined;
      return isBuiltin(target) ? target : this.byName(target, { ...search, folder: found.folder });
    }
    const built = target && this.file(join(found.folder, target), search);
    if (built) return built;
    const source = subpathTarget(field, subpath, [...search.conditions, 'source', 'types']);
    return (
      (source ? this.file(join(found.folder, source), search) : undefined) ??
      (target && this.unbuilt(join(found.folder, target), found, search))
    );
  }

  /** For a workspace package that has not been built, maps a path in its `outDir` to the source, as an editor would. */
  private unbuilt(path: string, { folder }: Package, search: Search): string | undefined {
    if (isInstalled(folder)) return undefined;
    const { outDir, rootDir } = this.tsconfigs.nearest(folder)?.compilerOptions ?? {};
    if (typeof outDir !== 'string' || !path.startsWith(outDir + sep)) return undefined;
    const roots = strings(rootDir ?? [join(folder, 'src'), folder]);
    return first(roots, (root) => this.file(join(root, relative(outDir, path)), search));
  }
}

function tsconfigTargets(specifier: string, search: Search): string[] {
  if (!search.tsconfig) return [];
  const { compilerOptions, pathsFolder, file } = search.tsconfig;
  const [baseUrl] = strings(compilerOptions.baseUrl);
  const paths = isJsonObject(compilerOptions.paths) ? compilerOptions.paths : {};
  const match = matchPattern(paths, specifier);
  const targets = strings(match && paths[match.key]).map((target) =>
    configPath(
      target.replace('*', () => match!.star ?? '*'),
      baseUrl ?? pathsFolder,
      dirname(file),
    ),
  );
  return baseUrl ? [...targets, join(baseUrl, specifier)] : targets;
}

function first(items: readonly string[], find: (item: string) => string | undefined): string | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}
