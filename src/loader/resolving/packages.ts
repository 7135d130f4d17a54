import { basename, dirname, join } from 'node:path';
import { isJsonObject } from '../../core/values.js';
import { kindOf } from '../disk.js';
import { parseJson } from '../json.js';
import { readSource } from '../read.js';

export interface Package {
  folder: string;
  manifest: Record<string, unknown>;
}

/** `@scope/name/deep` is the package `@scope/name` and the subpath `./deep`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  return { name, subpath: `.${specifier.slice(name.length)}` };
}

/** The folders named `name` in each `node_modules` from `folder` upwards. */
export function* installedFolders(name: string, folder: string): Generator<string> {
  for (let previous = ''; folder !== previous; previous = folder, folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', name);
    if (kindOf(candidate) === 'folder') yield candidate;
  }
}

/** Reads each package.json once. */
export class Packages {
  private readonly known = new Map<string, Package | undefined>();

  at(folder: string): Package | undefined {
    if (this.known.has(folder)) return this.known.get(folder);
    const file = join(folder, 'package.json');
    const manifest = kindOf(file) === 'file' ? parseJson(readSource(file), file) : undefined;
    const found = isJsonObject(manifest) ? { folder, manifest } : undefined;
    this.known.set(folder, found);
    return found;
  }

  /** The package that the files of `folder` belong to. */
  around(folder: string): Package | undefined {
    if (basename(folder) === 'node_modules') return undefined;
    return this.at(folder) ?? (dirname(folder) === folder ? undefined : this.around(dirname(folder)));
  }

  /** Whether a file is an ES module whatever it contains. */
  isModule(file: string): boolean {
    if (/\.[cm][jt]s$/.test(file)) return file.at(-3) === 'm';
    return this.around(dirname(file))?.manifest.type === 'module';
  }
}
