import { misuse } from '../core/problems.js';
import { isObject } from '../core/values.js';
import { printShort } from '../print/print.js';
import { markMockFunction } from '../core/opaque.js';
import { currentController } from './controller.js';
import type { Mock } from './mock-type.js';
import { type MockState, memberOf, patchedObjects } from './model.js';
import { createMock } from './mock-proxy.js';
import { canNest } from './nesting.js';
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
    misuse('mock() replaces no module. For that, use patch() on its namespace, or mockModule().');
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

/**
 * Calls the real object or function unless an answer is staged, and counts like a mock. Pass the spy on, not the
 * original.
 */
export function spy<T extends object>(real: T): Mock<T>;
export function spy(real: object, ...unexpected: unknown[]): object {
  if (!isObject(real)) misuse(`spy() takes an object or a function, but got ${printShort(real)}.`);
  if (unexpected.length > 0)
    misuse(
      "spy() takes only the object, and leaves it unchanged. To watch a method in place, write `spyOn(object, 'method')`.",
    );
  return createSpy({ name: 'spy', named: false, real, home: currentController() });
}

/** The value, typed as a mock, for one that came back from a container. */
export function mocked<T>(value: T): Mock<T> {
  // An instance has the mocks of its class.
  const candidates: unknown[] = isObject(value) ? [value, Object.getPrototypeOf(value)] : [];
  const found = candidates
    .map((each) => (memberOf(each) ? each : patchedObjects.get(each as object)?.()))
    .find(Boolean);
  if (found) return found as Mock<T>;
  misuse(`mocked() takes a mock, a spy or something that is patched, but ${printShort(value)} is none of them.`);
}

/** @internal Compiled code names a new mock after the variable that holds it, and tells what it knows of its type. */
export function named<T>(name: string, shape: MockState['shape'] | 'nested', value: T): T {
  const state = memberOf(value)?.mock;
  if (shape === 'nested') {
    if (state && canNest(state)) state.nests = true;
    shape = undefined;
  }
  if (state && name && !state.named) state.name = name;
  if (state && !state.real && !state.prototype) state.shape ??= shape;
  if (state?.shape) markMockFunction(value as object);
  return value;
}
