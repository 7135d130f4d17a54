// How a directive is defined. The built-in ones are in `extensions/`, and so is `defineDirective` for users.
import { Scope } from '../check/scope.js';
import { misuse } from '../core/problems.js';
import { shared } from '../core/shared.js';
import type { Directive } from '../model/extension.js';
import { printShort } from '../print/print.js';
import { decorate, isDecorating } from './decorators.js';
import type { Effect } from './effect.js';

/** For each decorator, what makes its effect. That is called once for each place where it is written. */
const effects = shared('directives', () => new WeakMap<object, () => Effect>());

export const isDirective = (value: unknown): boolean => typeof value === 'function' && effects.has(value);

/** What `@expression` does, if it is a directive. */
export const effectOf = (expression: unknown): Effect | undefined => effects.get(expression as object)?.();

/** A directive that was written wrongly fails what it stands on, not the file. */
export const faulty = (name: string, fault: string): Effect => ({ name, fitsRow: true, onFeature: () => fault });

/** A decorator that has the effect `bare`. Called with arguments of the user's, it gives what `call` makes of them. */
function decorator(bare: () => Effect, call: (args: unknown[]) => Directive): Directive {
  const directive: Directive = (...args) => (isDecorating(args) ? decorate(bare(), args) : call(args));
  effects.set(directive, bare);
  return directive;
}

type Unnamed = Omit<Effect, 'name'>;

interface Grammar {
  /** What it takes, in words. */
  takes: string;
  /** Its effect without arguments, if it may be written so. */
  bare?(): Unnamed;
  /** Its effect with these arguments. Falsy if they are wrong. */
  read?(args: unknown[]): Unnamed | false;
  /** What else to write, if it is called while a feature runs. */
  whileRunning?: string;
  /** Modules that a feature imports may well call it. */
  mayBeCalledLate?: true;
}

export function directive(name: string, { takes, bare, read, whileRunning, mayBeCalledLate }: Grammar): Directive {
  function effectWith(args: unknown[]): Effect {
    const effect = args.length === 0 && bare ? bare() : read?.(args);
    if (effect) return { name, ...effect };
    const given = args.map((value) => printShort(value)).join(', ') || 'nothing';
    return faulty(name, `@${name} takes ${takes}, but got ${given}.`);
  }
  const uncalled = (): Effect =>
    bare ? effectWith([]) : faulty(name, `@${name} needs its arguments: write \`@${name}(…)\`.`);
  return decorator(uncalled, (args) => {
    if (Scope.current()?.owner && !mayBeCalledLate)
      misuse(
        `${name}() is a directive, and does nothing while a feature runs. Write \`@${name}\` above the feature` +
          (whileRunning ? `, or ${whileRunning}.` : '.'),
      );
    const applied: Directive = decorator(
      () => effectWith(args),
      () => applied,
    );
    return applied;
  });
}

export const withoutArguments = (name: string, effect: Unnamed): Directive =>
  directive(name, { takes: 'no arguments', bare: () => effect });

export function withOneArgument<T>(
  name: string,
  takes: string,
  isValid: (value: unknown) => boolean,
  effect: (value: T) => Unnamed,
): (value: T) => Directive {
  return directive(name, { takes, read: (args) => args.length === 1 && isValid(args[0]) && effect(args[0] as T) });
}
