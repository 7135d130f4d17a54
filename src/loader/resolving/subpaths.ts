import { isJsonObject } from '../../core/values.js';

/** The key of `table` that fits `text`, exactly or by the longest start before a `*`, and what the `*` stands for. */
export function matchPattern(table: object, text: string): { key: string; star?: string } | undefined {
  if (Object.hasOwn(table, text) && !text.includes('*')) return { key: text };
  const fitting = Object.keys(table).filter((key) => {
    const [start, end] = key.split('*');
    return end !== undefined && text.length >= key.length - 1 && text.startsWith(start) && text.endsWith(end);
  });
  const [key] = fitting.sort((a, b) => b.indexOf('*') - a.indexOf('*') || b.length - a.length);
  return key ? { key, star: text.slice(key.indexOf('*'), text.length - key.split('*')[1].length) } : undefined;
}

/**
 * Picks the target for the conditions. `null` means that the package hides the subpath, `undefined` that no condition
 * holds.
 */
function choose(target: unknown, conditions: readonly string[]): string | null | undefined {
  if (typeof target === 'string' || target === null) return target;
  if (Array.isArray(target)) return target.map((item) => choose(item, conditions)).find(Boolean);
  for (const [condition, value] of Object.entries(isJsonObject(target) ? target : {})) {
    const chosen = condition === 'default' || conditions.includes(condition) ? choose(value, conditions) : undefined;
    if (chosen !== undefined) return chosen;
  }
  return undefined;
}

/** Looks up `./subpath` in a package's `exports`, or `#name` in its `imports`. */
export function subpathTarget(field: unknown, subpath: string, conditions: readonly string[]): string | undefined {
  const table = isJsonObject(field) && Object.keys(field).some((key) => /^[.#]/.test(key)) ? field : { '.': field };
  const match = matchPattern(table, subpath);
  if (!match || match.star?.split(/[\\/]/).includes('..')) return undefined;
  const target = choose(table[match.key], conditions) ?? undefined;
  return match.star === undefined ? target : target?.split('*').join(match.star);
}
