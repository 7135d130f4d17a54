import { isAssertionFailure } from '../check/condition.js';
import { type Inspector, Scope, isMisuse, kindOf } from '../check/scope.js';
import { misuse, problems, recordProblem } from '../core/problems.js';
import { type SiteTable, siteOf } from '../core/site-table.js';
import { isObject } from '../core/values.js';
import type { Block } from '../model/report.js';
import { printShort } from '../print/print.js';
import type { Interaction } from '../mock/model.js';
import type { Variables } from '../lifecycle/test.js';
import type { ExecutionState } from '../lifecycle/execution-state.js';

/** What a `when` threw, kept for `thrown()`. */
export interface Thrown {
  error: unknown;
  claimed: boolean;
  /** The block that threw, and how many failures there were before it. */
  block: number | undefined;
  earlierFailures: number;
}

/** One call of a feature's method. Compiled code tells it of each block. */
export class FeatureCall {
  block: number | undefined;
  label: Block['label'] = 'given';
  thrown: Thrown | undefined;
  /** The `then` is sure to call `thrown()`, so the exception is no surprise. */
  private expectsException = false;
  /** The `cleanup` block, then what `using` declared. */
  readonly cleanups: (() => unknown)[] = [];

  constructor(
    private readonly body: { state: ExecutionState; variables: Variables | undefined; inConditions: boolean },
    private readonly site: [SiteTable, number] | undefined,
    private readonly evaluate?: (code: string) => unknown,
  ) {}

  private get state(): ExecutionState {
    return this.body.state;
  }

  get row(): Variables | undefined {
    return this.body.variables;
  }

  inspector(): Inspector | undefined {
    return this.evaluate && { names: siteOf(...this.site!).names ?? [], evaluate: this.evaluate };
  }

  at(block: number, label: Block['label'], expectsException = false): void {
    if (label !== 'and' && label !== 'then') this.endThen();
    this.block = block;
    if (label === 'and') return;
    this.label = label;
    this.body.inConditions = label === 'then' || label === 'expect';
    if (label === 'then') this.state.controller.beginThen();
    if (label !== 'when') return;
    this.expectsException = expectsException;
    this.state.controller.beginWhen();
  }

  /** The `then` that has just begun awaits something before a count. */
  thenWaits(): void {
    this.state.controller.tellThenFromWhen();
  }

  caught(error: unknown): void {
    const problem = isObject(error) ? problems.get(error) : undefined;
    if ((problem && !problem.isClaimable) || this.state.signalOf(error)) throw error;
    this.thrown = { error, claimed: false, block: this.block, earlierFailures: this.state.scope.raised.length };
  }

  stage(line: Interaction): Interaction {
    return this.state.controller.stage(line);
  }

  /** After a count with too few calls, the conditions before the next count are left out. */
  get checksOnlyCounts(): boolean {
    return this.state.controller.unmetCount !== undefined;
  }

  claim(line: Interaction): void {
    if (line.count) this.state.controller.claim(line);
  }

  /** `constants` are passed as they are at the end, or `undefined` if the feature never reached them. */
  cleanup(block: number, body: (...constants: unknown[]) => unknown, ...constants: (() => unknown)[]): void {
    this.cleanups.push(() => {
      this.block = block;
      return body(...constants.map(valueIfReached));
    });
  }

  /** A top-level `using` must outlive the `cleanup` block, which runs after the method has returned. */
  using<T>(isAsync: boolean, resource: T): T {
    if (resource == null) return resource;
    const { asyncDispose, dispose } = Symbol;
    const release: unknown =
      isObject(resource) && ((isAsync && Reflect.get(resource, asyncDispose)) || Reflect.get(resource, dispose));
    if (typeof release !== 'function') throw new TypeError(`${printShort(resource)} is not disposable.`);
    const hasBlock = this.cleanups.length > this.disposals;
    this.cleanups.splice(hasBlock ? 1 : 0, 0, () => release.call(resource));
    this.disposals += 1;
    return resource;
  }
  private disposals = 0;

  /** Leaves a `when` and its `then` blocks, and judges what they left open. */
  endThen(): void {
    const { thrown, label } = this;
    if (label !== 'then' && label !== 'when') return;
    this.label = 'given';
    this.thrown = undefined;
    const isUnclaimed = thrown !== undefined && !thrown.claimed;
    const unmet = this.state.controller.endStimulus(!isUnclaimed);
    if (isUnclaimed) {
      this.blameException(thrown);
      throw thrown.error;
    }
    const [first] = unmet.map(recordProblem);
    if (first && !this.state.soft) throw first;
  }

  /** The method has returned. */
  leave(): void {
    if (this.label === 'when' && !this.thrown)
      misuse("The feature returned in `when`, so its `then` never ran. To leave on purpose, call `skipNow('why')`.");
    this.endThen();
  }

  /** The method ended early, with a failure or a skip. */
  abort(): void {
    const { thrown } = this;
    this.label = 'given';
    this.thrown = undefined;
    this.keepOnlyLaterCounts();
    this.state.controller.endStimulus(false);
    if (!thrown || thrown.claimed) return;
    const [next] = this.state.scope.raised.slice(thrown.earlierFailures);
    if (this.expectsException && next)
      next.context.push(`a \`then\` whose \`when\` threw ${printShort(thrown.error, 80)}`);
    else this.blameException(thrown);
  }

  /** In `1 * m.open(); 1 * connection.close()`, the second line is a misuse only because the first has failed. */
  private keepOnlyLaterCounts(): void {
    const { scope, controller } = this.state;
    const first = controller.unmetCount ? scope.raised.findIndex(({ error }) => error === controller.unmetCount) : -1;
    if (first < 0) return;
    for (const { error } of scope.raised.slice(first)) if (kindOf(error) !== 'interaction') scope.withdraw(error);
  }

  /** An exception that nothing claims comes before any condition: those that failed after it only saw its effects. */
  private blameException({ error, block, earlierFailures }: Thrown): void {
    const { scope } = this.state;
    for (const raised of scope.raised.slice(earlierFailures)) if (!isMisuse(raised.error)) scope.withdraw(raised.error);
    this.block = block;
    scope.record(error);
  }
}

function valueIfReached(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The `catch` around a statement that is a check of its own kind: a soft scope goes on after its failure. */
export function collect(error: unknown): void {
  const scope = Scope.current();
  if (!isAssertionFailure(error)) throw error;
  scope?.record(error);
  if (!scope?.soft) throw error;
}
