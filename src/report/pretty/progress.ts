import type { Status } from '../../model/report.js';
import type { View } from './layout.js';
import { MARKS } from './palette.js';

const INTERVAL_MS = 100;
const BAR_WIDTH = 24;
const ERASE = '\r\x1b[K';

/** The live line of a terminal. Results only count; a timer draws, so their number costs nothing. */
export class Progress {
  readonly counts: Record<Status, number> = { passed: 0, failed: 0, skipped: 0 };
  filesDone = 0;
  private drawn = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly write: (text: string) => void,
    private readonly view: View,
  ) {}

  start(files: number): void {
    const started = Date.now();
    this.timer = setInterval(() => this.draw(this.line(files, Date.now() - started)), INTERVAL_MS).unref();
  }

  /** Makes room for other text. The next tick draws the line again, below it. */
  erase(): void {
    this.draw('');
  }

  stop(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private draw(line: string): void {
    if (line !== this.drawn) this.write(ERASE + line);
    this.drawn = line;
  }

  private line(files: number, elapsedMs: number): string {
    const { paint, width } = this.view;
    const statuses = (['passed', 'failed', 'skipped'] as const).filter((status) => this.counts[status] > 0);
    const counts = statuses.map((status) => `${MARKS[status]} ${this.counts[status]}`);
    const facts = `${this.filesDone}/${files} files  ${Math.floor(elapsedMs / 1000)} s`;
    // A line that wraps cannot be erased.
    const size = Math.min(BAR_WIDTH, width - [...counts, facts].join('  ').length - 3);
    if (size < 1) return '';
    const done = Math.min(size, Math.floor((size * this.filesDone) / Math.max(1, files)));
    const bar =
      paint(this.counts.failed ? 'failed' : 'passed', '━'.repeat(done)) + paint('dim', '─'.repeat(size - done));
    return [bar, ...counts.map((count, index) => paint(statuses[index], count)), paint('dim', facts)].join('  ');
  }
}
