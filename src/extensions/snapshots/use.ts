import { misuse } from '../../core/problems.js';
import type { Place } from '../../core/site.js';
import { attempt } from '../../core/values.js';
import type { MatchContext } from '../../match/comparison.js';
import type { SnapshotClaim } from '../../model/snapshots.js';
import type { CallSite } from './call-site.js';
import type { Content, Target } from './targets.js';
import type { TrySnapshots } from './try-snapshots.js';
import { mustWaitLonger } from './waiting.js';

/** One snapshot matcher in one try. */
export class Use {
  hasMatched = false;
  /** What `-u` is going to store. Further values are compared with this. */
  accepted: Content | undefined;
  /** A failure has said what is wrong with it. */
  isExplained = false;
  private isWaiting = false;
  /** The value that was refused last, as it was then. The explanation must not show what became of it since. */
  refused: { value: unknown; content: Content } | undefined;

  constructor(
    readonly name: string,
    private readonly site: CallSite,
    readonly target: Target,
    readonly taker: TrySnapshots,
  ) {}

  get place(): Place {
    return this.site.place ?? this.taker.state.setup.place;
  }

  get claim(): SnapshotClaim | undefined {
    const { accepted, place, target } = this;
    const address = target.address();
    if (!address) return undefined;
    return accepted ? { ...address, place, change: { ...accepted, isNew: !target.read() } } : { ...address, place };
  }

  match(value: unknown, context: MatchContext): boolean {
    const { hasMatched, accepted, target } = this;
    const content = target.contentOf(value);
    if (typeof content === 'string') misuse(content, this.place);
    if (!this.isExpected(content)) {
      target.refuseIfDamaged?.();
      // Another item or call may have the stored text.
      if (this.mayAccept && !context.isLearning) context.canLearn = true;
      const isAccepted = this.mayAccept && context.isLearning === true;
      this.isWaiting = isAccepted && mustWaitLonger(this.taker.state);
      if (!isAccepted || this.isWaiting) return ((this.refused = { value, content }), false);
      this.accepted = content;
    }
    // In `m.send(snapshot(), 'b')`, the snapshot is not about a call whose second argument differs.
    if (!hasMatched) (context.undo ??= []).push(() => Object.assign(this, { hasMatched, accepted }));
    return (this.hasMatched = true);
  }

  /** As `match`, but it changes and raises nothing. */
  wouldMatch(value: unknown): boolean {
    const content = this.peek(value);
    return content !== undefined && ((this.mayAccept && !this.isWaiting) || this.isExpected(content));
  }

  peek(value: unknown): Content | undefined {
    const { refused } = this;
    const content = refused && refused.value === value ? refused.content : attempt(() => this.target.contentOf(value));
    return typeof content === 'string' ? undefined : content;
  }

  private get mayAccept(): boolean {
    return this.taker.isUpdating && !this.hasMatched && this.target.address() !== undefined;
  }

  private isExpected(content: Content): boolean {
    const { accepted, target } = this;
    if (accepted) return accepted.text === content.text;
    return target.isStored(content);
  }
}
