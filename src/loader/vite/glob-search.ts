// Which files the patterns of `import.meta.glob()` match, and the keys that Vite gives them.
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { kindOf } from '../disk.js';
import { requireOwn } from '../own-package.js';
import { isInside } from '../paths.js';
import type { SourceFiles } from '../source-files.js';
import type { GlobRequest, RefuseGlob } from './glob-request.js';

/** Plain data, so that a watcher can search again. */
export interface GlobSearch {
  /** Absolute, but for exclusions that begin with `**`. */
  patterns: string[];
  /** The folder that holds all matches. Hidden folders and `node_modules` are passed over only below it. */
  folder: string;
  exhaustive: boolean;
  caseSensitive: boolean;
}

/** A folder, whose name may have any characters, and the parts of a pattern from there. */
interface Anchored {
  folder: string;
  parts: string[];
}

const library = (): typeof import('tinyglobby') => requireOwn('tinyglobby');
const slashed = (path: string): string => path.replaceAll(sep, '/');

/** Moves the parts that are plain names into the folder. */
function anchored(folder: string, parts: string[]): Anchored {
  const isPlain = parts.length > 1 && !/[*?[\]{}()\\]/.test(parts[0]);
  return isPlain ? anchored(join(folder, parts[0]), parts.slice(1)) : { folder: resolve(folder), parts };
}

/** `path` is what an alias has made of `pattern`. Only the end that they share is a pattern. */
function anchoredTarget(path: string, pattern: string): Anchored {
  const [parts, written] = [slashed(path).split('/'), pattern.split('/')];
  let shared = 1;
  while (shared < parts.length - 1 && parts.at(-shared - 1) === written.at(-shared - 1)) shared++;
  return anchored(`${parts.slice(0, -shared).join('/')}/`, parts.slice(-shared));
}

const baseFolder = (root: string, importer: string, base = ''): string =>
  join(base.startsWith('/') ? root : dirname(importer), base);

function anchor(
  sourceFiles: SourceFiles,
  importer: string,
  pattern: string,
  base: string | undefined,
): Anchored | undefined {
  const {
    resolver,
    options: { root },
  } = sourceFiles;
  if (pattern.startsWith('/') || pattern.startsWith('**')) return anchored(root, pattern.split('/'));
  if (/^\.\.?\//.test(pattern)) return anchored(baseFolder(root, importer, base), pattern.split('/'));
  const aliased = resolver.aliases.match(pattern)?.target;
  const paths = aliased === undefined ? resolver.mappedPaths(pattern, importer) : [aliased, join(root, aliased)];
  const targets = isAbsolute(paths[0] ?? '') ? paths.map((path) => anchoredTarget(path, pattern)) : [];
  return targets.find(({ folder }) => kindOf(folder) === 'folder') ?? targets[0];
}

function commonFolder(one: string, other: string): string {
  const holds = isInside(one, other + sep) || dirname(one) === one;
  return holds ? one : commonFolder(dirname(one), other);
}

export function planSearch(
  sourceFiles: SourceFiles,
  importer: string,
  request: GlobRequest,
  refuse: RefuseGlob,
): GlobSearch {
  const folders: string[] = [];
  const patterns = request.patterns.map((written) => {
    if (written.startsWith('!**')) return written;
    const not = written.startsWith('!') ? '!' : '';
    const { folder, parts } =
      anchor(sourceFiles, importer, written.slice(not.length), request.base) ??
      refuse(`cannot tell where '${written}' begins. Begin it with ./, ../, / or an alias of a folder.`);
    if (!not) folders.push(folder);
    return `${not}${library().escapePath(slashed(folder).replace(/\/$/, ''))}/${parts.join('/')}`;
  });
  const { exhaustive, caseSensitive } = request;
  return {
    patterns,
    folder: folders.reduce(commonFolder, folders[0] ?? sourceFiles.options.root),
    exhaustive,
    caseSensitive,
  };
}

/** In the order of Vite's keys. */
export function findMatches({ patterns, folder, exhaustive, caseSensitive }: GlobSearch): string[] {
  const files = library().globSync(patterns, {
    cwd: folder,
    absolute: true,
    dot: exhaustive,
    ignore: exhaustive ? [] : ['**/node_modules/**'],
    caseSensitiveMatch: caseSensitive,
    expandDirectories: false,
    extglob: false,
  });
  return files.sort().map((file) => file.replaceAll('/', sep));
}

export const relativeSpecifier = (folder: string, file: string): string =>
  slashed(relative(folder, file)).replace(/^(?!\.\.\/)/, './');

export function keyOf(file: string, root: string, importer: string, { patterns, base }: GlobRequest): string {
  if (base || patterns.every((pattern) => /^[.!]/.test(pattern)))
    return relativeSpecifier(baseFolder(root, importer, base), file);
  return relativeSpecifier(root, file).replace(/^\.\//, '/');
}
