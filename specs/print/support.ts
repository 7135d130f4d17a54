import { compile } from '../../src/compiler/compile.js';
import { observer, problems, type Explanation, type Problem } from '../../src/core/problems.js';
import { settings, type ExplainSettings } from '../../src/core/settings.js';
import * as api from '../../src/entries/assert.js';
import * as runtime from '../../src/entries/internal-assert.js';

export const numbers = (length: number) => Array.from({ length }, (_item, index) => index);
export const lines = (...texts: string[]) => texts.join('\n');

/** Runs with the default settings and these changes, whatever flags this run has. */
export function withSettings<T>(changes: Partial<ExplainSettings>, work: () => T): T {
  const saved = { ...settings };
  Object.assign(settings, { style: 'diagram', width: 100, full: false }, changes);
  try {
    return work();
  } finally {
    Object.assign(settings, saved);
  }
}

/** The failure or misuse that `work` raises, kept from the running feature. */
export function problemOf(work: () => unknown): Problem {
  const { record } = observer;
  observer.record = undefined;
  try {
    work();
  } catch (error) {
    const problem = problems.get(error as object);
    if (problem) return problem;
    throw error;
  } finally {
    observer.record = record;
  }
  throw new Error('Nothing failed.');
}

/** Compiles a condition, runs it with these variables, and returns the explanation of its failure. */
export function explained(source: string, scope: object = {}, changes: Partial<ExplainSettings> = {}): Explanation {
  const { code } = compile(`const { assert } = require('tuvok/assert');\nassert(${source});`, {
    filename: 'check.cjs',
  });
  const variables = { ...scope, require: (name: string) => (name === 'tuvok/assert' ? api : runtime) };
  const check = () => new Function(...Object.keys(variables), code)(...Object.values(variables));
  return withSettings(changes, () => problemOf(check)).explanation;
}

/** What follows the diagram. */
export const reasons = (source: string, scope?: object, changes?: Partial<ExplainSettings>) =>
  explained(source, scope, changes).text.split('\n\n').slice(1).join('\n\n');
