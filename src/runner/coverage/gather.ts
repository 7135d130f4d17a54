import { readSource } from '../../loader/read.js';
import { nameOf } from '../../loader/paths.js';
import {
  type CoverageCounts,
  type FileCounts,
  METRICS,
  type PlacedThresholds,
  type ThresholdScope,
  addFileCounts,
  sortedByPath,
} from '../../model/coverage.js';
import type { Warning } from '../../model/report.js';
import type { Selection } from './files.js';
import type { CoverageRules } from './request.js';

/** What a worker sends: the counts by absolute path. */
export type WorkerCounts = Record<string, FileCounts>;

/** A project that does not run is not judged, even if its neighbours load some of its files. */
function thresholdsOf({ thresholds = {}, setIn, project }: CoverageRules, scope: ThresholdScope): PlacedThresholds[] {
  if (project?.runs === false || METRICS.every((metric) => thresholds[metric] === undefined)) return [];
  return [{ ...thresholds, setIn: setIn.thresholds, ...scope }];
}

/** Under `--watch`, every run would parse the same files again. */
const unloaded = new Map<string, { source: string; zeros: WorkerCounts }>();

async function zerosOf(file: string): Promise<WorkerCounts> {
  const source = readSource(file);
  if (unloaded.get(file)?.source !== source) {
    const { coverageOfUnloaded } = await import('../../loader/coverage/counts.js');
    unloaded.set(file, { source, zeros: (await coverageOfUnloaded(source, file)) as WorkerCounts });
  }
  return unloaded.get(file)!.zeros;
}

function whyUncounted(error: unknown): string {
  const { message, place } = error as Error & { place?: { line: number } };
  return `Coverage cannot count this file: ${message}${place ? ` (line ${place.line})` : ''}`;
}

/** Adds up the workers' counts, and gives zeros to the included files that none of them loaded. */
export async function gatherCounts(
  parts: WorkerCounts[],
  { admits, included, scopes }: Selection,
  cwd: string,
): Promise<{ counts: CoverageCounts; warnings: Warning[] }> {
  const files = new Map<string, FileCounts>();
  function add(part: WorkerCounts): void {
    for (const [file, counts] of Object.entries(part).filter(([file]) => admits(file))) {
      const known = files.get(file);
      // A file that was changed during the run counts as it was loaded last.
      files.set(file, { ...((known && addFileCounts(known, counts)) ?? counts), path: nameOf(cwd, file) });
    }
  }
  parts.forEach(add);

  const uncounted: string[] = [];
  const warnings: Warning[] = [];
  for (const file of included.filter((file) => !files.has(file))) {
    try {
      add(await zerosOf(file));
    } catch (error) {
      uncounted.push(nameOf(cwd, file));
      warnings.push({ message: whyUncounted(error), culprit: nameOf(cwd, file) });
    }
  }
  const thresholds = [...scopes].flatMap(([rules, scope]) => thresholdsOf(rules, scope));
  return { counts: { files: sortedByPath(files.values()), uncounted, thresholds }, warnings };
}
