/** Which files a path may stand for. The first that exists is taken. */
export type Candidates = (path: string) => string[];

const TYPED = ['.ts', '.tsx'];
const UNTYPED = ['.js', '.jsx'];
const OTHERS = ['.mts', '.mjs', '.cts', '.cjs', '.json', '.node'];
const SOURCES: Record<string, string[]> = { js: ['ts', 'tsx', 'jsx'], jsx: ['tsx', 'ts'], mjs: ['mts'], cjs: ['cts'] };

function sourcesOf(path: string): string[] {
  const extension = /\.([cm]?js|jsx)$/.exec(path)?.[1];
  return extension ? SOURCES[extension].map((source) => path.slice(0, -extension.length) + source) : [];
}

const extended = (path: string, extensions: string[]): string[] => extensions.map((extension) => path + extension);

/** TypeScript's order: `a.ts` is tried before `a.js`, which may be stale output. */
export const sourceFirst: Candidates = (path) => {
  const sources = sourcesOf(path);
  const typed = sources.filter((source) => !source.endsWith('.jsx'));
  return [...typed, path, ...sources.slice(typed.length), ...extended(path, [...TYPED, ...UNTYPED, ...OTHERS])];
};

/** Node's order: the path as it is written, and only then a TypeScript source. */
export const compiledFirst: Candidates = (path) => [
  path,
  ...sourcesOf(path),
  ...extended(path, [...UNTYPED, ...TYPED, ...OTHERS]),
];

/** For the text or address of a file. Unlike the others, it may give a declaration file. */
export const asWritten: Candidates = (path) => compiledFirst(path);

export const declarations: Candidates = (path) => [
  ...(isDeclaration(path) ? [path] : []),
  path.replace(/(?:\.([cm]?)js)?$/, '.d.$1ts'),
];

export const isDeclaration = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);
