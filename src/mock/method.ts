import { misuse } from '../core/problems.js';
import { INSPECT } from '../print/own-text.js';
import { isStaged, receiveCall } from './calls.js';
import { refuseForeignApi } from './foreign-api-hints.js';
import { blankInstance, prototypeFor } from './instances.js';
import { type Key, type Member, members, nameOf, rootOf } from './model.js';
import { nestedIn } from './nesting.js';

/**
 * A proxy target that can be called and constructed. It is bound, so it has no fixed `prototype` that the proxy must
 * report.
 */
export const blankFunction = (): Function => function () {}.bind(undefined);

/** What `new` does with a mock or one of its methods. `real` is what a spy constructs. */
export function construct(member: Member, args: unknown[], real: Function | undefined, newTarget: Function): object {
  const isOwn = members.has(newTarget);
  const made = receiveCall(member, args, () => real && Reflect.construct(real, args, isOwn ? real : newTarget));
  if (made != null) return made;
  if (rootOf(member.mock).replacement) return blankInstance(newTarget, args);
  return isOwn ? {} : Object.create(newTarget.prototype);
}

/**
 * A mock's method. `unstaged` is what a call does when no line answers it, and `nested` gives the mock that has its
 * members.
 */
export function createMethod(member: Member, unstaged: (args: unknown[]) => unknown, nested: () => object): Function {
  const hasNested = (key: Key): boolean =>
    member.mock.nests === true && (!(key in blank) || isStaged({ mock: nestedIn(member), key }));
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
  let prototype: object | undefined;
  const method: Function = new Proxy(blank, {
    apply: (_blank, _self, args) => receiveCall(member, args, () => unstaged(args)),
    construct: (_blank, args, newTarget) => construct(member, args, undefined, newTarget),
    get(_blank, key: Key): unknown {
      if (key === 'prototype' && rootOf(member.mock).replacement)
        return (prototype ??= prototypeFor(method, nestedIn(member), nested()));
      if (!hasNested(key) || !isStaged({ mock: nestedIn(member), key })) refuseForeignApi(key, 'method');
      return Reflect.get(hasNested(key) ? nested() : blank, key);
    },
  });
  members.set(method, member);
  return method;
}
