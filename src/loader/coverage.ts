import type { CoverageMapData } from 'istanbul-lib-coverage';
import type { Loader } from './loader.js';

export type CoverageData = CoverageMapData;

export interface Coverage {
  /** The counts since the last call, as plain JSON. */
  take(): Promise<CoverageData>;
}

export async function startCoverage(_loader: Loader): Promise<Coverage> {
  throw new Error('Coverage is not built yet.');
}
