import { Scope } from '../check/scope.js';
import { misuse } from '../core/problems.js';
import { shared } from '../core/shared.js';
import { printShort } from '../print/print.js';
import { type Directions, decorate, isDecorating } from './decorators.js';

// One type must fit standard and experimental decorators, on classes and on methods.
// oxlint-disable-next-line typescript/no-explicit-any
export type Directive = (...args: any[]) => any;

const meanings = shared('directives', () => new WeakMap<Function, Directions>());

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const fault = (message: string): Directions => ({ faults: [message] });
const skipping = (when: unknown, reason: string): Directions => ({ skips: [{ when, reason }] });

/** @internal What `@expression` means. */
export const meaningOf = (expression: unknown): Directions => meanings.get(expression as Function)!;

/** A decorator that means `bare`. Called with arguments of the user's, it gives what `call` makes of them. */
function decorator(bare: Directions, call: (args: unknown[]) => Directive): Directive {
  const directive: Directive = (...args) => (isDecorating(args) ? decorate(bare, args) : call(args));
  meanings.set(directive, bare);
  return directive;
}

interface Grammar {
  /** What it takes, in words. */
  takes: string;
  /** What it means without arguments, if it may be written so. */
  bare?: Directions;
  /** What it means with these arguments. Falsy if they are wrong. */
  read?(args: unknown[]): Directions | false;
}

function directive(name: string, { takes, bare, read }: Grammar): Directive {
  const refusal = (args: unknown[]): Directions =>
    fault(`@${name} takes ${takes}, but got ${args.map((value) => printShort(value)).join(', ') || 'nothing'}.`);
  return decorator(bare ?? fault(`@${name} needs its arguments: write \`@${name}(…)\`.`), (args) => {
    // A module that is imported by a feature may well name a tag.
    if (Scope.current()?.owner && name !== 'tag')
      misuse(
        `${name}() is a directive, and does nothing while a feature runs. Write \`@${name}\` above the feature` +
          (name.startsWith('skip') ? ', or call skipNow(reason) here.' : '.'),
      );
    const meaning = (args.length === 0 ? bare : read?.(args)) || refusal(args);
    const applied: Directive = decorator(meaning, () => applied);
    return applied;
  });
}

const flag = (name: string, bare: Directions): Directive => directive(name, { takes: 'no arguments', bare });

/** A directive with exactly one argument. */
function single<T>(
  name: string,
  takes: string,
  isValid: (value: unknown) => boolean,
  meaning: (value: T) => Directions,
): Directive {
  return directive(name, { takes, read: (args) => args.length === 1 && isValid(args[0]) && meaning(args[0] as T) });
}

/** `@skip`, or `@skip('reason')`. */
export const skip: Directive = directive('skip', {
  takes: 'a reason (for a condition, use @skipIf)',
  bare: skipping(true, 'marked @skip'),
  read: ([reason, ...rest]) => rest.length === 0 && isText(reason) && skipping(true, reason),
});

/** Narrows the whole run to this. It is a failure when `CI` is set. */
export const only: Directive = flag('only', { only: true });
/** After a failure, the class's remaining features are skipped. */
export const stepwise: Directive = flag('stepwise', { stepwise: true });
/** A failed condition lets the feature go on, as in `verifyAll`. */
export const soft: Directive = flag('soft', { soft: true });

/** A function is asked just before the feature would run. */
export const skipIf: (condition: boolean | (() => boolean), reason: string) => Directive = directive('skipIf', {
  takes: 'a condition and then a reason',
  read: ([when, reason, ...rest]) => rest.length === 0 && isText(reason) && skipping(when, reason),
});

/** Skipped while it fails, and a misuse once it passes. */
export const pending: (reason: string) => Directive = single('pending', 'a reason', isText, (reason: string) => ({
  pending: reason,
}));

/** The time limit of each try, in milliseconds. */
export const timeout: (ms: number) => Directive = single(
  'timeout',
  'milliseconds above 0, or Infinity',
  (ms) => typeof ms === 'number' && ms > 0,
  (ms: number) => ({ timeout: ms }),
);

/** Tries again after a failure. A later pass is reported as flaky. */
export const retry: (extraTries: number) => Directive = single(
  'retry',
  'a whole number from 0',
  (tries) => Number.isInteger(tries) && (tries as number) >= 0,
  (retries: number) => ({ retries }),
);

/** Names for `--tag` and `--exclude-tag` to choose by. */
export const tag: (...tags: string[]) => Directive = directive('tag', {
  takes: 'one or more names',
  read: (tags) => tags.every(isText) && { tags },
});

/** Skipped unless that earlier feature of the class passed. */
export const dependsOn: (feature: string) => Directive = single(
  'dependsOn',
  "one feature's name (repeat it for more)",
  isText,
  (feature: string) => ({ dependsOn: [feature] }),
);

/** The class's heading in reports. */
export const title: (text: string) => Directive = single('title', 'a text', isText, (text: string) => ({
  title: text,
}));
