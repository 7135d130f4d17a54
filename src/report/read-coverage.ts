// The checks of a report's `coverage`, for `read-report.ts`.
import { type FileCounts, METRICS, totalsOf } from '../model/coverage.js';
import type { Report } from '../model/report.js';
import {
  Mismatch,
  type Shape,
  count,
  dictionary,
  flag,
  list,
  number,
  object,
  optional,
  percentage,
  text,
} from './shape.js';

const forEachMetric = (shape: Shape): Record<string, Shape> =>
  Object.fromEntries(METRICS.map((metric) => [metric, shape]));

const rangeOf = (place: Shape): Shape => object({ start: place, end: place });
const range = rangeOf(object({ line: count, column: count }));
/** An `else` that is not written has no place. */
const branchRange = rangeOf(object({ line: optional(count), column: optional(count) }));

const file = object({
  path: text,
  statementMap: dictionary(range),
  fnMap: dictionary(object({ name: text, decl: range, loc: range })),
  branchMap: dictionary(object({ type: text, loc: range, locations: list(branchRange) })),
  s: dictionary(count),
  f: dictionary(count),
  // The count of such an `else` is a difference, which V8's counts can make negative.
  b: dictionary(list(number)),
});

export const coverage = object({
  totals: object(forEachMetric(object({ covered: count, total: count }))),
  onlyLoaded: optional(flag),
  notJudged: optional(text),
  counts: optional(
    object({
      files: list(file),
      uncounted: list(text),
      thresholds: list(
        object({
          ...forEachMetric(optional(percentage)),
          perFile: optional(flag),
          setIn: text,
          project: optional(text),
          folder: optional(text),
          only: optional(list(text)),
          except: optional(list(text)),
        }),
      ),
    }),
  ),
});

function hasCountForEachPlace({ statementMap, fnMap, branchMap, s, f, b }: FileCounts): boolean {
  const agree = (places: object, hits: object): boolean => Object.keys(places).join() === Object.keys(hits).join();
  return (
    agree(statementMap, s) &&
    agree(fnMap, f) &&
    agree(branchMap, b) &&
    Object.entries(branchMap).every(([key, { locations }]) => locations.length === b[key].length)
  );
}

/** Counts that have lost an uncovered file would pass a threshold. */
export function checkCoverage({ coverage, shard }: Report): void {
  if (!coverage) return;
  const { counts, totals } = coverage;
  if (Boolean(counts) !== Boolean(shard))
    throw new Mismatch(shard ? 'coverage.counts is missing' : 'it has coverage.counts, but is no shard');
  if (!counts) return;
  const at = counts.files.findIndex((each) => !each.path || !hasCountForEachPlace(each));
  if (at >= 0) throw new Mismatch(`coverage.counts.files[${at}] lacks its path, or a count for each place`);
  const found = totalsOf(counts.files);
  for (const metric of METRICS)
    if (found[metric].covered !== totals[metric].covered || found[metric].total !== totals[metric].total)
      throw new Mismatch(`coverage.totals.${metric} does not agree with the counts`);
}
