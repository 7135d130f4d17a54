import { parseSync } from 'oxc-parser';
import type { Rewritten } from '../options.js';
import { isTypeScript } from '../stripping/options.js';
import { languageOf } from '../syntax/parse.js';

function exportedNames(code: string, filename: string, lang: 'js' | 'jsx' | 'ts' | 'tsx'): string[] {
  const { staticExports } = parseSync(filename, code, { lang, sourceType: 'module' }).module;
  const names = staticExports.flatMap(({ entries }) => entries.map(({ exportName }) => exportName));
  return names.flatMap(({ kind, name }) => ((kind as string) === 'Default' ? 'default' : (name ?? [])));
}

/**
 * Exports `undefined` for each type that `source` exported. Each file is compiled alone, so another file's
 * `export { Type } from …` survives, and the engine would refuse to link it if the name were missing.
 */
export function withTypePlaceholders(source: string, stripped: Rewritten, filename: string): Rewritten {
  const isModule = /^export\b/m.test(stripped.code) || /^import\b/m.test(stripped.code);
  if (!isTypeScript(filename) || !isModule || !source.includes('export')) return stripped;
  const values = new Set(exportedNames(stripped.code, filename, 'js'));
  const types = new Set(exportedNames(source, filename, languageOf(filename)).filter((name) => !values.has(name)));
  if (types.size === 0) return stripped;
  let variable = '_type';
  while (stripped.code.includes(variable)) variable += '_';
  const specifiers = [...types].map((name) => `${variable} as ${/^[\w$]+$/.test(name) ? name : JSON.stringify(name)}`);
  return { code: `${stripped.code}var ${variable};\nexport { ${specifiers.join(', ')} };\n`, map: stripped.map };
}
