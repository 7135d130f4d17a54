// The words that show a file to be a specification, or a test of another runner's.
import type { Block } from '../../model/report.js';

export type Label = Block['label'];

export const BLOCK_LABELS: readonly Label[] = [
  'given',
  'setup',
  'when',
  'then',
  'expect',
  'and',
  'cleanup',
  'where',
  'combined',
  'filter',
];

/**
 * The blocks that hold conditions. Every valid feature has one, so the compiler takes it as proof of a specification.
 */
export const CONDITION_LABELS: readonly Label[] = ['then', 'expect'];

/**
 * What the text search looks for. It must find every feature, and also an unfinished one that has only `given:` or
 * `when:`.
 */
export const SEARCHED_LABELS: readonly Label[] = [...CONDITION_LABELS, 'given', 'when'];

/** What makes the runner load a file. This list is wider, so that a broken feature is reported and not passed over. */
export const OWNED_LABELS: readonly Label[] = [...SEARCHED_LABELS, 'setup', 'where'];

export const isAmong = (labels: readonly Label[], name: string): name is Label => labels.includes(name as Label);

/**
 * Calls that can make the runner leave a file to another runner. `suite` is left out: a wrong guess here skips a file.
 */
export const FOREIGN_TEST_FUNCTIONS: readonly string[] = ['describe', 'it', 'test'];

/** Calls that make the compiler treat a file as a test. A wrong guess here costs little, so `suite` counts too. */
export const TEST_FUNCTIONS: readonly string[] = [...FOREIGN_TEST_FUNCTIONS, 'suite'];

export const RUNNER_MODULES: readonly string[] = ['node:test', 'vitest', 'mocha', '@jest/globals'];
