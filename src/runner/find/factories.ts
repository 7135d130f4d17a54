import { isAbsolute } from 'node:path';
import { makesSpecifications } from '../../compiler/spec-code/ownership.js';
import { mayHaveFeatures } from '../../compiler/spec-code/quick-look.js';
import { isInstalled } from '../../core/installed.js';
import { Resolver } from '../../loader/resolving/resolver.js';
import type { Execution } from '../plan.js';

export type Aliased = Pick<Execution, 'cwd' | 'root' | 'alias'>;

const SPECIFIER = /(?:\bfrom\s*|\b(?:import|require)\s*\(\s*)['"]([^'"\n]+)['"]/g;

/** Whether a file imports, through the project's own files, a function that makes specifications. */
export function factoryScanner(
  read: (file: string) => string | undefined,
  { cwd, root = cwd, alias }: Aliased,
): (file: string) => boolean {
  const resolver = new Resolver({ root, bundler: { alias } });
  const known = new Map<string, { isFactory: boolean; imports: string[] }>();

  function importsOf(file: string, source: string): string[] {
    return [...source.matchAll(SPECIFIER)].flatMap(([, specifier]) => {
      if (/^tuvok(?:\/|$)/.test(specifier)) return [];
      try {
        const path = resolver.resolve(specifier, file, 'import');
        return path && isAbsolute(path) && !isInstalled(path) ? path : [];
      } catch {
        return []; // A broken tsconfig or package.json is reported for the specs that need it.
      }
    });
  }

  return (start) => {
    const reached = new Set([start]);
    for (const file of reached) {
      if (!known.has(file)) {
        const source = read(file) ?? '';
        const isFactory = mayHaveFeatures(source) && makesSpecifications(source, file);
        known.set(file, { isFactory, imports: importsOf(file, source) });
      }
      const { isFactory, imports } = known.get(file)!;
      if (isFactory && file !== start) return true;
      for (const imported of imports) reached.add(imported);
    }
    return false;
  };
}
