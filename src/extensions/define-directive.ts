import { describeThrown } from '../check/describe-thrown.js';
import { placeOfCaller } from '../check/stack.js';
import { misuse } from '../core/problems.js';
import type { Place } from '../core/site.js';
import { isText } from '../core/values.js';
import { addInterceptor } from '../lifecycle/interceptor.js';
import { interceptorFor } from '../lifecycle/user-extension.js';
import { type Directive, type Extension, extensionFault } from '../model/extension.js';
import { printShort } from '../print/print.js';
import { directive, faulty } from '../spec/directive.js';
import type { Effect } from '../spec/effect.js';

/** `@name` without parentheses, as a standard or an experimental decorator. */
interface BareDirective {
  (target: Function, context: ClassDecoratorContext | ClassMethodDecoratorContext): void;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): void;
  (target: abstract new () => object): void;
}

function effectOfExtension(name: string, make: () => unknown, place: (fallback: Place) => Place): Effect {
  let made: unknown;
  try {
    made = make();
  } catch (error) {
    return faulty(name, `The function of @${name} threw:\n\n${describeThrown(error)}`);
  }
  const fault = extensionFault(made);
  if (fault) return faulty(name, `What the function of @${name} returned ${fault}.`);
  const extension = made as Extension;
  if (extension.aroundFile)
    return faulty(
      name,
      `@${name} has aroundFile(), which starts before the file loads. That needs Tuvok's runner, and a place in the \`extensions\` of tuvok.config.ts.`,
    );
  const interceptor = interceptorFor({ extension, name: `@${name}`, place });
  return {
    name,
    nests: true,
    fitsRow: true,
    onClass: (spec) => addInterceptor(spec, interceptor),
    onFeature(test, { isOnClass }) {
      if (isOnClass) return undefined;
      addInterceptor(test, interceptor);
      return extension.aroundSpec && `@${name} has aroundSpec(), so it belongs on the class, not on a feature.`;
    },
  };
}

/**
 * Makes a directive for features, classes and rows. `make` gets its arguments, once for each place where it is written.
 * One that needs no arguments may be written without parentheses.
 */
export function defineDirective<Args extends unknown[]>(
  name: string,
  make: (...args: Args) => Extension,
): ((...args: Args) => Directive) & ([] extends Args ? BareDirective : unknown);
export function defineDirective(name: string, make: (...args: unknown[]) => unknown): Directive {
  if (!isText(name) || typeof make !== 'function')
    misuse(
      `defineDirective() takes a name and a function, but got ${[...arguments].map((value) => printShort(value)).join(', ') || 'nothing'}.\n` +
        "Write `defineDirective('repeat', (times) => ({ aroundTest(test, proceed) { … } }))`.",
    );
  const place = placeOfCaller();
  const read = (args: unknown[]): Effect => effectOfExtension(name, () => make(...args), place);
  // At run time `(times?: number) => …` looks like `(times) => …`, so it too needs its parentheses.
  return directive(name, { takes: 'arguments', read, bare: make.length === 0 ? () => read([]) : undefined });
}
