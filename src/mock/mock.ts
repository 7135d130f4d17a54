import { misuse } from '../core/problems.js';
import { isObject } from '../core/values.js';
import { printShort } from '../print/print.js';
import { markMockFunction } from '../core/opaque.js';
import { currentController } from './controller.js';
import type { Mock } from './mock-type.js';
import { type MockState, memberOf } from './model.js';
import { createMock } from './mock-proxy.js';
import { createSpy } from './spy-proxy.js';

/**
 * A named `function` may be an old-style class. An anonymous one is taken for an implementation, as in
 * `jest.fn(function …)`.
 */
const isClass = (type: Function): boolean =>
  isObject(type.prototype) && (type.name !== '' || Function.prototype.toString.call(type).startsWith('class'));

/** A stand-in for an interface or a function. Given a class, it also passes `instanceof`. A string names it. */
export function mock<T>(typeOrName?: (abstract new (...args: never[]) => T) | string): Mock<T>;
/** A stand-in for an instance of a class whose constructor is private. */
export function mock<T>(type: Function & { prototype: T }): Mock<T>;
export function mock<T>(typeOrName?: Function | string): Mock<T> {
  const home = currentController();
  if (typeof typeOrName === 'string' && (arguments.length > 1 || /^(?:\.\.?\/|node:)/.test(typeOrName)))
    misuse('mock() replaces no module. Make a mock of what the module gives, and pass it to the code under test.');
  if (arguments.length > 1)
    misuse('mock() takes only a class or a name. Give answers in statements of their own: `m.find(_) >> returns(…)`.');
  if (typeOrName === undefined || typeof typeOrName === 'string')
    return createMock({ name: typeOrName ?? 'mock', named: typeOrName !== undefined, home }) as Mock<T>;
  if (typeof typeOrName !== 'function' || !isClass(typeOrName))
    misuse(
      `mock() takes a class, a name or nothing, but got ${printShort(typeOrName)}.\nTo watch a real object or function, use spy(). To give an answer, write \`m() >> answers(…)\`.`,
    );
  return createMock({
    name: typeOrName.name || 'mock',
    named: false,
    home,
    prototype: typeOrName.prototype,
  }) as Mock<T>;
}

/** Calls the real object or function unless an answer is staged, and counts like a mock. Pass the spy on, not the original. */
export function spy<T extends object>(real: T): Mock<T>;
export function spy(real: object, ...unexpected: unknown[]): object {
  if (!isObject(real)) misuse(`spy() takes an object or a function, but got ${printShort(real)}.`);
  if (unexpected.length > 0)
    misuse(
      'spy() takes only the object, and leaves it unchanged. Give the spy that it returns to the code under test: `const watched = spy(real)`.',
    );
  return createSpy({ name: 'spy', named: false, real, home: currentController() });
}

/** @internal Compiled code names a new mock after the variable that holds it, and tells what it knows of its type. */
export function named<T>(name: string, shape: MockState['shape'], value: T): T {
  const state = memberOf(value)?.mock;
  if (state && name && !state.named) state.name = name;
  if (state && !state.real && !state.prototype) state.shape ??= shape;
  if (state?.shape) markMockFunction(value as object);
  return value;
}
