import { isJsonObject } from '../../core/values.js';
import { readSource } from '../../loader/read.js';
import { type Sources, needsStripping } from './sources.js';

/** TypeScript in a CommonJS package is CommonJS, as tsc would make it, unless it awaits at its top level. */
export function isModuleForNode(sources: Sources, file: string): boolean {
  if (sources.isModule(file)) return true;
  if (/\.c[jt]s$/.test(file)) return false;
  const source = readSource(file);
  if (!/\b(?:import|export|await)\b/.test(source)) return false;
  const { hasModuleSyntax, hasTopLevelAwait } = sources.outline(file, source);
  return hasTopLevelAwait || (hasModuleSyntax && !needsStripping(file));
}

function exportsOf(sources: Sources, file: string, seen: Set<string>): string[] {
  seen.add(file);
  const { exports, stars } = sources.outline(file, readSource(file));
  const forwarded = stars.flatMap((specifier) => {
    const target = sources.resolver.resolve(specifier, file, 'import');
    return target && sources.owns(target) && !seen.has(target) ? exportsOf(sources, target, seen) : [];
  });
  return [...exports, ...forwarded.filter((name) => name !== 'default')];
}

function exporting(names: Iterable<string>, read: (name: string) => string): string {
  const lines = [...names].map(
    (name, at) => `const _${at} = ${read(name)}; export { _${at} as ${JSON.stringify(name)} };`,
  );
  return lines.join('\n');
}

/**
 * An ES module that re-exports a file that was compiled to CommonJS, whose export names Node could not detect.
 * `undefined` if the file has no `export`.
 */
export function facadeOf(sources: Sources, file: string): string | undefined {
  const names = new Set(exportsOf(sources, file, new Set()));
  if (names.size === 0) return undefined;
  return [
    "import { createRequire } from 'node:module';",
    `const all = createRequire(import.meta.url)(${JSON.stringify(file)});`,
    exporting(names, (name) => `all[${JSON.stringify(name)}]`),
    names.has('default') ? '' : 'export default all;',
  ].join('\n');
}

/** JSON that is imported without `with { type: 'json' }`, as TypeScript allows. */
export function jsonModule(file: string): string {
  const text = readSource(file);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw new SyntaxError(`${file}: ${(error as Error).message}`);
  }
  const keys = isJsonObject(data) ? Object.keys(data) : [];
  const names = keys.filter((key) => key !== 'default' && /^[\w$]+$/.test(key));
  return `const all = JSON.parse(${JSON.stringify(text)});\nexport default all;\n${exporting(names, (name) => `all["${name}"]`)}`;
}
