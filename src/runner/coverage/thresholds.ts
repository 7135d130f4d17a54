import {
  type CoverageCounts,
  type FileCounts,
  METRICS,
  type Metric,
  type PlacedThresholds,
  totalsOf,
} from '../../model/coverage.js';
import type { Failure } from '../../model/report.js';

const MOST_LISTED = 20;

function listed(lines: string[]): string {
  const more = lines.length > MOST_LISTED ? [`… and ${lines.length - MOST_LISTED} more`] : [];
  return [...lines.slice(0, MOST_LISTED), ...more].map((line) => `\n  ${line}`).join('');
}

const filesText = (count: number): string => (count === 1 ? '1 file' : `${count} files`);

/** Such as `66.66% (2 of 3)`, if that is too little. It is cut, never rounded up. Code without branches misses none. */
function shortfall(files: FileCounts[], metric: Metric, least: number): string | undefined {
  const { covered, total } = totalsOf(files)[metric];
  if (total === 0 || (covered * 100) / total >= least) return undefined;
  return `${Math.floor((covered * 10_000) / total) / 100}% (${covered} of ${total})`;
}

function missOf(files: FileCounts[], metric: Metric, thresholds: PlacedThresholds, where: string): string[] {
  const { [metric]: least, perFile, setIn } = thresholds;
  if (least === undefined) return [];
  const origin = `\nIt is set by coverage.thresholds.${metric} in ${setIn}.`;
  if (!perFile) {
    const figure = shortfall(files, metric, least);
    return figure ? [`Coverage of ${metric}${where} is ${figure}, below the threshold of ${least}%.${origin}`] : [];
  }
  const misses = files.flatMap((file) => {
    const figure = shortfall([file], metric, least);
    return figure ? `${file.path}: ${figure}` : [];
  });
  const headline = `Coverage of ${metric} is below the threshold of ${least}% in ${filesText(misses.length)}.`;
  return misses.length > 0 ? [headline + listed(misses) + origin] : [];
}

function faultsOf(counts: CoverageCounts, thresholds: PlacedThresholds): string[] {
  const { project, folder, only, except = [], setIn } = thresholds;
  const listedOnly = only && new Set(only);
  const isOwn = (path: string): boolean =>
    isInFolder(folder!, path) && !except.some((other) => other === path || isInFolder(other, path));
  const isWithin = (path: string): boolean => folder === undefined || (listedOnly?.has(path) ?? isOwn(path));
  const where = project === undefined ? '' : ` in the project ${project}`;
  const files = counts.files.filter(({ path }) => isWithin(path));
  const uncounted = counts.uncounted.filter(isWithin);
  const origin = `\nThey are set by coverage.thresholds in ${setIn}.`;
  const faults = METRICS.flatMap((metric) => missOf(files, metric, thresholds, where));
  if (uncounted.length > 0)
    faults.push(
      `Coverage cannot meet its thresholds, since ${filesText(uncounted.length)} could not be counted.${listed(uncounted)}${origin}\nRepair each file, or name it in coverage.exclude.`,
    );
  else if (totalsOf(files).statements.total === 0)
    faults.push(
      `Coverage cannot meet its thresholds, since nothing${where} was counted.${origin}\nCheck coverage.include and coverage.exclude.`,
    );
  return faults;
}

/** The working directory itself is the empty name. */
const isInFolder = (folder: string, path: string): boolean =>
  folder === '' ? !path.startsWith('../') : path.startsWith(`${folder}/`);

/** A failure for each threshold that is missed. They belong to the whole run, and to no file. */
export const judgeThresholds = (counts: CoverageCounts): Failure[] =>
  counts.thresholds
    .flatMap((thresholds) => faultsOf(counts, thresholds))
    .map((message) => ({ kind: 'condition', message, file: '.', line: 1, column: 1 }));
