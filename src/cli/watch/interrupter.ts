const TICK = 50;
/** A run that has told nothing for these milliseconds may be stuck in a file that it has not named yet. */
const SILENCE = 1000;

/** Whether changes are known to concern the specs, only might, or do not. */
export type Concern = 'certain' | 'possible' | 'none';

/** Decides when changes end one run. */
export class Interrupter {
  private readonly controller = new AbortController();
  readonly signal: AbortSignal = this.controller.signal;
  /** By file: the time from which its change counts. */
  private readonly changes = new Map<string, number>();
  private quietSince = 0;
  private timer: NodeJS.Timeout | undefined;

  /** `concernOf` is asked again and again, since the run learns what its specs import as it goes. */
  constructor(private readonly concernOf: (files: string[]) => Concern) {}

  interrupt(reason: unknown): void {
    this.controller.abort(reason);
    this.close();
  }

  noteChange(file: string, patience: number): void {
    if (this.signal.aborted || this.changes.has(file)) return;
    if (this.changes.size === 0) this.noteProgress();
    this.changes.set(file, performance.now() + patience);
    this.timer ??= setInterval(() => this.check(), TICK).unref();
  }

  noteProgress(): void {
    this.quietSince = performance.now();
  }

  close(): void {
    clearInterval(this.timer);
  }

  private check(): void {
    const now = performance.now();
    const concern = this.concernOf([...this.changes].flatMap(([file, from]) => (from <= now ? file : [])));
    if (concern === 'certain' || (concern === 'possible' && now - this.quietSince >= SILENCE))
      this.interrupt('interrupted by a change');
  }
}
