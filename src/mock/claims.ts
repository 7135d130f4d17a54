import type { Problem } from '../core/problems.js';
import { isMatcher, isWildcard } from '../match/matcher.js';
import { type Outside, tooFew, tooMany, wrongOrder } from './messages.js';
import { argumentsFor, forbids, matches, meansNoOther, refuseDoubt } from './matching.js';
import type { MockCall, Interaction } from './model.js';
import { warnOfNearMiss } from './near-misses.js';

interface Claim {
  line: Interaction;
  /** Which of the successive `then` blocks the line is in. */
  step: number;
  matching: MockCall[];
  claimed: MockCall[];
}

/** Shares out a stretch of calls among counted lines, in the order the lines are written. */
export class Claims {
  private readonly claims: Claim[] = [];
  private readonly owners = new Map<MockCall, Claim>();

  /** `outside` gives the calls beyond this stretch, which a failure may mention. */
  constructor(
    private calls: readonly MockCall[],
    private readonly outside: () => Outside = () => ({ calls: [] }),
  ) {}

  has(call: MockCall): boolean {
    return this.owners.has(call);
  }

  /** Adds later calls. Lines that claim from now on choose first, and the earlier lines get what is left. */
  add(calls: readonly MockCall[]): void {
    this.calls = this.calls.concat(calls);
    for (const claim of this.claims)
      claim.matching = claim.matching.concat(calls.filter((call) => matches(claim.line, call)));
  }

  private fill(claim: Claim): void {
    const room = claim.line.count!.max - claim.claimed.length;
    for (const call of claim.matching.filter((each) => !this.owners.has(each)).slice(0, room)) {
      claim.claimed.push(call);
      this.owners.set(call, claim);
    }
  }

  /** Lets a line take its calls. Returns the problem if there are too few. */
  claim(line: Interaction, step = 0): (() => Problem) | undefined {
    let matching = this.calls.filter((call) => matches(line, call));
    const isFree = (call: MockCall): boolean => !this.owners.has(call);
    const teaches = (call: MockCall): boolean =>
      isFree(call) && (call.direct ?? call).isLearnable === true && matches(line, call, true);
    if (!matching.some(isFree) && this.calls.some(teaches)) matching = this.calls.filter((call) => matches(line, call));
    const claimed: MockCall[] = [];
    const claim = { line, step, matching, claimed };
    this.claims.push(claim);
    this.fill(claim);
    if (claimed.length >= line.count!.min) return undefined;
    return () => {
      for (const call of this.calls) if (!this.owners.has(call)) refuseDoubt(call, line);
      return tooFew(line, claimed, {
        calls: this.calls,
        outside: this.outside(),
        ownerOf: (call) => this.owners.get(call)?.line,
      });
    };
  }

  /**
   * Finds surplus and misordered calls, after every line has claimed. `expectedElsewhere` accepts calls that another
   * count covers.
   */
  settle(expectedElsewhere: (call: MockCall) => boolean): Problem[] {
    const problems = this.surpluses(expectedElsewhere).map((claim) => this.tooMany(claim));
    if (problems.length > 0) return problems;
    const unclaimed = (): MockCall[] => this.calls.filter((call) => !this.owners.has(call) && !expectedElsewhere(call));
    for (const { line } of this.claims) if (line.count!.max === 0) warnOfNearMiss(line, unclaimed());
    return this.orderProblems();
  }

  /**
   * The surplus calls, when some lines have too few. A call that such a line already lists as a near miss is not
   * reported twice.
   */
  surplusesBesideUnmet(expectedElsewhere: (call: MockCall) => boolean): Problem[] {
    const unmet = this.claims.filter(({ line, claimed }) => claimed.length < line.count!.min);
    const isNearMiss = (call: MockCall): boolean => unmet.some(({ line }) => argumentsFor(line, call));
    return this.surpluses(expectedElsewhere, false)
      .filter(({ line, surplus }) => forbids(line) || !surplus.every(isNearMiss))
      .map((claim) => this.tooMany(claim));
  }

  private tooMany({ line, matching, surplus }: Claim & { surplus: MockCall[] }): Problem {
    return tooMany(
      line,
      meansNoOther(line) ? surplus : matching,
      new Set(surplus),
      (call) => this.owners.get(call)?.line,
    );
  }

  surpluses(expectedElsewhere: (call: MockCall) => boolean, refusesDoubts = true): (Claim & { surplus: MockCall[] })[] {
    for (const claim of this.claims) this.fill(claim);
    const blamed = new Set<MockCall>();
    // A surplus call is blamed on the line that names it, before a catch-all such as `0 * _`.
    const byDetail = this.claims.toSorted((a, b) => Number(meansNoOther(a.line)) - Number(meansNoOther(b.line)));
    return byDetail.flatMap((claim) => {
      const { line, matching } = claim;
      const isSurplus = (call: MockCall): boolean =>
        forbids(line) || !(this.owners.has(call) || (meansNoOther(line) && expectedElsewhere(call)));
      const surplus = matching.filter((call) => !blamed.has(call) && isSurplus(call));
      for (const call of surplus) blamed.add(call);
      if (surplus.length === 0 && refusesDoubts) this.refuseDoubtfulSurplus(claim, isSurplus);
      return surplus.length > 0 ? [{ ...claim, surplus }] : [];
    });
  }

  /** Raises a misuse if the calls that cannot be judged would, if they matched, be too many for the line. */
  private refuseDoubtfulSurplus({ line, claimed }: Claim, isSurplus: (call: MockCall) => boolean): void {
    // `1 * m.register(Db)` got a call with that very value, so `Db` was meant as a value and the doubts can be ignored.
    const isSure = line.count!.min > 0 && !line.args!.some((each) => isMatcher(each) && !isWildcard(each));
    const doubtful = this.calls.filter((call) => call.doubts?.has(line) && (call.bypass || !isSure) && isSurplus(call));
    if (claimed.length + doubtful.length > line.count!.max) refuseDoubt(doubtful[0], line);
  }

  private orderProblems(): Problem[] {
    const happened = this.calls.flatMap((call) => {
      const claim = this.owners.get(call);
      return claim ? [{ call, line: claim.line, step: claim.step }] : [];
    });
    const late = happened.findIndex(({ step }, at) => at > 0 && step < happened[at - 1].step);
    return late < 0 ? [] : [wrongOrder(happened, late)];
  }
}
