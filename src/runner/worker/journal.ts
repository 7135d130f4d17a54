import { real } from '../../core/timers.js';
import type { Activity, Entry } from '../protocol.js';

/** A worker's link to its supervisor. */
export interface Link {
  /** What the supervisor has asked for since the start. */
  orders: { stop: boolean; focus: boolean; interrupt: boolean };
  /** Set by the worker. Called when the run is ended from outside. */
  onInterrupt?(): void;
  /** A debugger pauses at failures, so no prompt is needed. */
  inspected?: boolean;
  /** Must not return before the entries are safe from this process's death. */
  write(entries: Entry[]): void;
  /** Asks for the journal to be read now. */
  ping(): void;
  takeJobNumber(): number | undefined;
  /** Stops keeping the process alive. */
  release(): void;
}

/** The supervisor's grace covers a time limit that is renewed this many milliseconds late. */
const RENEWAL_SLACK = 50;

/** Holds entries back until user code is about to run, so that a feature costs one write. */
export class Journal {
  private pending: Entry[] = [];
  private limit = -1;
  private announcedAt = 0;
  /** A fixture that a file makes while it loads must not shorten the time for the rest of that. */
  private leastLimit = 0;

  constructor(private readonly link: Link) {}

  add(entry: Entry): void {
    this.pending.push(entry);
  }

  write(entry: Entry): void {
    this.pending.push(entry);
    this.flush();
  }

  /** For what the supervisor must act on at once. */
  urge(entry: Entry): void {
    this.write(entry);
    this.link.ping();
  }

  begin(activity: Activity, limit: number): void {
    this.leastLimit = activity.type === 'load' || activity.type === 'setup' ? limit : 0;
    if (limit !== this.limit) this.add({ type: 'limit', limit });
    this.announce(activity, limit);
  }

  renew(wanted: number): void {
    const limit = wanted && Math.max(wanted, this.leastLimit);
    if (limit !== this.limit || real.now() - this.announcedAt > RENEWAL_SLACK)
      this.announce({ type: 'limit', limit }, limit);
  }

  private announce(entry: Entry, limit: number): void {
    this.limit = limit;
    this.announcedAt = real.now();
    this.write(entry);
  }

  private flush(): void {
    const entries = this.pending;
    this.pending = [];
    this.link.write(entries);
  }
}
