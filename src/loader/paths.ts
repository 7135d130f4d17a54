import { isAbsolute, relative, sep } from 'node:path';

/** As reports and ids write it. */
export function nameOf(cwd: string, file: string): string {
  if (!isAbsolute(file)) return file;
  const name = file.startsWith(cwd + sep) ? file.slice(cwd.length + 1) : relative(cwd, file);
  return sep === '/' ? name : name.replaceAll(sep, '/');
}

export const isInside = (folder: string, file: string): boolean =>
  file.startsWith(folder.endsWith(sep) ? folder : folder + sep);
