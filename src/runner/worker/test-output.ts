import { OUTPUT_LIMIT } from '../output.js';
import type { Capture } from './capture.js';

/** What one test prints over all its tries. `output()` sees only the running try's. */
export class TestOutput {
  private earlier = '';
  private replacement = '';

  constructor(
    private readonly capture: Capture,
    private readonly isReported: boolean,
  ) {}

  peek(): string {
    return this.capture.peek();
  }

  nextTry(): void {
    const all = this.take();
    const omitted = all.length - OUTPUT_LIMIT;
    const half = OUTPUT_LIMIT / 2;
    this.earlier = omitted > half ? `${all.slice(0, half)}\n… output left out …\n${all.slice(-half)}` : all;
  }

  reset(text: string): void {
    this.capture.take();
    if (this.isReported) this.replacement = text;
  }

  take(): string {
    const all = this.earlier + this.replacement + this.capture.take();
    this.earlier = this.replacement = '';
    return all;
  }
}
