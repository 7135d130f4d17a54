import * as tuvok from 'tuvok';
import type { Failure, Report, Result } from '../../src/model/report.js';
import { type Files, Project } from './project.js';

const NAMES = Object.keys(tuvok).join(', ');
const IMPORTS = `import { ${NAMES} } from 'tuvok'; import nodeAssert from 'node:assert/strict';`;

export type Template = [strings: TemplateStringsArray, ...values: unknown[]];

/**
 * Removes the indentation of a template's lines, and its first and last line break. A backslash stays as it is, except
 * before a backtick or a `$`. Values are inserted unchanged.
 */
export function text(...[strings, ...values]: Template) {
  const lines = strings.raw
    .join('\0')
    .replace(/\\([`$])/g, '$1')
    .replace(/^\n|\n *$/g, '')
    .split('\n');
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  const parts = lines
    .map((line) => line.slice(indent))
    .join('\n')
    .split('\0');
  return String.raw({ raw: parts }, ...values);
}

/** A spec file whose one class has these members. */
export const members = (...source: Template) => text`
  class Spec extends Specification {
    ${text(...source)}
  }
`;

/** A spec file whose one feature has this body. */
export const feature = (...body: Template) => members`
  async 'it'() {
    ${text(...body)}
  }
`;

/** What the spec files need beside them. `packages` are linked from this checkout. */
export type Setup = { files?: Files; packages?: string[] };

/** Runs many small spec files in one process. Each starts with an import of everything, on its first line. */
export class Cases {
  private report!: Report;

  constructor(
    private readonly sources: string[],
    private readonly setup: Setup = {},
  ) {}

  run(args: string[] = []) {
    const specs = Object.fromEntries(this.sources.map((source, index) => [`${index}.spec.ts`, `${IMPORTS} ${source}`]));
    const project = new Project({ ...specs, ...this.setup.files }, this.setup.packages);
    this.report = project.report(['--workers', '1', ...args]);
  }

  results(source: string): Result[] {
    return this.report.results.filter(({ file }) => file === this.fileOf(source));
  }

  /** The failures outside any feature. */
  errors(source: string): Failure[] {
    return this.report.errors.filter(({ file }) => file === this.fileOf(source));
  }

  /** Those of its results, and those outside any. */
  failures(source: string) {
    return [...this.results(source).flatMap((result) => result.failures), ...this.errors(source)];
  }

  /** A line for each test and each error, such as `passes` or `fails: condition at line 4, misuse at lib.js:2`. */
  verdict(source: string) {
    const located = ({ kind, file, line }: Failure) =>
      file === this.fileOf(source) ? `${kind} at line ${line}` : `${kind} at ${file}:${line}`;
    const ofTest = ({ status, failures }: Result) =>
      failures.length ? `fails: ${failures.map(located).join(', ')}` : status === 'passed' ? 'passes' : status;
    const ofError = (error: Failure) => `fails outside features: ${located(error)}`;
    return [...this.results(source).map(ofTest), ...this.errors(source).map(ofError)];
  }

  messages(source: string) {
    return this.failures(source)
      .map(({ message }) => message)
      .join('\n---\n');
  }

  warnings(source: string) {
    const own = this.report.warnings.filter(({ culprit }) => culprit?.startsWith(`${this.fileOf(source)}:`));
    return own.map(({ message }) => message);
  }

  private fileOf(source: string) {
    return `${this.sources.indexOf(source)}.spec.ts`;
  }
}
