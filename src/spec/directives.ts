import { shared } from '../core/shared.js';
import { printShort } from '../explain/print.js';

// One type must fit standard and experimental decorators, on classes and on methods.
// oxlint-disable-next-line typescript/no-explicit-any
export type Directive = (...args: any[]) => any;

/** @internal What the directives of a feature or a class say. */
export interface Directions {
  skips?: { when: unknown; reason: string }[];
  only?: boolean;
  pending?: string;
  timeout?: number;
  retries?: number;
  tags?: string[];
  dependsOn?: string[];
  soft?: boolean;
  title?: string;
  stepwise?: boolean;
  /** Directives that were written wrongly. They fail what they stand on, not the file. */
  faults?: string[];
}

const state = shared('directives', () => ({
  meanings: new WeakMap<Function, Directions>(),
  /** By class, or by a feature's function. */
  given: new WeakMap<object, Directions>(),
}));

/** @internal `inner` wins where only one can hold. */
export function combine(outer: Directions, inner: Directions): Directions {
  const combined = { ...outer, ...inner };
  for (const list of ['skips', 'tags', 'dependsOn', 'faults'] as const)
    if (outer[list] && inner[list]) Object.assign(combined, { [list]: [...outer[list], ...inner[list]] });
  return combined;
}

/** @internal */
export const directionsOf = (target: object): Directions => state.given.get(target) ?? {};

/** @internal */
export function give(target: object, directions: Directions): void {
  state.given.set(target, combine(directionsOf(target), directions));
}

/** @internal What `@expression` means. A directive that needs arguments and has none is a fault. */
export function meaningOf(expression: unknown, source: string): Directions {
  return (
    state.meanings.get(expression as Function) ?? {
      faults: [`@${source} needs its arguments: write \`@${source}(…)\`.`],
    }
  );
}

/** The compiler applies the directives that it sees. This serves those behind a name of the user's, as in `const slow = tag('slow')`. */
function decorate(directions: Directions, [target, , descriptor]: unknown[]): void {
  give((descriptor as PropertyDescriptor | undefined)?.value ?? target, directions);
}

function directive(directions: Directions): Directive {
  const decorator: Directive = (...args) => decorate(directions, args);
  state.meanings.set(decorator, directions);
  return decorator;
}

function checked(holds: boolean, usage: string, got: unknown, directions: Directions): Directive {
  return directive(holds ? directions : { faults: [`${usage}, but got ${printShort(got)}.`] });
}

/** A directive without arguments, which may also be written with empty parentheses. */
function flag(directions: Directions, withReason?: (reason: string) => Directions): Directive {
  const decorator: Directive = (...args) => {
    if (args.length === 0) return decorator;
    if (args.length > 1 || typeof args[0] === 'function') return decorate(directions, args);
    if (!withReason) return checked(false, 'This directive takes no arguments', args[0], {});
    return checked(isText(args[0]), '@skip takes a reason; for a condition, use @skipIf', args[0], withReason(args[0]));
  };
  state.meanings.set(decorator, directions);
  return decorator;
}

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const skipping = (reason: string): Directions => ({ skips: [{ when: true, reason }] });

/** `@skip`, or `@skip('reason')`. */
export const skip: Directive = flag(skipping('marked @skip'), skipping);
/** Narrows the whole run to this. It is a failure when `CI` is set. */
export const only: Directive = flag({ only: true });
/** After a failure, the class's remaining features are skipped. */
export const stepwise: Directive = flag({ stepwise: true });
/** A failed condition lets the feature go on, as in `verifyAll`. */
export const soft: Directive = flag({ soft: true });

/** A function is asked just before the feature would run. */
export function skipIf(condition: boolean | (() => boolean), reason: string): Directive {
  return checked(isText(reason), '@skipIf takes a condition and then a reason', reason, {
    skips: [{ when: condition, reason }],
  });
}

/** Skipped while it fails, and a misuse once it passes. */
export function pending(reason: string): Directive {
  return checked(isText(reason), '@pending takes a reason', reason, { pending: reason });
}

export function timeout(ms: number): Directive {
  return checked(typeof ms === 'number' && ms > 0, '@timeout takes milliseconds above 0, or Infinity', ms, {
    timeout: ms,
  });
}

/** Tries again after a failure. A later pass is reported as flaky. */
export function retry(extraTries: number): Directive {
  return checked(Number.isInteger(extraTries) && extraTries >= 0, '@retry takes a whole number from 0', extraTries, {
    retries: extraTries,
  });
}

export function tag(...tags: string[]): Directive {
  return checked(tags.length > 0 && tags.every(isText), '@tag takes one or more names', tags, { tags });
}

/** Skipped unless that earlier feature of the class passed. */
export function dependsOn(feature: string): Directive {
  return checked(isText(feature), "@dependsOn takes a feature's name", feature, { dependsOn: [feature] });
}

/** The class's heading in reports. */
export function title(text: string): Directive {
  return checked(isText(text), '@title takes a text', text, { title: text });
}
