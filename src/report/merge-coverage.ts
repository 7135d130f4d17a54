import { type CoverageReport, type FileCounts, addFileCounts, sortedByPath, totalsOf } from '../model/coverage.js';
import type { Report } from '../model/report.js';
import { refuse } from './refuse.js';

/** Adds up the counts of shards. Whole runs carry only their totals, which cannot be added. */
export function mergeCoverage(parts: { name: string; report: Report }[]): CoverageReport | undefined {
  const first = parts.find(({ report }) => report.coverage?.counts);
  if (!first) return parts.length === 1 ? parts[0].report.coverage : undefined;
  const { thresholds } = first.report.coverage!.counts!;
  const { onlyLoaded } = first.report.coverage!;
  const files = new Map<string, FileCounts>();
  const uncounted = new Set<string>();
  for (const { name, report } of parts) {
    const counts = report.coverage?.counts;
    if (!counts) refuse(`${first.name} has coverage, but ${name} has none. Run every shard with --coverage, or none.`);
    if (JSON.stringify(counts.thresholds) !== JSON.stringify(thresholds) || report.coverage!.onlyLoaded !== onlyLoaded)
      refuse(
        `${first.name} and ${name} have different settings for coverage. Run every shard with the same configuration.`,
      );
    for (const path of counts.uncounted) uncounted.add(path);
    for (const file of counts.files) {
      const known = files.get(file.path);
      const sum = known ? addFileCounts(known, file) : file;
      if (!sum) refuse(`${name} has counted another version of ${file.path}. Run every shard on the same commit.`);
      files.set(file.path, sum);
    }
  }
  const counts = { files: sortedByPath(files.values()), uncounted: [...uncounted], thresholds };
  return { totals: totalsOf(counts.files), onlyLoaded, counts };
}
