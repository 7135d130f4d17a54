import { sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nameOf } from '../loader/paths.js';
import type { Failure, Result } from '../model/report.js';

function relativeFrame(cwd: string, frame: string): string {
  const prefix = [`${pathToFileURL(cwd).href}/`, cwd + sep].find((start) => frame.includes(start));
  return prefix ? frame.replace(prefix, '') : frame;
}

export function relativeFailure(cwd: string, failure: Failure): Failure {
  const stack = failure.stack?.map((frame) => relativeFrame(cwd, frame));
  return { ...failure, file: nameOf(cwd, failure.file), ...(stack && { stack }) };
}

export function relativeResult(cwd: string, result: Result): Result {
  const { failures, subtests, retries, checks } = result;
  if (failures.length === 0 && subtests.length === 0 && !retries && !checks) return result;
  const all = (list: Failure[]): Failure[] => list.map((failure) => relativeFailure(cwd, failure));
  return {
    ...result,
    failures: all(failures),
    subtests: subtests.map((subtest) => ({ ...subtest, failures: all(subtest.failures) })),
    ...(retries && { retries: retries.map(all) }),
    ...(checks && { checks: checks.map((check) => ({ ...check, file: nameOf(cwd, check.file) })) }),
  };
}
