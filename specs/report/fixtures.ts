import type { Failure, Report, Result, Subtest } from '../../src/model/report.js';
import type { ReporterContext, ReporterFactory } from '../../src/model/reporter.js';

export const DIAGRAM = `total === 40
|     |
30    false`;

/** Everything that some format gives a meaning to. */
export const HOSTILE =
  '<img src=x>&amp;"\' ]]> # SKIP \\ %0A,: \x00\x1b[2J\r\x9b\u2028\u202e\ud800\uffff' +
  '\n::error::x\n  ::stop-commands::y\nnot ok 9\nBail out!\n...\n##[error]z {';

export const failure = (fields: Partial<Failure> = {}): Failure => ({
  kind: 'condition',
  message: DIAGRAM,
  file: 'cart.spec.ts',
  line: 9,
  column: 13,
  ...fields,
});

export function passed(name: string, fields: Partial<Result> = {}): Result {
  const { file = 'cart.spec.ts', spec = 'CartSpec' } = fields;
  const place = { id: `${file}::${spec}::${name}`, file, line: 7, spec, feature: name, name };
  const outcome = { status: 'passed', reason: null, durationMs: 2, output: '' } as const;
  return { ...place, ...outcome, failures: [], subtests: [], order: 0, blocks: [], ...fields };
}

export const failed = (name: string, fields: Partial<Result> = {}) =>
  passed(name, { status: 'failed', failures: [failure()], ...fields });

export const skipped = (name: string, reason: string | null, fields: Partial<Result> = {}) =>
  passed(name, { status: 'skipped', reason, ...fields });

export const subtest = (name: string, fields: Partial<Subtest> = {}): Subtest => ({
  name,
  params: {},
  status: 'passed',
  reason: null,
  failures: [],
  ...fields,
});

export const row = (index: number, data: Record<string, string>) => ({
  index,
  data: Object.entries(data).map(([name, value]) => ({ name, value })),
});

export const CHECK = { source: 'n > 0', file: 'cart.spec.ts', line: 8, explanation: 'n > 0\n| |\n1 true' };

export const LOAD_ERROR = failure({
  kind: 'load',
  message: 'Unexpected token',
  file: 'bad.spec.ts',
  line: 4,
  column: 5,
});

type Extras = Partial<Omit<Report, 'summary'>> & { summary?: Partial<Report['summary']> };

export function report(results: Result[], extras: Extras = {}): Report {
  const count = (status: string) => results.filter((result) => result.status === status).length;
  const counts = { passed: count('passed'), failed: count('failed'), skipped: count('skipped') };
  const summary = { ...counts, durationMs: 41, ...extras.summary };
  return { version: 1, errors: [], results, specs: [], warnings: [], ...extras, summary };
}

/** One failed, one skipped and one flaky result and one error, with `text` in every place that holds a user's text. */
export function reportOf(text: string): Report {
  const variables = [{ name: text, value: text }];
  const fault = failure({
    message: text,
    file: text,
    expected: text,
    actual: text,
    stack: [text],
    context: [text],
    locals: variables,
    block: 0,
  });
  const fields = {
    file: text,
    spec: text,
    output: text,
    tags: [text],
    blocks: [{ label: 'given' as const, description: text }],
    checks: [{ source: text, file: text, line: 1, explanation: text }],
    subtests: [subtest(text, { params: { [text]: text }, status: 'skipped', reason: text })],
  };
  const results = [
    failed(`${text}`, { ...fields, failures: [fault], row: { index: 0, data: variables } }),
    skipped(`2${text}`, text, fields),
    passed(`3${text}`, { ...fields, retries: [[fault]] }),
  ];
  return report(results, {
    errors: [fault],
    specs: [{ file: text, line: 1, name: text, title: text, doc: text }],
    warnings: [{ message: text, culprit: text }],
    summary: { stopped: text },
  });
}

export function open(format: ReporterFactory, context: Partial<ReporterContext> = {}) {
  const written: string[] = [];
  const defaults = { cwd: '/home/ada/shop', columns: undefined, colour: false, verbosity: 0, source: () => undefined };
  return { written, reporter: format({ ...defaults, write: (text) => void written.push(text), ...context }) };
}

/** All that a format writes for a whole run. */
export function render(format: ReporterFactory, run: Report, context?: Partial<ReporterContext>) {
  const { reporter, written } = open(format, context);
  reporter.start?.({
    files: [...new Set([...run.errors, ...run.results].map(({ file }) => file))].filter((file) => file !== '.'),
  });
  for (const error of run.errors) reporter.error?.(error);
  for (const result of run.results) reporter.result?.(result);
  void reporter.end?.(run);
  return written.join('');
}

/** The lines that GitHub's runner would obey. */
export const commandsIn = (log: string) => log.split(/\r\n|[\r\n]/).filter((line) => /^\s*::|##\[/.test(line));

export const controlsIn = (text: string) => text.match(/(?![\n\t])[\p{Cc}\p{Cs}\u2028\u202e\uffff]/gu) ?? [];
