import type { Failure } from '../model/report.js';
import { fstatSync, readRange, readSync } from './saved-builtins.js';

/** The bytes of output kept for one feature: half from its start, half from its end. */
export const OUTPUT_LIMIT = 1024 * 1024;

/** Written once into a worker's output, to notice if the file is emptied. It is never part of what is read. */
export const MARK = '\0tuvok mark\0';

const probe = Buffer.alloc(1);

/** What was written to a file from an offset on, and where it ends. */
export function readOutput(fd: number, from: number): { text: string; end: number } {
  if (readSync(fd, probe, 0, 1, from) === 0) return { text: '', end: from };
  const end = fstatSync(fd).size;
  const omitted = end - from - OUTPUT_LIMIT;
  const read = (start: number, stop: number): string => readRange(fd, start, stop).toString().replace(MARK, '');
  if (omitted <= 0) return { text: read(from, end), end };
  const [head, tail] = [read(from, from + OUTPUT_LIMIT / 2), read(end - OUTPUT_LIMIT / 2, end)];
  return { text: `${head}\n… ${omitted} bytes of output left out …\n${tail}`, end };
}

/** Adds to the end of a message, where its spans stay right. */
export const withNote = (failure: Failure, note: string): Failure => ({
  ...failure,
  message: `${failure.message}\n\n${note}`,
});

/** A failure outside a feature has no `output` of its own. */
export const withOutput = (failure: Failure, output: string): Failure =>
  output ? withNote(failure, `Output:\n${output.trimEnd()}`) : failure;
