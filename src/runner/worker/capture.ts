import { OUTPUT_LIMIT, readOutput } from '../output.js';
import { ftruncateSync } from '../system.js';
import type { Journal } from './journal.js';

export interface Capture {
  /** What was printed since the last `take`. */
  peek(): string;
  /** The same, for the report. */
  take(): string;
}

const STDOUT = 1;
const RECLAIM_AT = 16 * OUTPUT_LIMIT;

/** Standard output and error are one file, which native code and child processes write to as well. */
export function captureFile(journal: Journal): Capture {
  let offset = 0;
  function reclaim(): void {
    try {
      ftruncateSync(STDOUT, 0);
      offset = 0;
    } catch {
      // Some systems cannot shorten a file that is open for appending.
    }
  }
  return {
    peek: () => readOutput(STDOUT, offset).text,
    take() {
      const { text, end } = readOutput(STDOUT, offset);
      if (end === offset) return '';
      offset = end;
      if (offset > RECLAIM_AT) reclaim();
      journal.add({ type: 'printed', offset });
      return text;
    },
  };
}

/** Output passes through and stays out of the report. A copy is kept so that `output()` still works. */
export function passThrough(): Capture {
  let printed = '';
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (...args: unknown[]) => boolean;
    // The worker ends with `process.exit`, which does not wait for a full pipe.
    (stream as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
    stream.on('error', () => {});
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const accepted = write(chunk, ...rest);
      if (printed.length < OUTPUT_LIMIT) printed += typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString();
      return accepted;
    };
  }
  return { peek: () => printed, take: () => (printed = '') };
}
