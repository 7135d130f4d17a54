import { failuresOfOtherTries, signatureOf } from '../../model/repeats.js';
import type { Failure, LoggedCheck, Result } from '../../model/report.js';
import { paragraphs } from '../plain-text.js';
import { commandFor, rerunCommand } from '../rerun.js';
import { manyLines, oneLine } from '../safe-text.js';
import {
  assignment,
  blocksUpTo,
  checkText,
  errorTitle,
  framesOf,
  headline,
  isProse,
  lastTryText,
  placeOf,
  plural,
  titleOf,
} from '../wording.js';
import { flow, indent, labelled, wrapped, type View } from './layout.js';
import { outputLines } from './output.js';
import { MARKS, paintSpans } from './palette.js';

const MAX_FAILURES = 20;
const MAX_AT_ONE_PLACE = 5;
const MAX_SOURCE_WIDTH = 160;

/** A failed feature: its story, each failure, then what helps to pursue it. */
export function failedFeature(result: Result, view: View): string {
  const body = paragraphs([
    story(result, view),
    failureTexts(result.failures, view),
    failureTexts(failuresOfOtherTries(result), view),
    loggedChecks(result.checks, view),
    footer(result, view),
  ]);
  return `${heading(titleOf(result), view)}\n\n${indent(body, 2)}`;
}

/** A feature that failed just as the one named `first` did, as all do when their `setup()` throws. */
export function failedAgain(result: Result, first: string, view: View): string {
  const note = view.paint('dim', oneLine(`failed in the same way as ${first}`));
  const lines = [story(result, view), note, aside('output', outputLines(result.output, view), view)];
  return `${heading(titleOf(result), view)}\n${indent(lines.filter(Boolean).join('\n'), 2)}`;
}

/** Equal failures are shown once. Of many at one place, as from a loop, the later ones get a line each. */
export function failureTexts(failures: Failure[], view: View): string {
  const { paint, verbosity } = view;
  if (verbosity > 1) return paragraphs(failures.map((failure) => failureText(failure, view)));
  const groups = new Map<string, { failure: Failure; times: number }>();
  for (const failure of failures) {
    const signature = signatureOf(failure);
    groups.set(signature, { failure, times: (groups.get(signature)?.times ?? 0) + 1 });
  }
  const shown = [...groups.values()].slice(0, MAX_FAILURES);
  const hidden = shown.reduce((left, { times }) => left - times, failures.length);
  const [whole, brief]: string[][] = [[], []];
  shown.forEach(({ failure, times }, at) => {
    const before = shown.slice(0, at).filter((other) => placeOf(other.failure) === placeOf(failure)).length;
    const repeats = times > 1 ? paint('dim', `  (${times} times)`) : '';
    if (before < MAX_AT_ONE_PLACE) whole.push(failureText(failure, view) + repeats);
    else brief.push(`  ${briefText(failure)}${repeats}`);
  });
  return paragraphs([
    ...whole,
    brief.length > 0 && [paint('dim', 'More at the same place; -vv shows them whole:'), ...brief].join('\n'),
    hidden > 0 && paint('dim', `… and ${plural(hidden, 'more failure')}; -vv shows all`),
  ]);
}

function briefText(failure: Failure): string {
  const values = failure.values?.filter(({ value }) => value !== 'false' && !value.includes('…')) ?? [];
  // The last value is that of the whole check, whose source the failures above show.
  const isSource = failure.values?.at(-1)?.source.startsWith(headline(failure));
  const details = values.map(({ source, value }) => `${source} = ${value}`).join(', ');
  return oneLine(
    [...(failure.context ?? []), !(isSource && details) && headline(failure), details].filter(Boolean).join(' › '),
  );
}

/** A failure outside any feature. Only a spec file can be run again by name. */
export function failedOutside(failure: Failure, isSpecFile: boolean, view: View): string {
  const body = paragraphs([failureText(failure, view), isSpecFile && rerun(commandFor([failure.file]), view)]);
  return `${heading(errorTitle(failure), view)}\n\n${indent(body, 2)}`;
}

export function loggedChecks(checks: LoggedCheck[] = [], { paint }: View): string {
  return paragraphs(
    checks.map((check) => {
      const place = `${paint('passed', MARKS.passed)} ${paint('dim', oneLine(`${check.file}:${check.line}`))}`;
      return `${place}\n${indent(manyLines(checkText(check)), 2)}`;
    }),
  );
}

const heading = (title: string, { paint }: View): string => paint('failed', `${MARKS.failed} ${oneLine(title)}`);

function story(result: Result, view: View): string {
  const label = (text: string): string => view.paint('label', text);
  const lines = blocksUpTo(result, result.failures).map((block) =>
    labelled(oneLine(block.label), manyLines(block.description).split('\n'), label),
  );
  const data = result.row?.data.map((variable) => oneLine(assignment(variable))) ?? [];
  if (data.length > 0) lines.push(labelled('where', flow(data, view), label));
  return lines.join('\n');
}

function failureText(failure: Failure, view: View): string {
  const { paint } = view;
  const context = failure.context?.length ? `${paint('bold', oneLine(`in ${failure.context.join(' › ')}`))}\n` : '';
  const painted = paintSpans(paint, failure.message, failure.spans).trimEnd();
  const message = isProse(failure) ? wrapped(painted, 4, view) : painted;
  const frames = framesOf(failure).map((frame) => paint('dim', `at ${oneLine(frame)}`));
  const locals = failure.locals?.flatMap((variable) => manyLines(assignment(variable)).split('\n')) ?? [];
  return paragraphs([
    context + indent(paragraphs([message, [...sourceLine(failure, view), ...frames].join('\n')]), 2),
    aside('locals', locals, view),
  ]);
}

/** A diagram shows its own source; an exception or a refusal does not. */
function sourceLine(failure: Failure, { source, paint }: View): string[] {
  const { kind, file, line, column, message } = failure;
  const wholeFile = line < 1 || (line === 1 && column <= 1);
  if (wholeFile || !['exception', 'misuse', 'load'].includes(kind)) return [];
  const text = source(file)
    ?.split(/\r\n|[\n\r\u2028\u2029]/, line)
    [line - 1]?.trim();
  if (!text || text.length > MAX_SOURCE_WIDTH || message.includes(text)) return [];
  // An exception inside a condition, and some refusals, open with the source.
  if (message.includes('\n') && text.includes(headline(failure))) return [];
  return [`${paint('dim', `${line} │`)} ${manyLines(text)}`];
}

function footer(result: Result, view: View): string {
  const { subtests, retries } = result;
  const failed = subtests.filter(({ status }) => status === 'failed').length;
  const notes = [];
  if (failed > 0) notes.push(`${failed} of ${plural(subtests.length, 'subtest')} failed`);
  if (retries?.length) notes.push(lastTryText(result));
  const lines = [
    aside('output', outputLines(result.output, view), view),
    aside('note', notes, view),
    rerun(rerunCommand(result), view),
  ];
  return lines.filter(Boolean).join('\n');
}

const rerun = (command: string | undefined, view: View): string => aside('rerun', command ? [command] : [], view);

const aside = (label: string, lines: string[], { paint }: View): string =>
  labelled(label, lines, (text) => paint('dim', text));
