import { MARK, OUTPUT_LIMIT, readOutput } from '../output.js';
import { fstatSync, ftruncateSync, readRange, writeSync } from '../saved-builtins.js';
import type { Journal } from './journal.js';

export interface Capture {
  /** What was printed since the last `take`. */
  peek(): string;
  /** The same, for the report. */
  take(): string;
}

const STDOUT = 1;
const RECLAIM_AT = 16 * OUTPUT_LIMIT;

/** Calls `listener` with what this process's own code writes to standard output and error. */
function onWrite(listener: (text: string) => void): void {
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (...args: unknown[]) => boolean;
    stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      const accepted = write(chunk, ...rest);
      const isEncoded = typeof chunk === 'string' && typeof rest[0] === 'string';
      listener(
        typeof chunk === 'string' && !isEncoded
          ? chunk
          : Buffer.from(chunk as string, isEncoded ? (rest[0] as BufferEncoding) : undefined).toString(),
      );
      return accepted;
    };
  }
}

/**
 * Standard output and error are one file, which native code and child processes write to as well. Whatever opens it by
 * name, as `echo careful > /dev/stderr` does, empties it. So a mark tells whether the text that was read is still
 * there, and a copy of this process's own writes restores those that were lost.
 */
class FileCapture implements Capture {
  private offset = 0;
  private markAt: number | undefined;
  /** Whoever emptied the file may go on writing at a position of its own. Only in an empty file is that seen. */
  private wasEmptied = false;
  /** It has happened since the last `take`. */
  private mayHaveLost = false;
  private writes: string[] = [];
  private written = 0;

  constructor(private readonly journal: Journal) {
    onWrite((text) => {
      if (this.markAt === undefined && this.writes.length === 0) this.mark();
      if ((this.written += text.length) < OUTPUT_LIMIT / 4) this.writes.push(text);
    });
  }

  readonly peek = (): string => this.read().text;

  take(): string {
    const { text, end } = this.read();
    this.written = this.writes.length = 0;
    this.mayHaveLost = false;
    if (end === this.offset) return text;
    this.offset = end;
    if (end > RECLAIM_AT || this.wasEmptied) this.reclaim();
    if (this.offset > 0 && this.markAt === undefined) this.mark();
    this.journal.add({ type: 'printed', offset: this.offset });
    return text;
  }

  private read(): { text: string; end: number } {
    const { markAt } = this;
    if (markAt !== undefined && readRange(STDOUT, markAt, markAt + MARK.length).toString() !== MARK) {
      this.offset = 0;
      this.markAt = undefined;
      this.wasEmptied = this.mayHaveLost = true;
    }
    const { text, end } = readOutput(STDOUT, this.offset);
    const lost = this.mayHaveLost && end - this.offset <= OUTPUT_LIMIT ? this.lostFrom(text) : '';
    return { text: lost + (this.wasEmptied ? text.replace(/\0+/g, '') : text), end };
  }

  /** The writes that came before the file was emptied. */
  private lostFrom(text: string): string {
    let [count, before] = [this.writes.length, text.length];
    for (; count > 0; count--) {
      // A chunk of bytes may end in the middle of a character.
      const write = this.writes[count - 1].replace(/^\uFFFD+|\uFFFD+$/g, '');
      const at = write.length <= before ? text.lastIndexOf(write, before - write.length) : -1;
      if (at < 0) break;
      before = at;
    }
    return this.writes.slice(0, count).join('');
  }

  private mark(): void {
    writeSync(STDOUT, MARK);
    // A child process may have written in between.
    const at = readRange(STDOUT, this.offset, fstatSync(STDOUT).size).indexOf(MARK);
    if (at >= 0) this.markAt = this.offset + at;
    if (at === 0) this.offset += MARK.length;
  }

  private reclaim(): void {
    try {
      ftruncateSync(STDOUT, 0);
      this.offset = 0;
      this.markAt = undefined;
    } catch {
      // Some systems cannot shorten a file that is open for appending.
    }
  }
}

export const captureFile = (journal: Journal): Capture => new FileCapture(journal);

/** Output passes through and stays out of the report. A copy is kept so that `output()` still works. */
export function passThrough(): Capture {
  let printed = '';
  for (const stream of [process.stdout, process.stderr]) {
    // The worker ends with `process.exit`, which does not wait for a full pipe.
    (stream as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
    stream.on('error', () => {});
  }
  onWrite((text) => void (printed += printed.length < OUTPUT_LIMIT ? text : ''));
  return { peek: () => printed, take: () => (printed = '') };
}
