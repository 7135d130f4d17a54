import type { CoverageData } from './coverage.js';

export async function writeCoverage(_parts: CoverageData[], _root: string): Promise<string> {
  throw new Error('Coverage is not built yet.');
}
