import { onBehalfOf } from '../core/own-work.js';
import { shared } from '../core/shared.js';
import type { CompiledFile } from './compiled-file.js';

const state = shared('stacks', () => ({
  compiledFiles: new Map<string, Pick<CompiledFile, 'locate'>>(),
  installed: false,
}));

/** The text of a frame, with its place in the source. A frame in a line that the compiler added is left out. */
function describe(site: NodeJS.CallSite): string[] {
  const text = String(site);
  const [file, line, column] = [site.getFileName(), site.getLineNumber(), site.getColumnNumber()];
  const compiledFile = file ? state.compiledFiles.get(file) : undefined;
  if (!compiledFile || !line || !column) return [text];
  try {
    const place = onBehalfOf('tuvok', () => compiledFile.locate(line, column));
    return place ? [text.replace(`${file}:${line}:${column}`, () => `${file}:${place.line}:${place.column}`)] : [];
  } catch {
    // Mapping can fail, as after a stack overflow. That must not hide the original error.
    return [text];
  }
}

/** The frame of `next()` on the generator that a module's body runs in. It means nothing to the user. */
const isModuleStep = (site: NodeJS.CallSite, caller?: NodeJS.CallSite): boolean =>
  !site.getFileName() && site.getFunctionName() === 'next' && caller?.getFunctionName() === 'runModuleBody';

/** From now on, frames of this file in any `error.stack` have the source's lines and columns. */
export function mapStacksOf(compiledFile: CompiledFile): void {
  state.compiledFiles.set(compiledFile.file, compiledFile);
  if (state.installed) return;
  state.installed = true;
  // Node's own function makes the first line, since only it knows which errors show their code there:
  // `TypeError [ERR_…]`.
  const heading = Error.prepareStackTrace ?? ((error: Error): string => Error.prototype.toString.call(error));
  Error.prepareStackTrace = (error, sites): string => {
    const frames = sites.filter((site, index) => !isModuleStep(site, sites[index + 1])).flatMap(describe);
    return [heading(error, []), ...frames].join('\n    at ');
  };
}
