import type { Place } from '../core/site.js';
import { lineage } from './registry.js';
import type { ExecutionState } from './execution-state.js';
import { TimeLimit } from './time-limit.js';
import { type Steps, wait } from './maybe-async.js';

type SetupMethod = (this: unknown) => unknown;

/** Each class's own method of that name, bases first. Overriding adds to a fixture and does not replace it. */
function ownMethods(holders: object[], name: string): SetupMethod[] {
  return holders
    .map((holder) => Object.getOwnPropertyDescriptor(holder, name)?.value)
    .filter((value) => typeof value === 'function');
}

export class SetupMethods {
  readonly setupSpec: SetupMethod[];
  readonly cleanupSpec: SetupMethod[];
  private readonly setups: SetupMethod[];
  private readonly cleanups: SetupMethod[];

  constructor(type: Function) {
    const classes = lineage(type);
    const prototypes = classes.map((each) => each.prototype as object);
    this.setupSpec = ownMethods(classes, 'setupSpec');
    this.cleanupSpec = ownMethods(classes, 'cleanupSpec').reverse();
    this.setups = ownMethods(prototypes, 'setup');
    this.cleanups = ownMethods(prototypes, 'cleanup').reverse();
  }

  /** A fixture may also be a field, as in `setup = () => …`. */
  setup(instance: object): SetupMethod[] {
    return Object.hasOwn(instance, 'setup') ? [...this.setups, ...ownMethods([instance], 'setup')] : this.setups;
  }

  cleanup(instance: object): SetupMethod[] {
    return Object.hasOwn(instance, 'cleanup')
      ? [...ownMethods([instance], 'cleanup'), ...this.cleanups]
      : this.cleanups;
  }
}

export type Cleanup = [stage: string | undefined, work: () => unknown];

/** Runs each clean-up whatever became of the others, then releases the run's resources. Each gets its own time limit. */
export function* cleanUp(run: ExecutionState, cleanups: Cleanup[], milliseconds: number, place: Place): Steps<void> {
  for (const [stage, work] of cleanups) yield* wait(new TimeLimit(run, milliseconds, place).perform(stage, work));
  for (let release; (release = run.resources.pop());)
    yield* wait(new TimeLimit(run, milliseconds, place).perform('autoCleanup()', release));
}
