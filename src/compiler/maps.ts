import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';
import { MagicString } from 'magic-string';
import type { Rewritten, SourceMap } from './options.js';
import { SourceError } from './syntax/source-error.js';

export function edited(editor: MagicString, filename: string): Rewritten {
  return { code: editor.toString(), map: () => editor.generateMap({ source: filename, hires: 'boundary' }) };
}

/** The result of rewriting `source` in `steps`, first to last, with one map from the last code to `source`. */
export function compose(source: string, filename: string, steps: readonly Rewritten[]): Rewritten {
  const all = steps.length > 0 ? steps : [edited(new MagicString(source), filename)];
  const map = (): SourceMap => {
    const maps = all.map((step) => ({ ...step.map(), sources: ['source'] }) as SourceMapInput).reverse();
    const { names, mappings } = remapping(maps, () => null, { excludeContent: true });
    return { version: 3, sources: [filename], sourcesContent: [source], names, mappings: mappings as string };
  };
  return { code: all.at(-1)!.code, map };
}

/** One file on its way through several rewrites. A `SourceError` from any of them points into the first source. */
export class Pipeline {
  private readonly steps: Rewritten[] = [];

  constructor(
    private readonly source: string,
    private readonly filename: string,
  ) {}

  apply<Step extends Rewritten | undefined>(rewrite: (code: string) => Step): Step {
    try {
      const step = rewrite(this.steps.at(-1)?.code ?? this.source);
      if (step) this.steps.push(step);
      return step;
    } catch (error) {
      throw error instanceof SourceError && this.steps.length > 0 ? this.relocate(error) : error;
    }
  }

  result(): Rewritten {
    return compose(this.source, this.filename, this.steps);
  }

  private relocate({ message, place, isAboutLabel }: SourceError): SourceError {
    const map = new TraceMap(this.result().map() as SourceMapInput as never);
    const { line, column } = originalPositionFor(map, { line: place.line, column: place.column - 1 });
    return new SourceError(message, { file: place.file, line: line ?? 1, column: (column ?? 0) + 1 }, isAboutLabel);
  }
}
