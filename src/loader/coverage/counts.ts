import type { Profiler } from 'node:inspector';
import { pathToFileURL } from 'node:url';
import { TraceMap, eachMapping } from '@jridgewell/trace-mapping';
import { convert } from 'ast-v8-to-istanbul';
import type { CoverageMapData, FileCoverageData } from 'istanbul-lib-coverage';
import { parse } from '../../compiler/syntax/parse.js';
import type { Node } from '../../compiler/syntax/tree.js';
import type { CompiledFile } from '../compiled-file.js';

const OPENING = /\((?:[(\s]|<[^<>]*>)*$/;
const LONGEST_OPENING = 200;

const lineStarts = (text: string): number[] => [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];

/** How often each character of the compiled code ran. V8's ranges nest, and the innermost holds. */
function countsOf(script: Profiler.ScriptCoverage, length: number): Float64Array {
  const ranges = script.functions.flatMap((fn) => fn.ranges);
  ranges.sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
  const counts = new Float64Array(length);
  for (const { count, startOffset, endOffset } of ranges) counts.fill(count, startOffset, endOffset);
  return counts;
}

/** The ranges that V8 would have reported had it run the source itself: one from each mapped token to the next. */
function rangesInSource(
  compiledFile: CompiledFile,
  scripts: readonly Profiler.ScriptCoverage[],
): Profiler.CoverageRange[] {
  const runs = scripts.map((script) => countsOf(script, compiledFile.length));
  const [codeLines, sourceLines] = [lineStarts(compiledFile.code), lineStarts(compiledFile.source)];
  const counts = new Map<number, number>();
  eachMapping(new TraceMap({ ...compiledFile.map(), version: 3 }), (mapping) => {
    if (mapping.originalLine === null) return;
    const from = codeLines[mapping.generatedLine - 1] + mapping.generatedColumn;
    const to = sourceLines[mapping.originalLine - 1] + mapping.originalColumn;
    // Generated code maps to the token before it. So the first mapping of a token is its own, and later ones are
    // ignored.
    if (!counts.has(to))
      counts.set(
        to,
        runs.reduce((sum, run) => sum + run[from], 0),
      );
  });
  const tokens = [...counts.keys()].sort((a, b) => a - b);
  // In `(a as B).f()` the parenthesis is removed with the type, and has no mapping. The statement starts there, so it
  // is counted with the token after it.
  const starts = tokens.map((token, index) => {
    const gap = compiledFile.source.slice((tokens[index - 1] ?? -1) + 1, token);
    return token - (OPENING.exec(gap.slice(-LONGEST_OPENING))?.[0].length ?? 0);
  });
  return starts.map((startOffset, index) => ({
    startOffset,
    endOffset: starts[index + 1] ?? compiledFile.source.length,
    count: counts.get(tokens[index])!,
  }));
}

function isOnlyType(node: Node): 'ignore-this-and-nested-nodes' | false {
  return node.type === 'MethodDefinition' && !node.value.body && 'ignore-this-and-nested-nodes';
}

/**
 * Converts V8's counts to Istanbul's format. It reads the original source's tree, so generated code is never counted.
 */
async function toIstanbul(source: string, file: string, ranges: Profiler.CoverageRange[]): Promise<CoverageMapData> {
  const functions = [{ functionName: '', isBlockCoverage: true, ranges }];
  const converted = await convert<Node>({
    // The source's own map comment is disabled, since it would lead to files that did not run.
    code: source.replaceAll('sourceMappingURL=', 'sourceMappingURL '),
    ast: parse(source, file).program,
    coverage: { url: pathToFileURL(file).href, functions },
    ignoreNode: isOnlyType,
  });
  const data = Object.values(converted)[0] as FileCoverageData | undefined;
  if (!data || Object.keys(data.s).length + Object.keys(data.f).length === 0) return {};
  const { statementMap, fnMap, branchMap, s, f, b } = data;
  const lines = source.split('\n');
  // An end of `Infinity` is the end of its line, which JSON could not carry.
  const finite = function (this: { line: number }, key: string, value: unknown): unknown {
    return key === 'column' && value === Infinity ? lines[this.line - 1].length : value;
  };
  return { [file]: JSON.parse(JSON.stringify({ path: file, statementMap, fnMap, branchMap, s, f, b }, finite)) };
}

export const coverageOfSource = (
  compiledFile: CompiledFile,
  scripts: readonly Profiler.ScriptCoverage[],
): Promise<CoverageMapData> =>
  toIstanbul(compiledFile.source, compiledFile.file, rangesInSource(compiledFile, scripts));

/** What the file would have if it were loaded, with zero for each count. Throws a `SourceError`. */
export const coverageOfUnloaded = (source: string, file: string): Promise<CoverageMapData> =>
  toIstanbul(source, file, [{ startOffset: 0, endOffset: source.length, count: 0 }]);
