import { closeSync, existsSync, mkdirSync, openSync, unlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { UsageError } from '../core/usage-error.js';
import { writeAll } from '../runner/saved-builtins.js';

/** Where a reporter's text goes. */
export interface Sink {
  write(text: string): void;
  /** Resolves when all that was written has left this process. */
  finish(): Promise<void>;
  /** Set for a terminal. */
  columns: number | undefined;
  colour: boolean;
}

function wantsColour(isTerminal: boolean): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTerminal && !NO_COLOR && TERM !== 'dumb';
}

const streams: Partial<Record<'stdout' | 'stderr', Sink>> = {};

function openStream(name: 'stdout' | 'stderr'): Sink {
  const stream = process[name];
  const write = stream.write.bind(stream);
  let failure: NodeJS.ErrnoException | undefined;
  stream.on('error', (error) => (failure ??= error));
  return {
    write: (text) => void (failure || write(text)),
    async finish() {
      if (!failure) await new Promise((resolve) => write('', (error) => resolve((failure ??= error ?? undefined))));
      // A reader such as `head` may stop listening.
      if (failure && failure.code !== 'EPIPE' && name === 'stdout')
        throw new UsageError(`Cannot write to standard output: ${failure.message}`);
    },
    get columns() {
      return stream.isTTY && process.env.TERM !== 'dumb' ? stream.columns || 80 : undefined;
    },
    colour: wantsColour(stream.isTTY ?? false),
  };
}

export const streamSink = (name: 'stdout' | 'stderr'): Sink => (streams[name] ??= openStream(name));

function refusingErrors<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new UsageError(`Cannot write the report ${name}: ${(error as Error).message}`);
  }
}

/** Finds out now what would otherwise fail after the whole run. An existing report is left as it is. */
export function checkWritable(file: string, name: string): void {
  refusingErrors(name, () => {
    const existed = existsSync(file);
    if (!existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
    closeSync(openSync(file, 'a'));
    if (!existed) unlinkSync(file);
  });
}

export function fileSink(file: string, name: string): Sink {
  let fd: number | undefined;
  function write(text: string): void {
    refusingErrors(name, () => {
      // A spec may have removed the folder.
      if (fd === undefined && !existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
      writeAll((fd ??= openSync(file, 'w')), text);
    });
  }
  return {
    write,
    async finish() {
      write('');
      closeSync(fd!);
    },
    columns: undefined,
    colour: false,
  };
}

/** Waits for whatever is still on its way out. */
export const finishStreams = (): Promise<unknown> =>
  Promise.allSettled(Object.values(streams).map((sink) => sink.finish()));
