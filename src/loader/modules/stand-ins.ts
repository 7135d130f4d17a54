// What an import gets of a file that it does not run, and the errors where there is nothing to give.
import { extname } from 'node:path';
import { LoadError, escapeRegExp } from '../load-error.js';
import type { Located } from '../resolving/locate.js';
import { unservedParameter } from '../resolving/queries.js';
import { assetExports, hasParameter } from './assets.js';
import type { ModuleRecord } from './module-record.js';
import { ProvidedModule } from './native-modules.js';
import type { UserModule } from './user-module.js';

const aliasAdvice = (ending: string): string =>
  `Add { find: /^.*${ending}$/, replacement: './stand-in.ts' } to \`alias\` in the configuration, and write that file. ` +
  'Or run this spec under Vitest with tuvok/vite.';

export function refuseUnservedQuery(
  { suffix }: Located,
  isCode: boolean,
  specifier: string,
  importer: UserModule,
): void {
  const parameter = unservedParameter(suffix, isCode);
  if (parameter === undefined) return;
  const ending = escapeRegExp(suffix).replaceAll('/', '\\/');
  const message = `Cannot import '${specifier}': only a bundler can serve ?${parameter}. ${aliasAdvice(ending)}`;
  throw new LoadError(message, importer.placeOf(specifier), 'ERR_UNKNOWN_FILE_EXTENSION');
}

export function standIn(located: Located, root: string, specifier: string, importer: UserModule): ModuleRecord {
  const { file, suffix } = located;
  const isServed = hasParameter(suffix, 'raw') || hasParameter(suffix, 'url');
  if (!isServed) refuseUnservedQuery(located, false, specifier, importer);
  const exports = assetExports(located, root);
  if (exports) return new ProvidedModule(file, exports);
  const extension = extname(file);
  const message = `Cannot import '${specifier}': a ${extension} file is not code. ${aliasAdvice(escapeRegExp(extension + suffix))}`;
  throw new LoadError(message, importer.placeOf(specifier), 'ERR_UNKNOWN_FILE_EXTENSION');
}
