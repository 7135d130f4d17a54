import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { FileCoverageData } from 'istanbul-lib-coverage';
import { requireOwn } from '../own-package.js';
import { readSource } from '../read.js';

const TABLE = 'table.txt';

function sourceOrNothing(file: string): string {
  try {
    return readSource(file);
  } catch {
    return '';
  }
}

/** Writes `coverage/` with HTML and `lcov.info`, and returns the table. The paths are relative to `root`. */
export function writeCoverage(files: FileCoverageData[], root: string): string {
  const { createCoverageMap } = requireOwn<typeof import('istanbul-lib-coverage')>('istanbul-lib-coverage');
  const { createContext } = requireOwn<typeof import('istanbul-lib-report')>('istanbul-lib-report');
  const { create } = requireOwn<typeof import('istanbul-reports')>('istanbul-reports');
  const coverageMap = createCoverageMap({});
  for (const file of files) coverageMap.addFileCoverage({ ...structuredClone(file), path: resolve(root, file.path) });

  const dir = join(root, 'coverage');
  const context = createContext({ dir, coverageMap, sourceFinder: sourceOrNothing });
  create('html').execute(context);
  create('lcovonly', { projectRoot: root }).execute(context);
  // The table goes through a file. The library's only other target is standard output, which a JSON report may be
  // using.
  create('text', { file: TABLE, maxCols: Math.max(80, process.stdout.columns ?? 100) }).execute(context);
  const table = readFileSync(join(dir, TABLE), 'utf8');
  rmSync(join(dir, TABLE));
  return table.replace(/ +$/gm, '');
}
