import { stripVTControlCharacters } from 'node:util';
import { packageOf } from '../core/installed.js';
import { isError } from '../core/values.js';
import { settings } from '../core/settings.js';
import { textWithFormatFailure } from '../print/plugin-failures.js';
import { printFull, printShort } from '../print/print.js';

const [MAX_LINES, MAX_COLUMNS, MAX_NESTED] = [40, 2000, 5];
const SAID_ELSEWHERE = new Set([
  'name',
  'message',
  'stack',
  'cause',
  'errors',
  'place',
  'matcherResult',
  'actual',
  'expected',
  'operator',
  'generatedMessage',
  'showDiff',
  'diff',
]);

const NO_DOM =
  'This file runs without a DOM. For one, begin it with `// @tuvok-environment jsdom`, or set `environment` in the configuration.';
const JEST_DOM =
  "This entry of jest-dom extends Jest's `expect`. In Tuvok, pass '@testing-library/jest-dom/matchers' to jestMatchers().";

/** Advice for a `ReferenceError` about a global that other runners, or CommonJS, would provide. */
const MISSING_GLOBALS: Record<string, string> = {
  document: NO_DOM,
  window: NO_DOM,
  localStorage: NO_DOM,
  HTMLElement: NO_DOM,
  __dirname: 'This file is an ES module. Write `import.meta.dirname`.',
  __filename: 'This file is an ES module. Write `import.meta.filename`.',
  require: 'This file is an ES module. Use `import`, or `createRequire(import.meta.url)` from node:module.',
  expect: 'In Tuvok a check is a plain expression after `expect:` or `then:`, such as `total === 3`.',
  jest: 'Tuvok has mock() and spy() in place of jest.fn() and jest.spyOn().',
  vi: 'Tuvok has mock() and spy() in place of vi.fn() and vi.spyOn().',
  describe: 'In Tuvok a class that extends Specification stands in place of describe().',
  beforeEach: 'In Tuvok a method named setup() stands in place of beforeEach().',
  afterEach: 'In Tuvok a method named cleanup() stands in place of afterEach().',
};

function bounded(text: string): string {
  if (settings.full) return text;
  const lines = text.split('\n', MAX_LINES + 1);
  const kept = lines
    .slice(0, MAX_LINES)
    .map((line) => (line.length > MAX_COLUMNS ? `${line.slice(0, MAX_COLUMNS)}…` : line))
    .join('\n');
  return kept === text ? text : `${kept}\n… the rest is left out; -vv shows all`;
}

function describeError(error: Error, depth: number): string[] {
  const type = error.name === 'Error' ? error.constructor?.name || 'Error' : error.name;
  const message = stripVTControlCharacters(String(error.message)).trimEnd();
  const lines = [message ? `${type}: ${message}` : type];
  for (const [key, { value, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(error)))
    if (enumerable && value !== undefined && !SAID_ELSEWHERE.has(key) && value !== 'ERR_ASSERTION')
      lines.push(`  ${key}: ${printShort(value, 80)}`);
  if (depth >= MAX_NESTED) return lines;

  const { errors, error: first, suppressed } = error as { errors?: unknown; error?: unknown; suppressed?: unknown };
  const inner = Array.isArray(errors) ? errors : type === 'SuppressedError' ? [first, suppressed] : [];
  inner
    .slice(0, 10)
    .forEach((each, index) => lines.push(`  [${index}] ${describe(each, depth + 1).replaceAll('\n', '\n  ')}`));
  if (error.cause !== undefined) lines.push(`caused by ${describe(error.cause, depth + 1)}`);
  const missing = type === 'ReferenceError' ? /^(\w+) is not defined$/.exec(message)?.[1] : undefined;
  if (missing && Object.hasOwn(MISSING_GLOBALS, missing))
    lines.push(
      '',
      packageOf(error.stack?.split('\n')[1] ?? '') === '@testing-library/jest-dom'
        ? JEST_DOM
        : MISSING_GLOBALS[missing],
    );
  return lines;
}

function describe(value: unknown, depth: number): string {
  try {
    if (isError(value)) return describeError(value, depth).join('\n');
  } catch {
    // A getter or a proxy refused: the printer copes with those.
  }
  return depth > 0 ? printFull(value) : `A value that is not an Error was thrown: ${printFull(value)}`;
}

/** A thrown value's type, message, fields and causes, without its stack. */
export const describeThrown = (value: unknown): string => textWithFormatFailure(() => bounded(describe(value, 0)));
