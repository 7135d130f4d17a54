import { dirname, join } from 'node:path';

const ONLY = /@\s*(?:[\w$]+\.)?only\b|\bonly\s+as\s+[\w$]+\s*[,}]/;
const OTHER_BASE = /\bextends\s+(?!Specification\b|Error\b|\s)/;
const RELATIVE_IMPORT = /(?:from\s*|require\()['"](\.[^'"\n]*)['"]/g;

/**
 * Guesses whether a file uses `@only`, from its text and that of the files that may hold its base classes. Only loading
 * it gives the real answer.
 */
export function focusScanner(read: (file: string) => string | undefined): (file: string, source: string) => boolean {
  const imported = new Map<string, boolean>();

  function importMayFocus(path: string): boolean {
    if (imported.has(path)) return imported.get(path)!;
    imported.set(path, false);
    const stem = path.replace(/\.js$/, '');
    for (const file of [`${stem}.ts`, `${stem}.js`, path, join(path, 'index.ts')]) {
      const source = read(file);
      if (source !== undefined) return imported.set(path, mayFocus(file, source)).get(path)!;
    }
    return false;
  }

  function mayFocus(file: string, source: string): boolean {
    if (source.includes('only') && ONLY.test(source)) return true;
    if (!OTHER_BASE.test(source)) return false;
    return [...source.matchAll(RELATIVE_IMPORT)].some(([, path]) => importMayFocus(join(dirname(file), path)));
  }

  return mayFocus;
}
