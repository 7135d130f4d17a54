import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Failure, Report, Result } from '../model/report.js';
import type { ReporterFactory } from '../model/reporter.js';
import { checksText, failureText, paragraphs, storyText, subtestLine } from './plain-text.js';
import { rerunCommand } from './rerun.js';
import { manyLines, oneLine, withoutCommands } from './safe-text.js';
import * as words from './wording.js';
import { writeAll } from './write-all.js';

type Place = { file?: string; line?: number; column?: number };
type Annotate = (level: 'error' | 'warning', place: Place, title: string, message: string) => string;

// GitHub cuts off the end of a long annotation. So the feature's output comes last, and only this much of its end is
// kept.
const MAX_OUTPUT = 2000;

const percent = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

/** GitHub looks for files from the repository's root, which in a workspace is above the working directory. */
function fromRepository(cwd: string, file: string): string {
  const root = process.env.GITHUB_WORKSPACE;
  const path = root && relative(root, resolve(cwd, file));
  return !path || path.startsWith(`..${sep}`) || isAbsolute(path) ? file : path.replaceAll(sep, '/');
}

const annotator =
  (cwd: string): Annotate =>
  (level, { file, line, column }, title, message) => {
    const place = file && words.hasPlace({ file }) ? { file: fromRepository(cwd, file), line, col: column } : {};
    const properties = Object.entries({ ...place, title })
      .filter(([, value]) => value)
      .map(([key, value]) => `${key}=${oneLine(String(value)).replace(/[%:,]/g, percent)}`);
    return `::${level} ${properties.join(',')}::${withoutCommands(manyLines(message)).replace(/[%\n]/g, percent)}`;
  };

function footer(result: Result): string {
  const { output, retries } = result;
  const command = rerunCommand(result);
  return paragraphs([
    retries?.length ? words.lastTryText(result) : '',
    command && `rerun: ${command}`,
    output && `output:\n${output.length > MAX_OUTPUT ? `…${output.slice(-MAX_OUTPUT)}` : output}`.trimEnd(),
  ]);
}

function* annotations(result: Result, annotate: Annotate): Generator<string> {
  const title = words.titleOf(result);
  const describeFailure = (failure: Failure): string =>
    paragraphs([storyText(result, [failure]), failureText(failure)]);
  if (result.status === 'failed') {
    if (result.failures.length === 0) yield annotate('error', result, title, 'failed');
    for (const [index, failure] of result.failures.entries())
      yield annotate(
        'error',
        failure,
        title,
        paragraphs([describeFailure(failure), index === 0 ? footer(result) : '']),
      );
  }
  if (words.isFlaky(result))
    yield annotate(
      'warning',
      result,
      title,
      paragraphs([words.flakyText(result), ...(result.retries?.[0] ?? []).map(describeFailure)]),
    );
}

/** GitHub shows only a few annotations, so skips and logged checks go into a folded group of the log instead. */
function* folded(name: string, entries: string[]): Generator<string> {
  if (entries.length === 0) return;
  yield `::group::${name}`;
  yield* entries.map(withoutCommands);
  yield '::endgroup::';
}

function skips(result: Result): string[] {
  const own = result.status === 'skipped' ? [words.reasonOf(result)] : [];
  const subtests = result.subtests.filter(({ status }) => status === 'skipped').map(subtestLine);
  return [...own, ...subtests].map((text) => oneLine(`${words.titleOf(result)}: ${text}`));
}

const checks = (result: Result): string[] =>
  result.checks?.length ? [`${oneLine(words.titleOf(result))}\n${manyLines(checksText(result.checks))}`] : [];

function* lines(report: Report, annotate: Annotate): Generator<string> {
  const { summary, results, warnings } = report;
  const errors = words.errorsOf(report);
  for (const error of errors) yield annotate('error', error, words.errorTitle(error), failureText(error));
  for (const result of results) yield* annotations(result, annotate);
  for (const warning of warnings) yield annotate('warning', {}, 'Tuvok', words.warningText(warning));
  yield* folded('Skipped', results.flatMap(skips));
  yield* folded('Checks', results.flatMap(checks));
  yield* words.notesOf(summary).map((note) => withoutCommands(oneLine(note)));
  if (errors.length > 0) yield words.errorCount(errors);
  yield words.tally(summary);
}

export const github: ReporterFactory = ({ write, cwd }) => ({
  end: (report) => writeAll(write, lines(report, annotator(cwd))),
});
