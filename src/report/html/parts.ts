import type { Result, Status } from '../../model/report.js';

export const mark = (status: Status): string =>
  `<span class="mark ${status}" role="img" aria-label="${status}"></span>`;

/** Failed if any failed, and skipped only if all were. */
export function overall(results: Result[]): Status {
  const has = (status: Status): boolean => results.some((result) => result.status === status);
  return has('failed') ? 'failed' : has('passed') ? 'passed' : 'skipped';
}
