// Parts of a result as plain, unescaped text, for formats such as JUnit that hold a failure in one string.
import type { Failure, LoggedCheck, Result, Subtest } from '../model/report.js';
import { assignment, blocksUpTo, checkText, framesOf, reasonOf, subtestName } from './wording.js';

const join = (separator: string, parts: (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(separator);

export const paragraphs = (parts: (string | false | undefined)[]): string => join('\n\n', parts);

export const failureText = (failure: Failure): string =>
  paragraphs([
    join('\n', [failure.context?.length ? `in ${failure.context.join(' › ')}` : '', failure.message.trimEnd()]),
    join(
      '\n',
      framesOf(failure).map((frame) => `at ${frame}`),
    ),
    failure.locals?.length ? `locals: ${failure.locals.map(assignment).join('\n        ')}` : '',
  ]);

/** The descriptions up to the failing block, and the row's data. */
export const storyText = (result: Result, failures: Failure[]): string =>
  join('\n', [
    ...blocksUpTo(result, failures).map(({ label, description }) => `${label}: ${description}`),
    result.row?.data.length ? `where: ${result.row.data.map(assignment).join(', ')}` : '',
  ]);

export const checksText = (checks: LoggedCheck[] = []): string =>
  paragraphs(checks.map((check) => `check at ${check.file}:${check.line}\n${checkText(check)}`));

export const subtestLine = (subtest: Subtest): string =>
  `subtest ${subtestName(subtest)}: ${subtest.status}${subtest.status === 'skipped' ? ` (${reasonOf(subtest)})` : ''}`;
