import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isCodeName } from '../../compiler/spec-code/quick-look.js';
import { kindOf, realPath } from '../disk.js';
import { isInside } from '../paths.js';
import { asksForData, splitSuffix } from './queries.js';
import { type Condition, type Resolver, isPath } from './resolver.js';

export interface Located {
  file: string;
  /** `?…` or `#…` after the file's name. */
  suffix: string;
  /** For a file of `public/`, the address that it is served at. */
  publicUrl?: string;
}

export interface Lookup {
  /** They are tried in turn. */
  conditions: readonly Condition[];
  /** An `import` takes a URL, and what Vite adds to that. `require` takes only a path. */
  isImport: boolean;
  /** The file has just this name, so `a.js` does not stand for `a.ts`. */
  exact?: boolean;
}

/** Where a specifier with a query or an escape leads, read as a URL. */
function asUrl(specifier: string, importer: string): [path: string, suffix: string] | undefined {
  if (!isPath(specifier) && !specifier.startsWith('file:')) return undefined;
  const url = new URL(specifier, pathToFileURL(importer));
  return /%(?![\da-f]{2})|%2f/i.test(url.pathname) ? undefined : [fileURLToPath(url), url.search + url.hash];
}

/** Vite serves these files as they are, so none can be imported as code. */
function inPublicFolder({ root }: Resolver, path: string, suffix: string): Located | undefined {
  if (root === undefined || !path.startsWith('/')) return undefined;
  const folder = join(root, 'public');
  const file = join(folder, path);
  if (!isInside(folder, file) || kindOf(file) !== 'file') return undefined;
  const isCode = isCodeName(file) || file.endsWith('.json');
  return isCode && !asksForData(suffix) ? undefined : { file: realPath(file), suffix, publicUrl: path };
}

/** The file that an import names, and what it asks of that file. */
export function locate(resolver: Resolver, specifier: string, importer: string, lookup: Lookup): Located | undefined {
  const aliased = resolver.aliases.match(specifier);
  const target = aliased?.target ?? specifier;
  if (lookup.isImport && target.startsWith('data:')) return { file: target, suffix: '' };
  const at = (path: string, suffix: string): Located | undefined => {
    const options = { isAliased: aliased !== undefined, exact: lookup.exact || asksForData(suffix) };
    for (const condition of lookup.conditions) {
      const file = resolver.resolveTarget(path, importer, condition, options);
      if (file) return { file, suffix };
    }
    return undefined;
  };
  const whole = target.startsWith('file:') ? undefined : at(target, '');
  if (whole || !(lookup.isImport || aliased)) return whole;
  const url = asUrl(target, importer);
  const [path, suffix] = splitSuffix(target);
  return (url && at(...url)) ?? (suffix ? at(path, suffix) : undefined) ?? inPublicFolder(resolver, path, suffix);
}
