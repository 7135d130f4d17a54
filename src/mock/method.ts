import { misuse } from '../core/problems.js';
import { INSPECT } from '../print/own-text.js';
import { receiveCall } from './calls.js';
import { refuseForeignApi } from './foreign-api-hints.js';
import { type Key, type Member, members, nameOf } from './model.js';

/**
 * A proxy target that can be called and constructed. It is bound, so it has no fixed `prototype` that the proxy must
 * report.
 */
export const blankFunction = (): Function => function () {}.bind(undefined);

/** What `new` does with a mock or one of its methods. `real` is what a spy constructs. */
export function construct(member: Member, args: unknown[], real: Function | undefined, newTarget: Function): object {
  const isOwn = members.has(newTarget);
  const made = receiveCall(member, args, () => real && Reflect.construct(real, args, isOwn ? real : newTarget));
  return made ?? (isOwn ? {} : Object.create(newTarget.prototype));
}

/** A mock's method. `unstaged` is what a call does when no line answers it. */
export function createMethod(member: Member, unstaged: (args: unknown[]) => unknown): Function {
  const print = (): string => `[method ${nameOf(member)}]`;
  const blank = Object.defineProperties(blankFunction(), {
    name: { value: String(member.key) },
    toString: { value: print },
    [INSPECT]: { value: print },
    [Symbol.toPrimitive]: {
      value: (hint: string): string =>
        hint === 'number' && member.key === '_' ? misuse('A count must be a statement of its own.') : print(),
    },
  });
  const method = new Proxy(blank, {
    apply: (_blank, _self, args) => receiveCall(member, args, () => unstaged(args)),
    construct: (_blank, args, newTarget) => construct(member, args, undefined, newTarget),
    get(_blank, key: Key): unknown {
      refuseForeignApi(key, 'method');
      return Reflect.get(blank, key);
    },
  });
  members.set(method, member);
  return method;
}
