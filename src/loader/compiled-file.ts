import { pathToFileURL } from 'node:url';
import { Script, constants } from 'node:vm';
import type { TraceMap } from '@jridgewell/trace-mapping';
import type { ModuleOptions } from '../compiler/modules/compile-module.js';
import type { Script as CompilerOutput } from '../compiler/modules/script.js';
import type { ModuleShape } from '../compiler/modules/shape.js';
import type { SourceMap } from '../compiler/options.js';
import { SourceError } from '../compiler/syntax/source-error.js';
import type { Place } from '../core/site.js';
import type { CodeCache, Compiled } from './cache/code-cache.js';
import { requireOwn } from './own-package.js';

export interface CompiledFileSettings {
  cache?: CodeCache;
  /** Whether V8's code cache may be used. Coverage needs code that is compiled with its counters. */
  bytecode: boolean;
  /** Whether a debugger may want the source map. */
  inlineMap: boolean;
}

/**
 * Code from V8's cache cannot `import()`. The compiler rewrites those calls, except in a string: `eval('import(…)')`.
 */
const mayEvaluateImport = (code: string): boolean => /\b(?:eval|Function)\(.*\bimport\s*\(/.test(code);

/** One version of one file, compiled. */
export class CompiledFile {
  readonly file: string;
  readonly shape?: ModuleShape;
  readonly code: string;
  /** The length of the script that V8 was given, including an inline map. */
  length = 0;
  /** There is something new to write to the cache. */
  changed = false;
  private readonly key: string;
  private readonly script: Script;
  private readonly usesBytecode: boolean;
  private mappings?: string;
  private tracer?: TraceMap;

  constructor(
    readonly source: string,
    readonly options: ModuleOptions,
    private readonly settings: CompiledFileSettings,
  ) {
    this.file = options.filename;
    this.key = JSON.stringify(options);
    const cached = settings.cache?.read(this.key, source);
    const { code, shape, mappings, bytecode }: Compiled = cached ?? this.compile();
    [this.code, this.shape, this.mappings] = [code, shape, mappings];
    const evaluatesImport = !bytecode && mayEvaluateImport(code);
    this.usesBytecode = settings.bytecode && !settings.inlineMap && !evaluatesImport;
    this.script = this.createScript(this.usesBytecode ? bytecode : undefined, evaluatesImport);
    this.changed ||= !cached || (this.usesBytecode && this.script.cachedDataRejected !== false);
  }

  /** The function that the code evaluates to. */
  instantiate(): (...parameters: unknown[]) => (this: unknown) => unknown {
    return this.script.runInThisContext();
  }

  map(): SourceMap {
    if (this.mappings === undefined) {
      this.mappings = this.compile().map().mappings;
      this.changed = true;
    }
    return { version: 3, sources: [this.file], sourcesContent: [this.source], names: [], mappings: this.mappings };
  }

  /** The place in the source of a place in the code, unless the compiler added that line. */
  locate(line: number, column: number): Place | undefined {
    const library = requireOwn<typeof import('@jridgewell/trace-mapping')>('@jridgewell/trace-mapping');
    const tracer = (this.tracer ??= new library.TraceMap({ ...this.map(), version: 3 }));
    for (const bias of [library.GREATEST_LOWER_BOUND, library.LEAST_UPPER_BOUND] as const) {
      const found = library.originalPositionFor(tracer, { line, column: Math.max(0, column - 1), bias });
      if (found.line !== null) return { file: this.file, line: found.line, column: found.column + 1 };
    }
    return undefined;
  }

  /** Call this after the code has run: V8 compiles a function only when it is first called. */
  save(): void {
    const { code, shape, mappings } = this;
    const bytecode = this.usesBytecode ? this.script.createCachedData() : undefined;
    this.settings.cache?.write(this.key, this.source, { code, shape, mappings, bytecode });
    this.changed = false;
  }

  private compile(): CompilerOutput {
    const compiler = requireOwn<typeof import('../compiler/modules/compile-module.js')>('#module-compiler');
    return compiler.compileModule(this.source, this.options);
  }

  private createScript(cachedData: Buffer | undefined, evaluatesImport: boolean): Script {
    const code = this.settings.inlineMap ? this.code + this.mapComment() : this.code;
    this.length = code.length;
    const importModuleDynamically = evaluatesImport ? constants.USE_MAIN_CONTEXT_DEFAULT_LOADER : undefined;
    try {
      return new Script(code, { filename: this.file, cachedData, importModuleDynamically });
    } catch (error) {
      // Node puts the place before the stack: `file:line`, that line, and carets under the fault.
      const { message, stack = '' } = error as Error;
      const [, line, indent] = /^.*:(\d+)\n.*\n(\s*?)(?:\^|\n)/.exec(stack) ?? [];
      const place = line ? this.locate(Number(line), indent.length + 1) : undefined;
      throw new SourceError(message, place ?? { file: this.file, line: 1, column: 1 });
    }
  }

  private mapComment(): string {
    const map = JSON.stringify({ ...this.map(), sources: [pathToFileURL(this.file).href] });
    return `\n//# source${'MappingURL'}=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  }
}
