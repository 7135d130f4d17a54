import * as tuvok from 'tuvok';
import type { Report, Result } from '../../src/model/report.js';
import { type Files, Project } from './project.js';

export const IMPORTS = `import { ${Object.keys(tuvok).join(', ')} } from 'tuvok'; import nodeAssert from 'node:assert/strict';`;

/** Removes the indentation of a template's lines, and its first and last line break. */
export function text(strings: TemplateStringsArray, ...values: unknown[]) {
  const lines = String.raw(strings, ...values)
    .replace(/\\([`$])/g, '$1')
    .split('\n')
    .slice(1, -1);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join('\n');
}

/** The body of a feature starts on line 1, so a failure's line counts from there. */
export const feature = (body: string, head = "async 'it'()") => members(`${head} { ${body}\n}`);
export const members = (source: string) => `class Spec extends Specification { ${source}\n}`;

/** Runs many small spec files in one process. Each starts with an import of everything, on its first line. */
export class Cases {
  private report!: Report;

  /** `packages` are linked from this checkout. */
  constructor(
    private readonly sources: string[],
    private readonly setup: { files?: Files; packages?: string[] } = {},
  ) {}

  run(args: string[] = [], files: Files = {}) {
    const specs = Object.fromEntries(this.sources.map((source, index) => [`${index}.spec.ts`, `${IMPORTS} ${source}`]));
    this.report = new Project({ ...specs, ...this.setup.files, ...files }, this.setup.packages).report([
      '--workers',
      '1',
      ...args,
    ]);
  }

  results(source: string): Result[] {
    return this.report.results.filter(({ file }) => file === this.fileOf(source));
  }

  /** Those of its results, and those outside any. */
  failures(source: string) {
    const outside = this.report.errors.filter(({ file }) => file === this.fileOf(source));
    return [...this.results(source).flatMap((result) => result.failures), ...outside];
  }

  /** In short: `passed`, or each failure as `kind@line`. */
  verdict(source: string) {
    const brief = (result: Result) =>
      result.failures.map(({ kind, line }) => `${kind}@${line}`).join('+') || result.status;
    const outside = this.report.errors.filter(({ file }) => file === this.fileOf(source));
    return [...this.results(source).map(brief), ...outside.map(({ kind, line }) => `error:${kind}@${line}`)].join(' ');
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

/** What it shows, the spec file, its `verdict`, and a part of its failures' messages. */
export type Case = [title: string, source: string, verdict: string, says?: string];
