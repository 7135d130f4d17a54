// A bound function has no code of its own to watch.
import { sourceOf } from '../../print/object-kind.js';
import { internalsOf, valueOf, withIdOf } from './inspector.js';

export interface Unbound {
  /** What a call of the function runs. */
  callee: Function;
  /** For a call of `callee`: whether it may have come through the function. */
  isSameCall(self: unknown, args: unknown[] | undefined): boolean;
  /** How many arguments the binding has put first. */
  boundCount: number;
}

/** Also true of a bound function. */
export const isNative = (value: unknown): value is Function => sourceOf(value).endsWith('{ [native code] }');

export function unbound(real: Function): Unbound {
  const internals = ['[[TargetFunction]]', '[[BoundThis]]', '[[BoundArgs]]'];
  const read = (objectId: string): unknown[] => {
    const found = internalsOf(objectId);
    return internals.map((name) => valueOf(found.get(name)));
  };
  const [target, boundThis, bound] = ((isNative(real) && withIdOf(real, read)) || []) as [
    Function?,
    unknown?,
    unknown[]?,
  ];
  if (!target || !bound) return { callee: real, isSameCall: () => true, boundCount: 0 };
  const isSameCall = (self: unknown, args: unknown[] | undefined): boolean =>
    (boundThis == null || self === boundThis) && (!args || bound.every((value, at) => Object.is(value, args[at])));
  return { callee: target, isSameCall, boundCount: bound.length };
}
