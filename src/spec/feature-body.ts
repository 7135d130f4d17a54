import type { Inspector } from '../check/scope.js';
import { misuse } from '../core/problems.js';
import { type SiteTable, placeOf } from '../core/site-table.js';
import { ExecutionState } from '../lifecycle/execution-state.js';
import { type Steps, wait } from '../lifecycle/maybe-async.js';
import type { Stage, TestBody, Variables } from '../lifecycle/test.js';
import type { TimeLimit } from '../lifecycle/time-limit.js';
import type { FeatureOutline } from '../model/class-outline.js';
import { FeatureCall } from './feature-call.js';
import type { SetupMethods } from './setup-methods.js';

export interface FeatureMethod {
  type: Function;
  setupMethods: SetupMethods;
  outline: FeatureOutline;
}

/** One try of a feature: a fresh instance of its class, `setup()`, the method, and what cleans up after it. */
export class FeatureBody implements TestBody {
  /** The feature methods that were entered: one, unless it calls another. */
  readonly calls: FeatureCall[] = [];
  inConditions = false;
  private instance: Record<string, Function> | undefined;

  constructor(
    private readonly method: FeatureMethod,
    readonly state: ExecutionState,
    readonly variables: Variables | undefined,
  ) {}

  static current(): FeatureBody | undefined {
    return ExecutionState.current()?.body as FeatureBody | undefined;
  }

  get block(): number | undefined {
    return this.calls[0]?.block;
  }

  set block(block: number | undefined) {
    if (this.calls[0]) this.calls[0].block = block;
  }

  inspector(): Inspector | undefined {
    return this.calls[0]?.inspector();
  }

  *run(limit: TimeLimit): Steps<boolean> {
    const { type, setupMethods, outline } = this.method;
    if (!limit.perform('a field of the class', () => void (this.instance = Reflect.construct(type, [])))) return false;
    const instance = this.instance!;
    for (const setup of setupMethods.setup(instance))
      if (!(yield* wait(limit.perform('setup()', () => setup.call(instance))))) return false;

    const args = outline.params.map((name) => this.variables?.[name]);
    const ran = limit.perform(undefined, () => instance[outline.name](...args));
    if (!(typeof ran === 'boolean' ? ran : yield ran)) return false;
    const isOpen = this.calls.some(({ label }) => label === 'when' || label === 'then');
    // Leaving is synchronous.
    return !isOpen || limit.perform(undefined, () => this.calls.forEach((call) => call.leave())) === true;
  }

  end(isComplete: boolean): void {
    if (!isComplete) for (const call of this.calls) call.abort();
    this.inConditions = false;
  }

  cleanups(): Stage[] {
    const { instance, calls } = this;
    const methods = instance ? this.method.setupMethods.cleanup(instance) : [];
    if (calls.length === 1 && calls[0].cleanups.length === 0 && methods.length === 0) return [];
    const blocks = calls.toReversed().flatMap((call) => call.cleanups.map((work): Stage => [undefined, work]));
    return [...blocks, ...methods.map((method): Stage => ['cleanup()', () => method.call(instance)])];
  }
}

/** The first statement of every compiled feature. */
export function enter(table?: SiteTable, index?: number, evaluate?: (code: string) => unknown): FeatureCall {
  const body = FeatureBody.current();
  if (!body)
    misuse(
      'A feature is run by Tuvok, and cannot be called from outside one. Move what is shared into a helper method.',
      table && placeOf(table, index!),
    );
  const call = new FeatureCall(body, table && [table, index!], evaluate);
  body.calls.push(call);
  return call;
}
