import { isAbsolute } from 'node:path';
import { attempt } from '../../core/values.js';
import type { SourceFiles } from '../source-files.js';
import { nodeRequire } from './node-require.js';

/** The names that a module exports, if they can be told without running any code of it. */
export function exportNamesOf(sourceFiles: SourceFiles, file: string, seen = new Set<string>()): string[] | undefined {
  if (file.startsWith('node:')) return Object.keys(nodeRequire(file) as object);
  if (!isAbsolute(file) || !sourceFiles.owns(file) || file.endsWith('.json')) return undefined;
  if (seen.size === seen.add(file).size) return [];
  // A module may be mocked just because it cannot be compiled, as one that is written for another tool.
  const shape = attempt(() => sourceFiles.compile(file, sourceFiles.read(file)).shape);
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

/** Code may import a module directly that `file` only re-exports. Gives such exports, under the names in `file`. */
export function behindBarrel(
  sourceFiles: SourceFiles,
  file: string,
  findLoaded: (file: string) => object | undefined,
  seen = new Set<string>(),
): object[] {
  if (seen.size === seen.add(file).size) return [];
  const { forwards = [], requests = [] } = sourceFiles.compiledFiles.get(file)?.shape ?? {};
  return forwards.flatMap(({ request, name, alias }): object[] => {
    const source = sourceFiles.resolver.resolve(requests[request].specifier, file, 'import');
    if (!source || !sourceFiles.owns(source)) return [];
    const exports = findLoaded(source);
    if (alias === undefined) return exports ? [exports] : behindBarrel(sourceFiles, source, findLoaded, seen);
    return exports && name ? [{ [alias]: Reflect.get(exports, name) }] : [];
  });
}
