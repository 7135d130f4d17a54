import { real } from '../../core/timers.js';
import type { Warning } from '../../model/report.js';

/** Something that a feature, a class or a file left behind. */
export type Leak = Required<Warning>;

/** How long leftover work gets to finish, or to fail, after the last feature. */
export const LINGER = 1000;

const MOST_SUSPECTS = 10;

const active = process.getActiveResourcesInfo.bind(process);
const NAMES: Record<string, string> = {
  Timeout: 'a timer',
  TCPServerWrap: 'a server',
  TCPSocketWrap: 'a socket',
  UDPWrap: 'a socket',
  PipeWrap: 'a pipe',
  ProcessWrap: 'a child process',
  FSEventWrap: 'a file watcher',
  StatWatcher: 'a file watcher',
  MessagePort: 'a message port or thread',
};

/** Tracks what keeps the process alive. Node only counts handles by kind, so several features may be suspects. */
export class Handles {
  private last = active();
  private readonly baseline = this.last;
  private readonly suspects = new Map<string, string[]>();

  /** Returns the latest suspects, if they may have changed. */
  noteAfter(culprit: string): string[] | undefined {
    const before = this.last;
    const now = active();
    if (now.length === before.length && now.every((kind, at) => kind === before[at])) return undefined;
    this.last = now;
    for (const kind of Object.keys(NAMES)) {
      const count = (kinds: string[]): number => kinds.filter((other) => other === kind).length;
      if (count(now) <= count(this.baseline)) this.suspects.delete(kind);
      else if (count(now) > count(before))
        this.suspects.set(kind, [...(this.suspects.get(kind) ?? []), culprit].slice(-MOST_SUSPECTS));
    }
    return [...new Set([...this.suspects.values()].flat())];
  }

  /** Returns as soon as nothing is pending. */
  async linger(release: () => void): Promise<Leak[]> {
    const idle = await new Promise<boolean>((resolve) => {
      real.setTimeout(resolve, LINGER, false).unref();
      process.once('beforeExit', () => resolve(true));
      release();
    });
    if (idle) return [];
    const open = active();
    return [...this.suspects].flatMap(([kind, culprits]) => {
      const count = open.filter((other) => other === kind).length;
      const verb = count >= culprits.length ? 'Left' : 'May have left';
      const message = `${verb} an open handle: ${NAMES[kind]}. Close it, or pass it to autoCleanup().`;
      return count === 0 ? [] : culprits.map((culprit) => ({ message, culprit }));
    });
  }
}
