import { lineage } from './registry.js';

type SetupMethod = (this: unknown) => unknown;

/**
 * Each class's own method of that name, bases first. An override adds to its base's method, and does not replace it.
 */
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

  /** It may also be a field, as in `setup = () => …`. */
  setup(instance: object): SetupMethod[] {
    return Object.hasOwn(instance, 'setup') ? [...this.setups, ...ownMethods([instance], 'setup')] : this.setups;
  }

  cleanup(instance: object): SetupMethod[] {
    return Object.hasOwn(instance, 'cleanup')
      ? [...ownMethods([instance], 'cleanup'), ...this.cleanups]
      : this.cleanups;
  }
}
