import type { Problem } from '../core/problems.js';
import { matches } from './matching.js';
import { cameFromEarlier } from './messages.js';
import { ANY, type MockCall, type Interaction } from './model.js';

/**
 * Calls during one feature that come from work that an earlier feature started. That work may be a leftover, or a
 * server that all features share. Counting such a call and ignoring it could each give a false pass, so a line that
 * matches one is a misuse.
 */
export class CrossFeatureCalls {
  private readonly calls = new Map<MockCall, string | undefined>();
  private readonly lines: Interaction[] = [];

  note(call: MockCall, startedBy: string | undefined): void {
    this.calls.set(call, startedBy);
  }

  watch(line: Interaction): void {
    const allowsAll = line.count?.min === 0 && line.count.max === Infinity && line.answers.length === 0;
    if (line.args && !allowsAll) this.lines.push(line);
  }

  get isEmpty(): boolean {
    return this.calls.size === 0;
  }

  /** The misuse, if a line of this feature is about one of these calls. */
  judge(): Problem[] {
    for (const line of this.lines) {
      // `_` does not mean the mocks that another feature made for itself.
      const isMeant = (call: MockCall): boolean => line.mock !== ANY || !call.mock.home?.isFeature;
      const calls = [...this.calls.keys()].filter(
        (call) => isMeant(call) && (matches(line, call) || call.doubts?.has(line)),
      );
      if (calls.length > 0) return [cameFromEarlier(line, calls, this.calls.get(calls[0]))];
    }
    return [];
  }
}
