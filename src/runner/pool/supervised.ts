import { rmSync } from 'node:fs';
import type { Emit } from '../plan.js';
import { type Start, loadLimit } from '../protocol.js';
import { type Loss, JournalReader } from './journal-reader.js';
import type { WorkerProcess } from './worker-process.js';

/** Beyond its limit, a worker has this long to report a timeout by itself. */
const GRACE = 1000;
/** After Ctrl-C, a worker has this long to begin its clean-up. One in an endless loop never will. */
const TIME_TO_ANSWER = 2000;
const ORPHAN_GUARD_AFTER = 200;

/** A worker under watch. */
export class Supervised {
  readonly journal: JournalReader;
  isDismissed = false;
  /** Time without a sign of life. */
  private silence = 0;
  private overran = false;
  private sinceInterrupt: number | undefined;

  constructor(
    readonly process: WorkerProcess,
    readonly start: Start,
    emit: Emit,
    private readonly onProbed: () => void,
  ) {
    this.journal = new JournalReader(emit);
    this.journal.limit = loadLimit(start.execution);
    this.journal.finished = [...(start.first?.finished ?? [])];
    process.send({ type: 'start', start });
  }

  /** None of the user's code has run in it yet. */
  get isStarting(): boolean {
    const { activity } = this.journal;
    return !activity || activity.type === 'environment';
  }

  /** The run need not wait for a worker to load a DOM, if no file is left for it. */
  dismissIfStarting(): void {
    if (this.start.execution.environment === 'node' || !this.isStarting) return;
    this.read();
    if ((this.isDismissed = this.isStarting)) this.process.kill();
  }

  read(): void {
    for (const entry of this.process.readJournal()) {
      // Leftover work that keeps failing is no sign that the feature under way gets on.
      if (entry.type !== 'error' && entry.type !== 'failure') this.silence = 0;
      if (entry.type === 'probed') this.onProbed();
      else this.journal.take(entry);
    }
  }

  tick(elapsed: number): void {
    this.silence += elapsed;
    this.read();
    if (this.silence > ORPHAN_GUARD_AFTER) this.process.guardAgainstOrphaning();
    if (
      this.sinceInterrupt !== undefined &&
      !this.journal.isCleaningUp &&
      (this.sinceInterrupt += elapsed) > TIME_TO_ANSWER
    )
      return this.process.kill();
    const { limit } = this.journal;
    if (limit === 0 || this.silence <= limit + GRACE) return;
    this.overran = true;
    this.process.kill();
  }

  interrupt(): void {
    this.sinceInterrupt ??= 0;
    this.process.send({ type: 'interrupt' });
  }

  /** For a worker that was lost before it could. */
  removeTemporaryFolders(): void {
    const unread = this.process.readJournal().flatMap((entry) => (entry.type === 'temporaryFolder' ? entry.path : []));
    for (const path of [...this.journal.temporaryFolders, ...unread])
      try {
        rmSync(path, { recursive: true, force: true, maxRetries: 3 });
      } catch {
        // The loss of the worker is reported, and matters more.
      }
  }

  loss(ending: string): Loss {
    const output = this.process.readOutput(this.journal.outputOffset);
    return { ending: this.overran ? undefined : ending, output, durationMs: Math.round(this.silence) };
  }
}
