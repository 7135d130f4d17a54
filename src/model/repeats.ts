import type { Failure, Result } from './report.js';

/** Equal for two failures that would print the same. */
export const signatureOf = ({ kind, message, file, line, column, context, stack }: Failure): string =>
  JSON.stringify([kind, message, file, line, column, context, stack]);

/** A timer that throws at each tick, or a misuse in a call that is tried again and again, is one failure. */
export function withoutRepeatedErrors(failures: Failure[]): Failure[] {
  if (failures.length < 2) return failures;
  const seen = new Set<string>();
  return failures.filter((failure) => {
    if (failure.kind !== 'exception' && failure.kind !== 'misuse') return true;
    const signature = signatureOf({ ...failure, stack: undefined });
    return !seen.has(signature) && seen.add(signature);
  });
}

interface Try {
  /** Counted from 1. Several tries that failed in the same way share an entry. */
  numbers: number[];
  failures: Failure[];
}

/** The earlier tries under `@retry` that did not fail just as the last one did. */
function differingTries({ retries = [], failures }: Pick<Result, 'retries' | 'failures'>): Try[] {
  const keyOf = (own: Failure[]): string => own.map((failure) => signatureOf({ ...failure, stack: undefined })).join();
  const tries = new Map<string, Try>();
  retries.forEach((own, at) => {
    const key = keyOf(own);
    if (!tries.get(key)?.numbers.push(at + 1)) tries.set(key, { numbers: [at + 1], failures: own });
  });
  tries.delete(keyOf(failures));
  return [...tries.values()];
}

const tryLabel = ({ numbers }: Try): string => `${numbers.length > 1 ? 'tries' : 'try'} ${numbers.join(', ')}`;

/** Their failures, each with its try as the outermost context. */
export const failuresOfOtherTries = (result: Pick<Result, 'retries' | 'failures'>): Failure[] =>
  differingTries(result).flatMap((each) =>
    each.failures.map((failure) => ({ ...failure, context: [tryLabel(each), ...(failure.context ?? [])] })),
  );
