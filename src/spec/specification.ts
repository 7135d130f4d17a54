import { shared } from '../core/shared.js';

/** @internal Set once compiled code, or the runner, has loaded the runtime. */
export const compiler = shared('compiler', () => ({ seen: false }));

const UNCOMPILED =
  'This specification was not compiled, so its conditions would check nothing. Run it with `npx tuvok`.\n' +
  "Under another runner, add Tuvok's plugin: tuvok/vite, tuvok/jest, or `node --import tuvok/register`.";

const base = shared('Specification', () => {
  const type = class Specification {};
  // `extends` reads the prototype, which is the one moment at which an uncompiled spec can be noticed.
  const guarded = new Proxy(type, {
    get(target, key, receiver): unknown {
      if (key === 'prototype' && !compiler.seen) throw new Error(UNCOMPILED);
      return Reflect.get(target, key, receiver);
    },
  });
  return { guarded, prototype: type.prototype };
});

/** The base of every specification. Methods with block labels are its features. */
export const Specification: abstract new () => Specification = base.guarded;
export interface Specification {}

/** @internal */
export const isSpecification = (type: Function): boolean =>
  Object.prototype.isPrototypeOf.call(base.prototype, type.prototype);
