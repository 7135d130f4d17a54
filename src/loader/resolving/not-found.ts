import { dirname, join, resolve } from 'node:path';
import { isJsonObject } from '../../core/values.js';
import { kindOf } from '../disk.js';
import { isInside } from '../paths.js';
import { installedFolders, splitSpecifier } from './packages.js';
import { splitSuffix } from './queries.js';
import { type Condition, type Resolver, isPath } from './resolver.js';
import { matchPattern } from './subpaths.js';

function reasonInRoot(root: string, specifier: string): string {
  return kindOf(join(root, 'public', specifier)) === 'file'
    ? 'It is in public/, whose files are served as they are. Import its address with ?url, or move it among the sources.'
    : `There is no file at ${specifier}, nor at that path in the project's root or in public/.`;
}

function reason(resolver: Resolver, specifier: string, importer: string, mayBeInRoot: boolean): string {
  const folder = dirname(importer);
  if (specifier.startsWith('node:')) return `Node ${process.versions.node} has no such module.`;
  const { root } = resolver;
  if (mayBeInRoot && root && specifier.startsWith('/') && !isInside(root, specifier))
    return reasonInRoot(root, specifier);
  if (isPath(specifier)) return `There is no file at ${resolve(folder, specifier)}.`;
  const tsconfig = resolver.tsconfigs.for(importer);
  const paths = tsconfig?.compilerOptions.paths;
  const alias = isJsonObject(paths) && matchPattern(paths, specifier)?.key;
  if (alias && alias !== '*') return `It matches "${alias}" in the "paths" of ${tsconfig!.file}, but no file is there.`;
  if (specifier.startsWith('#')) return 'The "imports" of package.json lead to no file for it.';
  const { name } = splitSpecifier(specifier);
  const [installed] = installedFolders(name, folder);
  if (!installed)
    return `Install the package '${name}', or if this is an alias, add it to "paths" in tsconfig.json or to \`alias\` in the configuration.`;
  return resolver.packages.at(installed)?.manifest.exports
    ? `The "exports" of the package '${name}' lead to no file for it. If the package is yours, build it.`
    : `The package '${name}' is installed, but has no such file. If the package is yours, build it.`;
}

/** Why a specifier leads nowhere, with the code that Node's own error would have. */
export function notFound(
  resolver: Resolver,
  specifier: string,
  importer: string,
  condition: Condition,
): [string, string] {
  const aliased = resolver.aliases.match(specifier);
  const target = aliased?.target ?? specifier;
  const mayBeInRoot = condition === 'import' || aliased !== undefined;
  const path = mayBeInRoot && target.includes('?') ? splitSuffix(target)[0] : target;
  const how = aliased ? `The alias ${aliased.name} makes it '${target}'. ` : '';
  const why = resolver.hasDeclarations(specifier, importer)
    ? 'It has type declarations but no code. Install or build it, or import only types from it.'
    : reason(resolver, path, importer, mayBeInRoot);
  return [
    `Cannot find module '${specifier}'. ${how}${why}`,
    condition === 'import' ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND',
  ];
}
