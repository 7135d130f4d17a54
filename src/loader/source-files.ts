import { extname } from 'node:path';
import { isCodeName } from '../compiler/spec-code/quick-look.js';
import { isTypeScript } from '../compiler/stripping/options.js';
import { isInstalled } from '../core/installed.js';
import { CodeCache } from './cache/code-cache.js';
import { cacheFolder } from './cache/folder.js';
import { LoadError } from './load-error.js';
import type { LoaderOptions } from './options.js';
import { isOwnBundle } from './own-package.js';
import { readSource, tidy } from './read.js';
import { Resolver } from './resolving/resolver.js';
import { mapStacksOf } from './stacks.js';
import type { GlobSearch } from './vite/glob-search.js';
import { CompiledFile, type CompiledFileSettings } from './compiled-file.js';

function mayBeDebugged({ compile }: LoaderOptions): boolean {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  return compile.inspect === 'debug' || /--inspect(?!-port)/.test(flags) || 'VSCODE_INSPECTOR_OPTIONS' in process.env;
}

/** The user's files: which they are, their text, their compiled code, and which of them need which. */
export class SourceFiles {
  readonly resolver: Resolver;
  /** The latest version of each file that was compiled. */
  readonly compiledFiles = new Map<string, CompiledFile>();
  private readonly needs = new Map<string, Set<string>>();
  private readonly packages = new Map<string, Set<string>>();
  private readonly globs = new Map<string, Map<string, GlobSearch>>();
  private readonly settings: CompiledFileSettings;

  constructor(readonly options: LoaderOptions) {
    this.resolver = new Resolver(options);
    const cache = options.cache ? new CodeCache(cacheFolder(options.root)) : undefined;
    this.settings = { cache, bytecode: options.cache && !options.coverage, inlineMap: mayBeDebugged(options) };
  }

  /** Whether Tuvok loads a file, and not Node. */
  owns(file: string): boolean {
    const extension = extname(file);
    if (isTypeScript(file) || extension === '.jsx') return true;
    return (
      (isCodeName(file) || extension === '' || extension === '.json') &&
      !isInstalled(file, this.options.root) &&
      !isOwnBundle(file)
    );
  }

  read(file: string): string {
    const given = this.options.sources?.get(file);
    try {
      return given === undefined ? readSource(file) : tidy(given);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw code ? new LoadError(`Cannot read ${file} (${code}).`, { file, line: 1, column: 1 }, code) : error;
    }
  }

  compile(file: string, source: string): CompiledFile {
    const { compile, isSpec } = this.options;
    const tsconfig = this.resolver.tsconfigs.for(file);
    for (const used of tsconfig?.sources ?? []) this.noteNeed(file, used);
    const known = this.compiledFiles.get(file);
    if (known?.source === source) return known;
    const module = this.resolver.packages.isModule(file);
    const { explain, inspect } = compile;
    const options = { filename: file, spec: isSpec(file), module, explain, inspect, emit: tsconfig?.emit ?? {} };
    const compiledFile = new CompiledFile(source, options, this.settings);
    this.compiledFiles.set(file, compiledFile);
    mapStacksOf(compiledFile);
    return compiledFile;
  }

  noteNeed(file: string, needed: string): void {
    this.needs.set(file, (this.needs.get(file) ?? new Set<string>()).add(needed));
  }

  neededBy(file: string): string[] {
    const all = new Set([file]);
    for (const next of all) for (const needed of this.needs.get(next) ?? []) all.add(needed);
    return [...all].slice(1);
  }

  /** `file` calls `import.meta.glob()`. Its result changes if a match is removed, even one that is never imported. */
  noteGlob(file: string, search: GlobSearch, matches: readonly string[]): void {
    this.globs.set(file, (this.globs.get(file) ?? new Map<string, GlobSearch>()).set(JSON.stringify(search), search));
    for (const match of matches) this.noteNeed(file, match);
  }

  globsOf(file: string): GlobSearch[] {
    if (this.globs.size === 0) return [];
    return [file, ...this.neededBy(file)].flatMap((each) => [...(this.globs.get(each)?.values() ?? [])]);
  }

  /** `file` imports a package, or one of Node's modules. */
  notePackage(file: string, imported: string): void {
    this.packages.set(file, (this.packages.get(file) ?? new Set<string>()).add(imported));
  }

  /** The file, all that it needs, and the packages that these import. */
  reachedBy(file: string): string[] {
    return [file, ...this.neededBy(file)].flatMap((each) => [each, ...(this.packages.get(each) ?? [])]);
  }

  flush(): void {
    const { cache } = this.settings;
    const changed = [...this.compiledFiles.values()].filter((compiledFile) => compiledFile.changed);
    if (!cache || changed.length === 0) return;
    cache.prune();
    for (const compiledFile of changed) compiledFile.save();
  }
}
