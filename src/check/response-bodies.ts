import { drawnTerms } from '../assert/explanation/reading.js';
import { problems } from '../core/problems.js';
import { joinLines } from '../core/text.js';
import { real } from '../core/timers.js';
import { isObject } from '../core/values.js';
import type { Failure } from '../model/report.js';
import { indented, limit } from '../print/bound.js';
import { textLines } from '../print/excerpt.js';
import { onOneLine } from '../print/quote.js';
import { isFetchResponse } from '../print/responses.js';
import type { Raised } from './scope.js';

const [MOST_FAILURES, MOST_CHARACTERS, LONGEST_WAIT] = [3, 1000, 250];

/** The start of a body, from a copy. A stream of events may never end, so this waits only so long. */
async function startOfBody(response: Response): Promise<string> {
  const reader = response.clone().body!.getReader();
  const decoder = new TextDecoder();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeUp = new Promise<undefined>((resolve) => (timer = real.setTimeout(() => resolve(undefined), LONGEST_WAIT)));
  const deadline = real.now() + LONGEST_WAIT;
  let text = '';
  try {
    while (text.length < limit(MOST_CHARACTERS) && real.now() < deadline) {
      const chunk = await Promise.race([reader.read(), timeUp]);
      if (!chunk) break;
      if (chunk.done) return text;
      text += decoder.decode(chunk.value, { stream: true });
    }
    return `${text.slice(0, limit(MOST_CHARACTERS))}…`;
  } finally {
    real.clearTimeout(timer);
    // To cancel the copy would make a later `abort()` of the request an unhandled rejection.
    reader.releaseLock();
  }
}

/**
 * The body of a `fetch` response is a stream, which a diagram cannot wait for. Adds it to the failures that show one.
 */
export async function addResponseBodies(
  failures: readonly Raised[],
  failureOf: (raised: Raised) => Failure,
): Promise<void> {
  for (const raised of failures.slice(0, MOST_FAILURES)) {
    const { error } = raised;
    const problem = isObject(error) ? problems.get(error) : undefined;
    const term = problem?.evaluation && drawnTerms(problem.evaluation).find(({ value }) => isFetchResponse(value));
    if (!term) continue;
    // A body that was already read, or whose stream failed, is left out.
    const body = await startOfBody(term.value as Response).catch(() => '');
    const lines = [[`the body of ${onOneLine(term.source)}:`], ...indented(textLines(body.trimEnd()))];
    if (body) failureOf(raised).message += `\n\n${joinLines(lines).text}`;
  }
}
