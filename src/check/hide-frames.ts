import { startStackAt } from '../assert/assertion-error.js';
import { problems } from '../core/problems.js';
import { isObject } from '../core/values.js';
import { after } from './callbacks.js';
import { isAssertionFailure } from './condition.js';
import { wrappedHelpers } from './helpers.js';
import { Scope } from './scope.js';
import { splitStack } from './stack.js';

function blameCaller(error: unknown, caller: Error): void {
  if (!isObject(error) || !isAssertionFailure(error)) return;
  delete problems.get(error)?.place;
  Reflect.set(error, 'stack', [splitStack(error).head, ...splitStack(caller).frames].join('\n    at '));
}

/** Wraps a helper so that the checks that fail inside it are reported at its caller's line. */
export function hideFrames<F extends Function>(helper: F): F {
  function hidden(this: unknown, ...args: unknown[]): unknown {
    const caller = new Error();
    startStackAt(caller, hidden);
    const call = (): unknown => Reflect.apply(helper, this, args);
    const outer = Scope.current();
    // The helper gets a scope of its own, to find the failures that it records without throwing.
    const scope = outer && Scope.nested({ soft: outer.soft });
    return after(scope ? () => scope.run(call) : call, (ending) => {
      for (const { error } of scope?.raised ?? []) blameCaller(error, caller);
      if (!ending.threw) return ending.value;
      blameCaller(ending.error, caller);
      throw ending.error;
    });
  }
  wrappedHelpers.set(hidden, helper);
  return Object.defineProperties(hidden, {
    name: { value: helper.name },
    length: { value: helper.length },
  }) as unknown as F;
}
