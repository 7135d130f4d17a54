import { type Owner, Scope } from '../check/scope.js';
import { type Problem, misuse, recordProblem } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { placeOf } from '../core/site-table.js';
import type { Answer } from './answers.js';
import { Claims } from './claims.js';
import type { Call, Line, MockState } from './model.js';

export interface MockOwner extends Owner {
  readonly ledger: Ledger;
}

/** One `when`, and the `then` blocks that follow it. */
interface Stimulus {
  staged: Line[];
  firstCall: number;
  /** Set once `when` is over. */
  endCall?: number;
  claims?: Claims;
  step: number;
}

/** One feature's answers, calls and counts. Nothing about a mock outlives its ledger. */
export class Ledger {
  readonly calls: Call[] = [];
  private readonly stubs: Line[] = [];
  private readonly counts: Line[] = [];
  private staging: Line[] = [];
  private stimulus: Stimulus | undefined;
  private answered: Map<Line, number> | undefined;
  closed = false;

  /** Only a feature's ledger keeps calls. The others hold answers staged in `setupSpec` or at a file's top level. */
  constructor(
    readonly isFeature: boolean,
    private readonly outer?: Ledger,
  ) {}

  get hasCounts(): boolean {
    return this.counts.length > 0;
  }

  /** A statement about a mock, where it stands. */
  add(line: Line): void {
    const place = (): ReturnType<typeof placeOf> => placeOf(line.table, line.index);
    if (line.count && !this.isFeature)
      misuse('A count belongs in a feature, or in setup() or cleanup(): here nothing would check it.', place());
    if (this.stimulus?.endCall !== undefined) {
      if (line.answers.length === 0) return this.claim(line);
      misuse(
        'An answer in `then` must be staged before `when`, which is not possible from a helper or a callback.\nMove this line directly into the `then` block, or into `given`.',
        place(),
      );
    }
    if (line.answers.length > 0) this.stubs.push(line);
    if (line.count) this.counts.push(line);
  }

  /** A line of the coming `then` that has an answer. */
  stage(line: Line): Line {
    this.staging.push(line);
    return line;
  }

  beginWhen(): void {
    this.stimulus = { staged: this.staging, firstCall: this.calls.length, step: 0 };
    this.staging = [];
  }

  beginThen(): void {
    if (!this.stimulus) return;
    this.stimulus.endCall ??= this.calls.length;
    this.stimulus.step += 1;
  }

  claim(line: Line): void {
    const stimulus = this.stimulus!;
    const { firstCall, endCall } = stimulus;
    const elsewhere = (): Call[] => [...this.calls.slice(0, firstCall), ...this.calls.slice(endCall)];
    stimulus.claims ??= new Claims(this.calls.slice(firstCall, endCall), elsewhere);
    Scope.current()?.countCheck();
    const tooFew = stimulus.claims.claim(line, stimulus.step);
    const error = tooFew && recordProblem(tooFew());
    if (error && !Scope.current()?.soft) throw error;
  }

  /** Ends a `when` and its `then` blocks. With `judge`, gives their surplus and misordered calls. */
  endStimulus(judge: boolean): Problem[] {
    const claims = this.stimulus?.claims;
    this.stimulus = undefined;
    if (!claims || !judge) return [];
    for (const call of this.calls) call.claimed ||= claims.has(call);
    const wholeFeature = new Claims(this.calls);
    for (const line of this.counts) wholeFeature.claim(line);
    return claims.settle((call) => wholeFeature.has(call));
  }

  /** Judges the counts that cover the whole feature. */
  settle(): Problem[] {
    const claims = new Claims(this.calls);
    const tooFew = this.counts.flatMap((line) => claims.claim(line) ?? []);
    return tooFew.length > 0 ? tooFew.map((problem) => problem()) : claims.settle((call) => call.claimed === true);
  }

  hasStub(test: (line: Line) => boolean): boolean {
    return this.layers().some((lines) => lines.some(test));
  }

  /** The next answer of the line that applies, if any does. */
  nextAnswer(applies: (line: Line) => boolean): Answer | undefined {
    const used = (line: Line): number => this.answered?.get(line) ?? 0;
    let full: Line | undefined;
    let chosen: Line | undefined;
    for (const lines of this.layers()) {
      const candidates = lines.filter(applies);
      const plain = candidates.findLastIndex((line) => !line.count);
      // A counted line answers until it is full. One that never fills gives way to a later plain answer.
      const open = candidates.find(
        (line, at) => line.count && used(line) < line.count.max && (line.count.max < Infinity || at > plain),
      );
      chosen = open ?? candidates[plain];
      if (chosen) break;
      full ??= candidates.at(-1);
    }
    // A surplus call still gets an answer, so that the failure is "too many" and not a crash in the code under test.
    chosen ??= full;
    if (!chosen) return undefined;
    const turn = used(chosen);
    (this.answered ??= new Map()).set(chosen, turn + 1);
    return chosen.answers[Math.min(turn, chosen.answers.length - 1)];
  }

  private layers(): Line[][] {
    const staged = this.stimulus && this.stimulus.endCall === undefined ? [this.stimulus.staged] : [];
    return [...staged, this.stubs, ...(this.outer?.layers() ?? [])];
  }
}

/** `running` is the feature that runs now; `outermost` holds what was staged outside any specification. */
export const ledgers = shared('ledgers', () => ({
  running: undefined as Ledger | undefined,
  outermost: new Ledger(false),
}));

const ledgerInContext = (): Ledger | undefined => (Scope.current()?.owner as MockOwner | undefined)?.ledger;

export const currentLedger = (): Ledger => ledgerInContext() ?? ledgers.running ?? ledgers.outermost;

/**
 * Where a call belongs. A feature's own mock reports to that feature, whoever calls it. A shared mock reports to the
 * feature whose work makes the call, so leftovers of an ended one disturb nobody, and otherwise to the running one.
 */
export function ledgerFor(mock: MockState): Ledger {
  const home = mock.home as Ledger | undefined;
  if (home?.isFeature && !home.closed) return home;
  const inContext = ledgerInContext();
  return inContext?.isFeature ? inContext : (ledgers.running ?? inContext ?? ledgers.outermost);
}
