import type { Profiler } from 'node:inspector';
import { Session } from 'node:inspector/promises';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { CoverageMapData } from 'istanbul-lib-coverage';
import { isInstalled } from '../../core/installed.js';
import { coverageOfSource } from './counts.js';
import type { Loader } from '../loader.js';
import type { CompiledFile } from '../compiled-file.js';

export type CoverageData = CoverageMapData;

export interface Coverage {
  /** The counts since the last call, as plain JSON. */
  take(): Promise<CoverageData>;
}

/** The compiled file behind a script, if it is the user's own code and counts for coverage. */
function compiledFileOf({ sourceFiles }: Loader, script: Profiler.ScriptCoverage): CompiledFile | undefined {
  const compiledFile = sourceFiles.compiledFiles.get(
    script.url.startsWith('file:') ? fileURLToPath(script.url) : script.url,
  );
  if (!compiledFile || compiledFile.options.spec || isInstalled(compiledFile.file, sourceFiles.options.root))
    return undefined;
  if (basename(compiledFile.file).startsWith('tuvok.config.')) return undefined;
  // A file that was changed and loaded again counts only as it is now.
  const whole = script.functions[0].ranges[0];
  return whole.startOffset === 0 && whole.endOffset !== compiledFile.length ? undefined : compiledFile;
}

/** Call it before the loader loads anything. */
export async function startCoverage(loader: Loader): Promise<Coverage> {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  return {
    async take(): Promise<CoverageData> {
      const { result } = await session.post('Profiler.takePreciseCoverage');
      const scripts = new Map<CompiledFile, Profiler.ScriptCoverage[]>();
      for (const script of result) {
        const compiledFile = compiledFileOf(loader, script);
        if (compiledFile) scripts.set(compiledFile, [...(scripts.get(compiledFile) ?? []), script]);
      }
      const data: CoverageData = {};
      for (const [compiledFile, runs] of scripts) Object.assign(data, await coverageOfSource(compiledFile, runs));
      return data;
    },
  };
}
