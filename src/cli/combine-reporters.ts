import { UsageError } from '../core/usage-error.js';
import type { OwnReporter, Reporter } from '../model/reporter.js';

interface Member {
  name: string;
  create(): Reporter;
  finish(): Promise<void>;
}

const METHODS = ['start', 'result', 'error', 'fileDone', 'end'] as const;

function blame(name: string, error: unknown): UsageError {
  if (error instanceof UsageError) return error;
  return new UsageError(`The reporter ${name} failed: ${error instanceof Error ? error.message : error}`, {
    cause: error,
  });
}

function create({ name, create }: Member): Reporter {
  try {
    const reporter = create();
    if (METHODS.some((method) => typeof reporter?.[method] === 'function')) return reporter;
    throw new Error(`its function must return an object with at least one of the methods ${METHODS.join(', ')}.`);
  } catch (error) {
    throw blame(name, error);
  }
}

/** Several reporters as one. One that throws is dropped, the others finish, and then its error is raised. */
export function combine(members: Member[]): OwnReporter {
  const working = new Map(members.map((member) => [member, create(member)]));
  let failure: UsageError | undefined;
  function drop(member: Member, error: unknown): void {
    working.delete(member);
    failure ??= blame(member.name, error);
  }
  function each(call: (reporter: OwnReporter) => unknown): void {
    for (const [member, reporter] of working) {
      try {
        const returned = call(reporter);
        if (returned instanceof Promise) returned.catch((error) => drop(member, error));
      } catch (error) {
        drop(member, error);
      }
    }
  }
  return {
    start: (run) => each((reporter) => reporter.start?.(run)),
    result: (result) => each((reporter) => reporter.result?.(result)),
    error: (error) => each((reporter) => reporter.error?.(error)),
    fileDone: (file) => each((reporter) => reporter.fileDone?.(file)),
    cancel: () => each((reporter) => reporter.cancel?.()),
    async end(report) {
      for (const [member, reporter] of working) {
        try {
          await reporter.end?.(report);
          await member.finish();
        } catch (error) {
          drop(member, error);
        }
      }
      if (failure) throw failure;
    },
  };
}
