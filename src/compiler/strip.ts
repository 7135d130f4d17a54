import type { Rewritten } from './options.js';
import { type StripOptions, isTypeScript } from './stripping/options.js';
import { mayHaveDecorators, survey } from './stripping/survey.js';
import { stripWithEsbuild } from './stripping/with-esbuild.js';
import { stripWithOxc } from './stripping/with-oxc.js';
import { LineIndex } from './syntax/lines.js';
import { parse } from './syntax/parse.js';
import { SourceError } from './syntax/source-error.js';

const JSX_OR_USING = /<\/|\/>|\busing[ \t]+[\p{ID_Start}$_]/u;

const METADATA_AND_NAMESPACE =
  'With emitDecoratorMetadata, a file that has decorators cannot also have a namespace that exports a `let`, or ' +
  'that uses a name from another of its blocks. Move the namespace to a file of its own.';

/**
 * Turns TypeScript, JSX, decorators and `using` into JavaScript that Node 20 runs. Module syntax stays.
 * Returns `undefined` for a file that is such JavaScript already, and throws a `SourceError`.
 */
export function strip(source: string, given: StripOptions): Rewritten | undefined {
  const { filename } = given;
  const typed = isTypeScript(filename);
  if (!typed && !JSX_OR_USING.test(source) && !mayHaveDecorators(source)) return undefined;

  const { decorated, hasParameterDecorators, openNamespace } = survey(source, filename);
  const options = {
    ...given,
    // Only the legacy kind can decorate a parameter.
    experimentalDecorators: given.experimentalDecorators || hasParameterDecorators,
    useDefineForClassFields: typed ? given.useDefineForClassFields : true,
  };
  const needsMetadata = decorated.size > 0 && options.experimentalDecorators && options.emitDecoratorMetadata;
  if (openNamespace && needsMetadata) {
    const place = { file: filename, ...new LineIndex(source).locate(openNamespace.start) };
    throw new SourceError(METADATA_AND_NAMESPACE, place);
  }
  // oxc is ten times as fast, but cannot compile standard decorators or such namespaces.
  if (openNamespace || (decorated.size > 0 && !options.experimentalDecorators))
    return stripWithEsbuild(source, options, decorated);

  const stripped = stripWithOxc(source, options);
  if (!(stripped instanceof SourceError)) return stripped;
  parse(source, filename);
  // It parses, so oxc may have refused what is only a type error, such as two methods of one name.
  if (needsMetadata) throw stripped;
  return stripWithEsbuild(source, options, decorated);
}
