import { Socket } from 'node:net';
import { COMMAND_FD, type Command, JOURNAL_FD, QUEUE_FD } from '../protocol.js';
import { parse, stringify, writeAll, writeSync } from '../saved-builtins.js';
import { takeJobNumber } from '../job-queue.js';
import type { Link } from './journal.js';
import type { Work } from './work.js';

const exit = process.exit.bind(process);
const kill = process.kill.bind(process);

/** The supervisor is gone, so nobody else will end this process and those that it started. */
function abandon(): void {
  kill(process.platform === 'win32' ? process.pid : -process.pid, 'SIGKILL');
}

function ping(): void {
  try {
    writeSync(COMMAND_FD, '\n');
  } catch {
    // The journal is also read on a timer.
  }
}

function crash(error: unknown): void {
  writeAll(2, `${(error as Error | undefined)?.stack ?? error}\n`);
  exit(1);
}

/** The user's exit listeners run first, so that a fault in one is still reported. */
function finish(link: Link): void {
  try {
    process.emit('exit', 0);
  } catch (error) {
    process.emit('uncaughtException', error as Error);
  }
  process.removeAllListeners('exit');
  link.write([{ type: 'end' }]);
  exit(0);
}

/** Makes this process a worker of the one that started it. */
export function serveWith(work: Work): void {
  const pipe = new Socket({ fd: COMMAND_FD, readable: true, writable: false });
  const link: Link = {
    orders: { stop: false, focus: false, interrupt: false },
    write: (entries) => writeAll(JOURNAL_FD, `${stringify(entries)}\n`),
    ping,
    takeJobNumber: () => takeJobNumber(QUEUE_FD),
    release: () => void pipe.unref(),
  };
  function obey(command: Command): void {
    if (command.type === 'start')
      work(command.start, link)
        .then(() => finish(link))
        .catch(crash);
    else if (command.type === 'interrupt') link.onInterrupt?.();
    else link.orders[command.type] = true;
  }
  let unread = '';
  pipe.setEncoding('utf8').on('end', abandon).on('error', abandon);
  pipe.on('data', (text: string) => {
    const lines = (unread + text).split('\n');
    unread = lines.pop()!;
    for (const line of lines) obey(parse(line) as Command);
  });
}
