// What watching says between the reports.
import { nameOf } from '../../loader/paths.js';
import { oneLine } from '../../report/safe-text.js';
import { plural } from '../../report/wording.js';
import type { Cause, Choice } from './choose.js';
import type { Filters } from './filters.js';

const KEYS = `Watching. Press a to run all, f to run what failed, u to update snapshots,
p to filter by file, t to filter by feature name, q to quit.`;

export const hint = (filters: Filters): string =>
  filters.isActive ? `Filtered: only ${filters.describe()}. Press a to clear.\n${KEYS}` : KEYS;

const someOf = (cwd: string, files: string[]): string =>
  oneLine(nameOf(cwd, files[0])) + (files.length > 1 ? ` and ${files.length - 1} more` : '');

export const generatedNote = (cwd: string, files: string[]): string =>
  `── The specs seem to write ${someOf(cwd, files)}, so that change starts no run`;

export const noFeatureMatches = 'No feature in these files matches the filter.';

function causeText(cwd: string, { order, changed }: Cause, isFiltered: boolean): string {
  if (order === 'all') return isFiltered ? 'Running' : 'Running all';
  if (order === 'failed') return 'Running what failed';
  if (order === 'update') return 'Updating snapshots';
  return changed.length > 0 ? `${someOf(cwd, changed)} changed` : 'Going on';
}

function whyNothingRuns(cwd: string, { order, changed }: Cause, { filteredOut }: Choice): string | undefined {
  if (order === 'update') return 'There is no run whose snapshots could be updated';
  if (order === 'failed') return filteredOut > 0 ? 'What failed is outside the filter' : 'Nothing has failed';
  if (filteredOut === 0) return undefined;
  return order ? 'No spec file matches the filter' : `${someOf(cwd, changed)} changed: no spec file within the filter`;
}

/** The line above a run, or in its place. `undefined` for a change that concerns no spec. */
export function heading(cwd: string, cause: Cause, choice: Choice, filters: Filters): string | undefined {
  const { jobs, resumed } = choice;
  if (jobs.length === 0) {
    const reason = whyNothingRuns(cwd, cause, choice);
    return reason && `── ${reason}`;
  }
  return [
    `── ${causeText(cwd, cause, filters.isActive)}: ${plural(jobs.length, 'spec file')}`,
    ...(resumed > 0 ? [`${resumed} left by the interrupted run`] : []),
    ...(filters.isActive ? [`only ${filters.describe()}`] : []),
  ].join(', ');
}
