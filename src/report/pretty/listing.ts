import type { Result, Status } from '../../model/report.js';
import { oneLine } from '../safe-text.js';
import { duration, inProject, reasonOf, subtestName, titleOf } from '../wording.js';
import { loggedChecks } from './failure.js';
import { indent, type View } from './layout.js';
import { MARKS } from './palette.js';

const SLOW_MS = 100;

function entry(name: string, outcome: { status: Status; reason: string | null }, { paint }: View): string {
  const reason = outcome.status === 'skipped' ? `  ${paint('skipped', oneLine(reasonOf(outcome)))}` : '';
  return `${paint(outcome.status, MARKS[outcome.status])} ${oneLine(name)}${reason}`;
}

export const listingHeading = ({ project, spec, file }: Result, { paint }: View): string =>
  `${paint('bold', oneLine(inProject(project, spec)))}  ${paint('dim', oneLine(file))}`.trim();

/** A feature's line under `-v`, with its subtests. */
export function listed(result: Result, view: View): string {
  const time = result.durationMs >= SLOW_MS ? `  ${view.paint('dim', duration(result.durationMs))}` : '';
  const subtests = result.subtests.map((subtest) => `    ${entry(subtestName(subtest), subtest, view)}`);
  return [`  ${entry(result.name, result, view)}${time}`, ...subtests].join('\n');
}

/** A feature that did not fail, under `--log-checks`. */
export const withChecks = (result: Result, view: View): string =>
  `${entry(titleOf(result), result, view)}\n\n${indent(loggedChecks(result.checks, view), 2)}`;
