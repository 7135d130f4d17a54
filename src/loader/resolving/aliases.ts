import { sep } from 'node:path';
import type { Alias } from '../options.js';
import { anchored } from '../paths.js';

export interface Aliased {
  /** What to look for in place of the specifier. */
  target: string;
  /** The alias, as the configuration writes it. */
  name: string;
}

type Rule = (specifier: string) => Aliased | undefined;

function ruleFor({ find, replacement }: Alias, root: string): Rule {
  if (typeof find !== 'string') {
    const pattern = new RegExp(find.source, find.flags);
    // A `$` in the folder's name must not refer to a group.
    const template = anchored(root.replaceAll('$', '$$$$'), replacement);
    return (specifier) =>
      pattern.test(specifier) ? { target: specifier.replace(pattern, template), name: String(pattern) } : undefined;
  }
  const given = anchored(root, replacement);
  const endInSlashes = find.endsWith('/') && (given.endsWith('/') || given.endsWith(sep));
  const [start, path] = endInSlashes ? [find.slice(0, -1), given.slice(0, -1)] : [find, given];
  return (specifier) =>
    specifier === start || specifier.startsWith(`${start}/`)
      ? { target: path + specifier.slice(start.length), name: `'${find}'` }
      : undefined;
}

/** The configuration's `alias`. The first that matches applies, and no other applies to its result. */
export class Aliases {
  private readonly rules: Rule[];

  constructor(aliases: readonly Alias[], root: string) {
    this.rules = aliases.map((alias) => ruleFor(alias, root));
  }

  match(specifier: string): Aliased | undefined {
    for (const rule of this.rules) {
      const aliased = rule(specifier);
      if (aliased) return aliased;
    }
    return undefined;
  }

  apply(specifier: string): string {
    return this.match(specifier)?.target ?? specifier;
  }
}
