import { AsyncLocalStorage } from 'node:async_hooks';
import { observer, problems } from '../core/problems.js';
import { shared } from '../core/shared.js';
import type { SiteTable } from '../core/site-table.js';
import type { Evaluation, Place } from '../core/site.js';
import { isObject } from '../core/values.js';
import type { Variable } from '../model/report.js';

/** Reads the variables of a place in a feature. Compiled in with `inspect`. */
export interface Inspector {
  names: string[];
  evaluate(code: string): unknown;
}

/** A failure as it was raised. It becomes a report's `Failure` when its feature ends. */
export interface Raised {
  error: unknown;
  context: string[];
  headings: string[];
  block?: number;
  /** For a thrown value that has no stack. */
  place?: Place;
  /** The values so far, for a thrown primitive, which no `WeakMap` can hold. */
  evaluation?: Evaluation;
  inspector?: Inspector;
  locals?: Variable[];
}

export interface SubtestRecord {
  name: string;
  params: Record<string, string>;
  raised: Raised[];
  skipped?: string;
}

/** A statement of a helper whose value went nowhere. */
export interface Discarded {
  table: SiteTable;
  index: number;
  /** A `query` only reads, so its value is all that it is for. The `last` statement is where a verdict would stand. */
  role: 'query' | 'last' | 'step';
  at: number;
}

/** What checks need of the feature that they run in. */
export interface Owner {
  readonly name: string;
  readonly soft: boolean;
  /** Whether a `then` or `expect` block is running. */
  readonly inConditions: boolean;
  readonly ended: boolean;
  readonly subtests: SubtestRecord[];
  /** Asynchronous checks that have begun and not ended. */
  readonly unfinished: Set<{ name: string; origin: Error }>;
  /** Adds the block and the variables to a failure, as they are now. */
  annotate(raised: Raised): void;
  /** Falsy values that helpers computed and did not return, oldest first. */
  readonly discarded: Discarded[];
  warn(message: string, place: Place): void;
  /** A failure came after the feature's end. */
  late(raised: Raised): void;
}

/** One try of `eventually`. */
export interface Trial {
  onSuccess: (() => void)[];
  series: TrialSeries;
}

/** What the tries of one call of `eventually` share. */
export interface TrialSeries {
  /** A check sets `wanted` if it would settle for what it finds when the time is up. */
  lastTry?: 'wanted' | 'begun';
}

/** For when the time is up: whether to try once more. */
export function beginsLastTry(series: TrialSeries): boolean {
  if (series.lastTry !== 'wanted') return false;
  series.lastTry = 'begun';
  return true;
}

interface ScopeOptions {
  trial?: Trial;
  /** The subtest that `skipNow()` ends here. */
  subtest?: SubtestRecord;
  /** A failed condition lets the next one run. */
  soft?: boolean;
  /** Failures stay here until someone hands them on. */
  holds?: boolean;
  /** Its checks are a predicate's, and are not the feature's too. */
  countsApart?: boolean;
  /** Says where a failure happened. A function, since few are ever printed. */
  context?(): string;
  /** The context is part of what failed, as an item is, so it heads the message. */
  inMessage?: boolean;
}

const storage = shared('scopes', () => new AsyncLocalStorage<Scope | undefined>());

const clock = shared('check clock', () => ({ ticks: 0 }));

/** A moment, to ask later what has happened since: compiled code notes it before a condition that is a call. */
export const now = (): number => clock.ticks;
export const tick = (): number => ++clock.ticks;

/** A stretch of checks: a feature, or a callback of `verifyAll` and its kin. It follows its code across `await`. */
export class Scope {
  readonly raised: Raised[] = [];
  checks = 0;
  /** When the latest check was counted. See `now`. */
  checkedAt = 0;
  private errors: Set<unknown> | undefined;
  readonly soft: boolean;
  readonly subtest: SubtestRecord | undefined;
  readonly trial: Trial | undefined;

  constructor(
    readonly owner: Owner | undefined,
    readonly parent: Scope | undefined,
    private readonly options: ScopeOptions = {},
  ) {
    this.soft = options.soft ?? false;
    this.subtest = options.subtest ?? parent?.subtest;
    this.trial = options.trial ?? parent?.trial;
  }

  static current(): Scope | undefined {
    return storage.getStore();
  }

  /** Runs work that belongs to no feature, from inside one. */
  static outside<T>(work: () => T): T {
    return storage.run(undefined, work);
  }

  static nested(options: ScopeOptions): Scope {
    const parent = Scope.current();
    return new Scope(parent?.owner, parent, options);
  }

  /** A scope with the failures so far, which those that come later in this one do not reach. */
  successor(): Scope {
    const next = new Scope(this.owner, this.parent, this.options);
    for (const raised of this.raised) next.raised.push(raised);
    return Object.assign(next, { errors: new Set(this.errors), checks: this.checks });
  }

  run<T>(work: () => T): T {
    return storage.run(this, work);
  }

  countCheck(): void {
    this.checks += 1;
    this.checkedAt = tick();
    if (!this.options.countsApart) this.parent?.countCheck();
  }

  /** Once for each error, however many `catch` blocks it passes. */
  record(error: unknown, details?: Partial<Raised>): void {
    if (this.errors?.has(error)) return;
    const raised: Raised = { error, context: this.contexts(false), headings: this.contexts(true), ...details };
    this.owner?.annotate(raised);
    this.add(raised);
  }

  add(raised: Raised): void {
    this.raised.push(raised);
    (this.errors ??= new Set()).add(raised.error);
    if (this.options.holds && !isMisuse(raised.error)) return;
    if (this.parent) this.parent.add(raised);
    else if (this.owner?.ended) this.owner.late(raised);
  }

  /** Takes back a failure that `thrown()` expected. */
  withdraw(error: unknown): void {
    const at = this.raised.findIndex((raised) => raised.error === error);
    if (at >= 0) this.raised.splice(at, 1);
    this.errors?.delete(error);
    this.parent?.withdraw(error);
  }

  private contexts(inMessage: boolean): string[] {
    const { context, inMessage: own = false } = this.options;
    const outer = this.parent?.contexts(inMessage) ?? [];
    return context && own === inMessage ? [...outer, context()] : outer;
  }
}

export const kindOf = (error: unknown): string | undefined => (isObject(error) ? problems.get(error)?.kind : undefined);
export const isMisuse = (error: unknown): boolean => kindOf(error) === 'misuse';

/** Counts a check that is no condition. In `given` or `when` it is a precondition, and says nothing of the outcome. */
export function countAssertion(): void {
  const scope = Scope.current();
  if (scope && (scope.parent || !scope.owner || scope.owner.inConditions)) scope.countCheck();
}

observer.record ??= (error) => Scope.current()?.record(error);
observer.feature ??= () => Scope.current()?.owner?.name;
