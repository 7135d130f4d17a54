import { builtinModules } from 'node:module';
import { basename, dirname, resolve } from 'node:path';
import { nearestName } from '../../core/nearest.js';
import { kindOf, readdirSync } from '../disk.js';
import { type Resolver, isPath } from './resolver.js';

const EXTENSION = /\.(?:[cm]?[jt]s|[jt]sx|json)$/;

export const withoutExtension = (path: string): string => path.replace(EXTENSION, '');

/** For a specifier that leads nowhere, one that is spelt much like it and does. */
export function nearSpecifier(resolver: Resolver, specifier: string, importer: string): string | undefined {
  if (!isPath(specifier)) {
    const { dependencies, devDependencies } = resolver.packages.around(dirname(importer))?.manifest ?? {};
    const builtIn = builtinModules.map((name) => (specifier.startsWith('node:') ? `node:${name}` : name));
    const others = [...Object.keys(Object(dependencies)), ...Object.keys(Object(devDependencies)), ...builtIn];
    return nearestName(
      specifier,
      others.filter((name) => name !== specifier),
      2,
    );
  }
  const folder = dirname(resolve(dirname(importer), specifier));
  const written = basename(specifier);
  const near =
    kindOf(folder) === 'folder'
      ? nearestName(withoutExtension(written), readdirSync(folder).map(withoutExtension))
      : undefined;
  return near && specifier.slice(0, -written.length) + near + (EXTENSION.exec(written)?.[0] ?? '');
}
