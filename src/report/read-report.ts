import { UsageError } from '../core/usage-error.js';
import { isJsonObject } from '../core/values.js';
import type { Report } from '../model/report.js';
import { checkCoverage, coverage } from './read-coverage.js';
import { oneLine } from './safe-text.js';
import {
  Mismatch,
  count,
  dictionary,
  flag,
  list,
  number,
  object,
  oneOf,
  optional,
  text,
  tuple,
  type Shape,
} from './shape.js';

const STATUSES = ['passed', 'failed', 'skipped'] as const;

const listOrNone = (item: Shape): Shape => optional(list(item), () => []);
const status = oneOf(...STATUSES);
const reason = optional(text, () => null);
const variables = list(object({ name: text, value: text }));

const failures = list(
  object({
    kind: oneOf('condition', 'interaction', 'exception', 'misuse', 'timeout', 'load'),
    message: text,
    spans: optional(list(tuple(count, count, text))),
    file: text,
    line: count,
    column: count,
    expected: optional(text),
    actual: optional(text),
    values: optional(list(object({ source: text, value: text }))),
    stack: optional(list(text)),
    block: optional(number),
    context: optional(list(text)),
    project: optional(text),
    locals: optional(variables),
  }),
);

const result = object({
  id: text,
  project: optional(text),
  file: text,
  line: count,
  spec: text,
  feature: text,
  name: text,
  status,
  reason,
  durationMs: number,
  output: text,
  failures,
  subtests: list(object({ name: text, params: dictionary(text), status, reason, failures })),
  order: optional(number, () => 0),
  blocks: listOrNone(object({ label: text, description: optional(text) })),
  row: optional(object({ index: count, data: variables })),
  tags: optional(list(text)),
  retries: optional(list(failures)),
  flaky: optional(flag),
  checks: optional(list(object({ source: text, file: text, line: count, explanation: text }))),
  seed: optional(number),
});

const report = object({
  summary: object({
    passed: count,
    failed: count,
    skipped: count,
    durationMs: number,
    foreignFiles: optional(count),
    stopped: optional(text),
    focused: optional(flag),
    snapshots: optional(object({ written: count, updated: count, removed: count, obsolete: count })),
    seed: optional(number),
  }),
  errors: failures,
  results: list(result),
  specs: listOrNone(
    object({
      project: optional(text),
      file: text,
      line: count,
      name: text,
      title: optional(text),
      doc: optional(text),
    }),
  ),
  warnings: listOrNone(object({ message: text, culprit: optional(text) })),
  shard: optional(object({ index: count, total: count, suite: text })),
  coverage: optional(coverage),
});

/** A report that contradicts itself may have lost a failure. */
function checkConsistency({ summary, results, shard }: Report): void {
  for (const each of STATUSES) {
    const found = results.filter((result) => result.status === each).length;
    if (found !== summary[each])
      throw new Mismatch(`summary.${each} is ${summary[each]}, but the results hold ${found}`);
  }
  const index = results.findIndex((result) => result.status === 'passed' && result.failures.length > 0);
  if (index >= 0) throw new Mismatch(`results[${index}] passed, but has failures`);
  if (shard && (shard.index < 1 || shard.index > shard.total))
    throw new Mismatch(`there is no shard ${shard.index}/${shard.total}`);
}

/** Parses a JSON report, and checks all that a reporter relies on. */
export function readReport(name: string, content: string): Report {
  const refusal = (problem: string): UsageError => new UsageError(oneLine(`${name} ${problem}`));
  const remedy = 'Write it with --reporter json=FILE.';
  if (!content.trim()) throw refusal(`is empty. ${remedy}`);
  try {
    const data: unknown = JSON.parse(content.replace(/^\ufeff+/, ''));
    if (!isJsonObject(data) || typeof data.version !== 'number') throw refusal(`is not a Tuvok report. ${remedy}`);
    if (data.version !== 1)
      throw refusal(
        `is a report of version ${data.version}, and this Tuvok reads version 1. Merge with the Tuvok that wrote it.`,
      );
    const checked = report(data, '') as Report;
    checkConsistency(checked);
    checkCoverage(checked);
    return checked;
  } catch (error) {
    if (error instanceof SyntaxError) throw refusal(`is not valid JSON (${error.message}). ${remedy}`);
    if (error instanceof Mismatch) throw refusal(`is damaged: ${error.message}. ${remedy}`);
    throw error;
  }
}
