import type { Place } from '../core/site.js';
import { MockController, mockControllers } from '../mock/controller.js';
import type { Attachment } from '../model/planned.js';

/** The widest first. A `feature` is one try of a test, and a `test` is all its tries. */
const KINDS = ['worker', 'file', 'spec', 'test', 'feature'] as const;
export type LifetimeKind = (typeof KINDS)[number];

export const isWider = (kind: LifetimeKind, other: LifetimeKind): boolean => KINDS.indexOf(kind) < KINDS.indexOf(other);

export interface Release {
  /** Shown with a failure in it. */
  label: string;
  work(): unknown;
  /** These take the place of the time limit, its advice and the place of whatever ends the lifetime. */
  own?: { timeout: number; timeoutAdvice?: string; place: Place };
}

/** A change that all code sees, such as a patch. It is made by calling it, which gives the function that undoes it. */
export type Change = () => () => void;

/** A stretch of a run, with the values and the mocks' answers that last so long, and what to release at its end. */
export class Lifetime {
  readonly controller: MockController;
  private data: Attachment | undefined;
  private hasEnded = false;
  private values: Map<object, unknown> | undefined;
  private releases: Release[] | undefined;
  private unfinished: Promise<unknown>[] | undefined;
  private changes: { make: Change; undo: (() => void) | undefined }[] | undefined;

  constructor(
    readonly kind: LifetimeKind,
    private readonly outer?: Lifetime,
  ) {
    this.controller = outer ? new MockController(kind === 'feature', outer.controller) : mockControllers.outermost;
  }

  get isOver(): boolean {
    return this.hasEnded;
  }

  get isUsed(): boolean {
    return Boolean(this.values || this.releases);
  }

  get hasWork(): boolean {
    return Boolean(this.releases?.length || this.unfinished?.length);
  }

  get attached(): Attachment | undefined {
    return this.data;
  }

  attach(data: Attachment): void {
    this.data = { ...this.data, ...data };
  }

  /** This lifetime or one around it. */
  ofKind(kind: LifetimeKind): Lifetime | undefined {
    return this.kind === kind ? this : this.outer?.ofKind(kind);
  }

  /** What this lifetime holds under `key`. It is made at the first call. */
  value<T>(key: object, create: () => T): T {
    if (!(this.values ??= new Map()).has(key)) this.values.set(key, create());
    return this.values.get(key) as T;
  }

  /**
   * A feature that timed out may go on, and open something after its end. The next wider lifetime then releases that.
   * The latest comes first, unless it asks to be the last.
   */
  onEnd(release: Release, turn?: 'last'): void {
    if (this.hasEnded) this.outer?.onEnd(release, turn);
    else if (turn) (this.releases ??= []).unshift(release);
    else (this.releases ??= []).push(release);
  }

  /** Makes the change now, and undoes it at the end. */
  hold(label: string, make: Change): void {
    const change = { make, undo: make() as (() => void) | undefined };
    (this.changes ??= []).push(change);
    this.onEnd({ label, work: () => change.undo?.() });
  }

  /** Undoes its changes until `resume()`, for a file that is loaded before others run. */
  suspend(): void {
    for (const change of this.changes?.toReversed() ?? []) {
      change.undo?.();
      change.undo = undefined;
    }
  }

  resume(): void {
    for (const change of this.changes ?? []) change.undo ??= change.make();
  }

  /** Nothing is released while this work, which may yet add releases, is under way. It must end, and not reject. */
  waitFor(work: Promise<unknown>): void {
    (this.unfinished ??= []).push(work);
  }

  /** What to wait for or to release next, the latest first. */
  takeWork(): Promise<unknown> | Release | undefined {
    return this.unfinished?.pop() ?? this.releases?.pop();
  }

  end(): void {
    this.hasEnded = true;
    this.values = this.changes = undefined;
  }
}
