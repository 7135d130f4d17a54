import type { Failure, Report, Result } from '../model/report.js';
import type { ReporterFactory } from '../model/reporter.js';
import { bySpec, groupBy } from './group.js';
import { content, inline } from './markup.js';
import { checksText, failureText, paragraphs, storyText, subtestLine } from './plain-text.js';
import { errorTitle, errorsOf, hasPlace, headline, inProject, notesOf, reasonOf, warningText } from './wording.js';
import { writeAll } from './write-all.js';

type Attributes = Record<string, string | number | undefined>;

interface Suite {
  attributes: Attributes;
  cases: Iterable<string>;
}

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

function open(name: string, attributes: Attributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${given.map(([key, value]) => ` ${key}="${inline(String(value))}"`).join('')}`;
}

const element = (name: string, attributes: Attributes, xml: string): string =>
  `${open(name, attributes)}${xml ? `>${xml}</${name}>` : '/>'}`;

const describe = ([first]: Failure[]): Attributes => ({ message: first && headline(first), type: first?.kind });

const details = (result: Result, failures: Failure[]): string =>
  content(paragraphs([storyText(result, failures), ...failures.map(failureText)]));

/** Numbers repeated names, since programs that read JUnit drop or merge cases that share one. */
function uniqueNames(): (name: string) => string {
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return (name) => {
    let unique = name;
    while (taken.has(unique)) {
      copies.set(name, (copies.get(name) ?? 1) + 1);
      unique = `${name} (${copies.get(name)})`;
    }
    taken.add(unique);
    return unique;
  };
}

function testcase(attributes: Attributes, children: string[]): string {
  const xml = children.map((child) => `\n      ${child}`).join('');
  return `    ${element('testcase', attributes, xml && `${xml}\n    `)}`;
}

function outcome(result: Result): string[] {
  const { status, failures, retries = [], subtests } = result;
  const children: string[] = [];
  // Jenkins reads only a case's first <failure>, so one holds them all.
  if (status === 'failed') children.push(element('failure', describe(failures), details(result, failures)));
  if (status === 'skipped') children.push(element('skipped', { message: reasonOf(result) }, content(reasonOf(result))));
  for (const earlier of retries) {
    const trace = element('stackTrace', {}, details(result, earlier));
    children.push(element(status === 'failed' ? 'rerunFailure' : 'flakyFailure', describe(earlier), trace));
  }
  const log = paragraphs([result.output, subtests.map(subtestLine).join('\n'), checksText(result.checks)]);
  if (log) children.push(element('system-out', {}, content(log)));
  return children;
}

function specSuite(results: Result[]): Suite {
  const { project, file, spec } = results[0];
  const unique = uniqueNames();
  // Jenkins takes what precedes the last dot for a package, so it groups specifications by file.
  const classname = inProject(project, `${file}.${spec || 'file'}`);
  function* cases(): Generator<string> {
    for (const result of results) {
      const time = seconds(result.durationMs);
      yield testcase({ name: unique(result.name), classname, file, line: result.line, time }, outcome(result));
    }
  }
  const count = (status: string): number => results.filter((result) => result.status === status).length;
  const time = seconds(results.reduce((sum, { durationMs }) => sum + durationMs, 0));
  const counts = { tests: results.length, failures: count('failed'), errors: 0, skipped: count('skipped') };
  return {
    attributes: { name: inProject(project, spec ? `${file}::${spec}` : file), file, ...counts, time },
    cases: cases(),
  };
}

function errorSuite([file, errors]: [string, Failure[]]): Suite {
  const unique = uniqueNames();
  const name = hasPlace({ file }) ? file : 'tuvok';
  const time = seconds(0);
  const cases = errors.map((error) =>
    testcase({ name: unique(errorTitle(error)), classname: `${name}.errors`, file, line: error.line, time }, [
      element('error', describe([error]), content(failureText(error))),
    ]),
  );
  return {
    attributes: { name, file, tests: cases.length, failures: 0, errors: cases.length, skipped: 0, time },
    cases,
  };
}

function* lines(report: Report): Generator<string> {
  const { summary, results, warnings } = report;
  const errors = errorsOf(report);
  const suites = [...[...groupBy(errors, ({ file }) => file)].map(errorSuite), ...bySpec(results).map(specSuite)];
  const counts = { tests: results.length + errors.length, failures: summary.failed, errors: errors.length };
  const notes = [...warnings.map(warningText), ...notesOf(summary)].join('\n');
  yield '<?xml version="1.0" encoding="UTF-8"?>';
  yield `${open('testsuites', { name: 'tuvok', ...counts, skipped: summary.skipped, time: seconds(summary.durationMs) })}>`;
  for (const suite of suites) {
    yield `  ${open('testsuite', suite.attributes)}>`;
    yield* suite.cases;
    // The format has no place for text about the whole run.
    if (notes && suite === suites[0]) yield `    ${element('system-err', {}, content(notes))}`;
    yield '  </testsuite>';
  }
  yield '</testsuites>';
}

export const junit: ReporterFactory = ({ write }) => ({ end: (report) => writeAll(write, lines(report)) });
