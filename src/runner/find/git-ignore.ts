import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type ignore from 'ignore';
import { nameOf } from '../../loader/paths.js';

/** The ignore files that apply in a folder, the nearest first. */
export type IgnoreRules = readonly { folder: string; patterns: ignore.Ignore }[];

export function withIgnoreFile(rules: IgnoreRules, folder: string, name = '.gitignore'): IgnoreRules {
  let text: string;
  try {
    text = readFileSync(join(folder, name), 'utf8');
  } catch {
    return rules;
  }
  const create = createRequire(import.meta.url)('ignore') as typeof ignore;
  return [{ folder, patterns: create({ ignorecase: false, allowRelativePaths: true }).add(text) }, ...rules];
}

export function isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(nameOf(folder, path) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules from above a folder: up to its repository's root or, without one, up to the working directory. */
export function rulesAbove(start: string, cwd: string): IgnoreRules {
  const chain = [start];
  while (!existsSync(join(chain[0], '.git')) && dirname(chain[0]) !== chain[0]) chain.unshift(dirname(chain[0]));
  const inRepository = existsSync(join(chain[0], '.git'));
  const folders = inRepository ? chain.slice(0, -1) : chain.slice(chain.indexOf(cwd), -1);
  const excluded = inRepository ? withIgnoreFile([], chain[0], '.git/info/exclude') : [];
  // Rules that ignore the start folder itself are dropped: a user who names that folder, or works in it, wants its
  // specs.
  return folders
    .reduce((rules, folder) => withIgnoreFile(rules, folder), excluded)
    .filter((rule) => rule.folder === start || !isIgnored([rule], start, true));
}
