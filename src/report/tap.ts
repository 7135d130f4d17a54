import type { Failure, Report, Result, Subtest } from '../model/report.js';
import type { ReporterFactory } from '../model/reporter.js';
import { oneLine, withoutCommands } from './safe-text.js';
import * as words from './wording.js';
import { writeAll } from './write-all.js';
import { yamlLines, type Yaml } from './yaml.js';

type Fields = Record<string, Yaml>;

// Some readers take a final `{` for the start of a nested document, and TAP has no escape for it.
const escape = (text: string): string => oneLine(text).trim().replace(/\{$/, '\\x7b').replace(/[\\#]/g, '\\$&');

const comment = (text: string): string => `# ${withoutCommands(oneLine(text))}`;

function* point(
  number: number,
  name: string,
  outcome: Pick<Result, 'status' | 'reason'>,
  fields: Fields,
): Generator<string> {
  const directive = outcome.status === 'skipped' ? ` # SKIP ${escape(words.reasonOf(outcome))}` : '';
  yield `${outcome.status === 'failed' ? 'not ok' : 'ok'} ${number} - ${escape(name)}${directive}`;
  const yaml = yamlLines(fields);
  if (yaml.length > 0) for (const line of ['---', ...yaml, '...']) yield `  ${line}`;
}

const failureFields = (failure: Failure): Fields => ({
  message: failure.message,
  kind: failure.kind,
  at: words.hasPlace(failure) ? { file: failure.file, line: failure.line, column: failure.column } : undefined,
  expected: failure.expected,
  actual: failure.actual,
  context: failure.context,
  stack: failure.stack,
  locals: failure.locals?.map(words.assignment),
});

/** The first failure is at the top, where readers look for `message` and `at`. */
const failuresFields = ([first, ...others]: Failure[]): Fields => ({
  ...(first && failureFields(first)),
  others: others.map(failureFields),
});

const resultFields = (result: Result): Fields => ({
  project: result.project,
  ...failuresFields(result.failures),
  blocks: words.blocksUpTo(result, result.failures).map(({ label, description }) => `${label}: ${description}`),
  data: result.status === 'failed' ? result.row?.data.map(words.assignment) : undefined,
  flaky: words.isFlaky(result) || undefined,
  retries: result.retries?.map((failures, index) => ({ try: index + 1, ...failuresFields(failures) })),
  output: result.output || undefined,
  checks: result.checks?.map((check) => ({ at: `${check.file}:${check.line}`, check: words.checkText(check) })),
});

function* nested(name: string, subtests: Subtest[]): Generator<string> {
  yield `# Subtest: ${escape(name)}`;
  for (const [index, subtest] of subtests.entries())
    for (const line of point(index + 1, words.subtestName(subtest), subtest, failuresFields(subtest.failures)))
      yield `    ${line}`;
  yield `    1..${subtests.length}`;
}

function* lines(report: Report): Generator<string> {
  const { summary, results, warnings } = report;
  const errors = words.errorsOf(report);
  yield 'TAP version 14';
  yield `1..${results.length + errors.length}`;
  let number = 0;
  for (const result of results) {
    // The failing subtests of a `@pending` feature must not fail the stream.
    if (result.subtests.length > 0 && result.status !== 'skipped') yield* nested(result.id, result.subtests);
    yield* point(++number, result.id, result, resultFields(result));
  }
  for (const error of errors)
    yield* point(++number, words.errorTitle(error), { status: 'failed', reason: null }, failureFields(error));
  for (const warning of warnings) yield comment(`warning: ${words.warningText(warning)}`);
  yield* words.notesOf(summary).map(comment);
  if (errors.length > 0) yield comment(words.errorCount(errors));
  yield comment(words.tally(summary));
}

export const tap: ReporterFactory = ({ write }) => ({ end: (report) => writeAll(write, lines(report)) });
