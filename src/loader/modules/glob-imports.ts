import { dirname } from 'node:path';
import { type GlobArguments, viewFor } from '../../compiler/modules/shape.js';
import { onBehalfOf } from '../../core/own-work.js';
import { LoadError, placeOfGlob } from '../load-error.js';
import type { SourceFiles } from '../source-files.js';
import { type GlobRequest, type RefuseGlob, readGlobRequest } from '../vite/glob-request.js';
import { findMatches, keyOf, planSearch, relativeSpecifier } from '../vite/glob-search.js';
import { evaluate } from './evaluate.js';
import { findAwaiting, link } from './link.js';
import type { Exports, Interop, ModuleRecord } from './module-record.js';
import type { UserModule } from './user-module.js';

interface System {
  findExactly(specifier: string, importer: UserModule): ModuleRecord;
  start(record: ModuleRecord, interop: Interop): Promise<Exports>;
}

interface Glob {
  request: GlobRequest;
  matches: { key: string; specifier: string; record?: ModuleRecord }[];
  refuse: RefuseGlob;
}

/** `import.meta.glob()`. */
export class GlobImports {
  /** By the arguments, since a call in a function may be made often. */
  private readonly known = new WeakMap<UserModule, Map<string, Glob>>();

  constructor(
    private readonly sourceFiles: SourceFiles,
    private readonly system: System,
  ) {}

  /** The modules of an eager call. */
  recordsOf(args: GlobArguments, importer: UserModule): ModuleRecord[] {
    return this.globOf(args, importer).matches.map(
      (match) => (match.record ??= this.system.findExactly(match.specifier, importer)),
    );
  }

  call(args: GlobArguments, importer: UserModule): Record<string, unknown> {
    const glob = this.globOf(args, importer);
    const { eager, name } = glob.request;
    const interop = { ...importer.origin.interop, module: true };
    const records = eager ? this.recordsOf(args, importer) : [];
    const lazily = (specifier: string) => async (): Promise<unknown> => {
      await undefined;
      const exports = await this.system.start(this.system.findExactly(specifier, importer), interop);
      return name === undefined ? exports : exports[name];
    };
    return Object.fromEntries(
      glob.matches.map(({ key, specifier }, at) => [
        key,
        eager ? eagerValue(records[at], specifier, interop, glob) : lazily(specifier),
      ]),
    );
  }

  private globOf(args: GlobArguments, importer: UserModule): Glob {
    return onBehalfOf('tuvok', () => {
      const globs = this.known.get(importer) ?? this.known.set(importer, new Map()).get(importer)!;
      const id = JSON.stringify(args);
      return globs.get(id) ?? globs.set(id, this.search(args, importer)).get(id)!;
    });
  }

  private search(args: GlobArguments, { file: importer, origin }: UserModule): Glob {
    const { sourceFiles } = this;
    const refuse: RefuseGlob = (fault) => {
      throw new LoadError(`import.meta.glob() ${fault}`, placeOfGlob(importer, origin.source, [args[0]].flat()[0]));
    };
    const request = readGlobRequest(args, refuse);
    const search = planSearch(sourceFiles, importer, request, refuse);
    const files = findMatches(search).filter((file) => file !== importer);
    sourceFiles.noteGlob(importer, search, files);
    const matches = files.map((file) => ({
      key: keyOf(file, sourceFiles.options.root, importer, request),
      specifier: relativeSpecifier(dirname(importer), file) + request.query,
    }));
    return { request, matches, refuse };
  }
}

/** The module has run before its importer, unless that is CommonJS. */
function eagerValue(record: ModuleRecord, specifier: string, interop: Interop, { request, refuse }: Glob): unknown {
  link(record);
  if (record.status !== 'walking' && !record.cycleRoot.pending) {
    const awaiting = record.status === 'linked' ? findAwaiting(record) : undefined;
    if (awaiting || evaluate(record))
      refuse(`cannot wait for '${specifier}' here. Add \`export {}\` to this file, or leave out \`eager\`.`);
  }
  const { name } = request;
  const exports = record.view(viewFor(name ?? null), interop, name === undefined ? [] : [name]);
  if (name === undefined) return exports;
  if (!(name in exports) && exports[name] === undefined)
    refuse(
      `imports '${name}', which '${specifier}' does not export. Export it there, or exclude the file with a ! pattern.`,
    );
  return exports[name];
}
