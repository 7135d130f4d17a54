import { isAbsolute, join, relative, sep } from 'node:path';

/** As reports and ids write it. */
export function nameOf(cwd: string, file: string): string {
  if (!isAbsolute(file)) return file;
  const name = file.startsWith(cwd + sep) ? file.slice(cwd.length + 1) : relative(cwd, file);
  return sep === '/' ? name : name.replaceAll(sep, '/');
}

export const isInside = (folder: string, file: string): boolean =>
  file.startsWith(folder.endsWith(sep) ? folder : folder + sep);

export const isRelative = (path: string): boolean => /^\.\.?(?:[\\/]|$)/.test(path);

/** Only a relative path is joined to the folder. Unlike `resolve`, `join` keeps the slash at the end of `./src/`. */
export const anchored = (folder: string, path: string): string => (isRelative(path) ? join(folder, path) : path);

/** Those whose folder is the nearest around the file. Several may share it. */
export function nearestAround<T>(file: string, all: T[], folderOf: (each: T) => string): T[] {
  const around = all.filter((each) => isInside(folderOf(each), file));
  const nearest = Math.max(...around.map((each) => folderOf(each).length));
  return around.filter((each) => folderOf(each).length === nearest);
}
