import { isAbsolute } from 'node:path';
import type { SourceFiles } from '../source-files.js';
import { nodeRequire } from './node-require.js';

/** The names that a module exports, if they can be told without running any code of it. */
export function exportNamesOf(sourceFiles: SourceFiles, file: string, seen = new Set<string>()): string[] | undefined {
  if (file.startsWith('node:')) return Object.keys(nodeRequire(file) as object);
  if (!isAbsolute(file) || !sourceFiles.owns(file) || file.endsWith('.json')) return undefined;
  if (seen.size === seen.add(file).size) return [];
  const { shape } = sourceFiles.compile(file, sourceFiles.read(file));
  if (!shape || shape.exports.length + shape.forwards.length === 0) return seen.size > 1 && shape ? [] : undefined;
  const names = [...shape.exports];
  for (const { request, alias } of shape.forwards) {
    const source =
      alias === undefined ? sourceFiles.resolver.resolve(shape.requests[request].specifier, file, 'import') : undefined;
    const more = source
      ? exportNamesOf(sourceFiles, source, seen)?.filter((name) => name !== 'default')
      : alias
        ? [alias]
        : [];
    if (!more) return undefined;
    names.push(...more);
  }
  return [...new Set(names)];
}
