import { descriptorOf } from '../core/values.js';
import { INSPECT } from '../print/own-text.js';
import { markOpaque } from '../core/opaque.js';
import { isStaged, receiveCall, stagedProperty } from './calls.js';
import { refuseForeignApi } from './foreign-api-hints.js';
import { controllerFor } from './controller.js';
import { prototypeFor } from './instances.js';
import { blankFunction, construct, createMethod } from './method.js';
import { DIRECT, type Key, type MockState, isUncounted, members } from './model.js';
import { nestedIn } from './nesting.js';

// Promises and libraries read these keys to find out what an object is. A mock must not have them, or it is taken for
// one.
const PROBES = new Set<Key>(['then', 'asymmetricMatch', '$$typeof', '__esModule', 'nodeType', '_isMockFunction']);
/** A mock's only enumerable property. It lets other libraries' deep equality tell two mocks apart. */
const IDENTITY = Symbol('mock');

/** The traps of a mock. Its answers are in the controller, so its target holds only what a proxy's rules demand. */
class MockHandler implements ProxyHandler<object> {
  private instances: object | undefined;
  private readonly methods = new Map<Key, Function>();

  constructor(private readonly mock: MockState) {}

  apply(_target: object, _self: unknown, args: unknown[]): unknown {
    return receiveCall({ mock: this.mock, key: DIRECT }, args, () => undefined);
  }

  construct(_target: object, args: unknown[], newTarget: Function): object {
    return construct({ mock: this.mock, key: DIRECT }, args, undefined, newTarget);
  }

  get(target: object, key: Key, proxy: object): unknown {
    if (Object.hasOwn(target, key)) return Reflect.get(target, key);
    const member = { mock: this.mock, key };
    const staged = stagedProperty(member);
    if (staged) return staged.value;
    return key !== 'then' && isStaged(member) ? this.method(key, proxy) : this.readUnstaged(target, key, proxy);
  }

  set(target: object, key: Key, value: unknown): boolean {
    if (Object.hasOwn(target, key)) return Reflect.set(target, key, value);
    controllerFor(this.mock).assign({ mock: this.mock, key }, value);
    return true;
  }

  defineProperty(target: object, key: Key, descriptor: PropertyDescriptor): boolean {
    // A property that cannot be reconfigured, as after `Object.freeze`, must really be on a proxy's target.
    if (descriptor.configurable === false || Object.hasOwn(target, key))
      return Reflect.defineProperty(target, key, descriptor);
    return this.set(target, key, descriptor.get ? descriptor.get() : descriptor.value);
  }

  has(target: object, key: Key): boolean {
    const { prototype, shape } = this.mock;
    if (Object.hasOwn(target, key) || isStaged({ mock: this.mock, key })) return true;
    if (prototype || shape === 'function') return key in (prototype ?? Function.prototype);
    // RxJS takes a function that has `closed` for a subscriber, and would never call it.
    return typeof key === 'string' && !PROBES.has(key) && !(shape && key === 'closed');
  }

  deleteProperty(target: object, key: Key): boolean {
    controllerFor(this.mock).forget({ mock: this.mock, key });
    return Reflect.deleteProperty(target, key);
  }

  private readUnstaged(target: object, key: Key, proxy: object): unknown {
    const { prototype, shape, name } = this.mock;
    if (key === 'default' && this.mock.isOwnDefault) return proxy;
    if (key === 'prototype' && this.mock.isOwnDefault)
      return (this.instances ??= prototypeFor(proxy as Function, this.mock, proxy));
    if (key === 'toString' || key === 'toJSON') return Reflect.get(target, INSPECT);
    const isDisposal = (key === Symbol.dispose || key === Symbol.asyncDispose) && (!prototype || key in prototype);
    if ((isUncounted(key) && !isDisposal) || PROBES.has(key)) return undefined;
    if (key === 'constructor') return Object.getPrototypeOf(target)?.constructor;
    if (Object.hasOwn(Object.prototype, key)) return Reflect.get(Object.prototype, key, proxy);
    if (shape === 'function' && (key === 'name' || key === 'length')) return key === 'name' ? name : 0;
    const declared = descriptorOf(prototype, key);
    if (!declared) refuseForeignApi(key, shape === 'function' ? 'method' : 'mock');
    if (shape === 'function' && key !== 'call' && key !== 'apply' && key !== 'bind') return undefined;
    const isData = declared && typeof declared.value !== 'function' && !this.mock.reached?.has(key);
    return isData ? undefined : this.method(key, proxy);
  }

  private method(key: Key, proxy: object): Function {
    const unstaged = (args: unknown[]): unknown =>
      key === 'bind' && typeof proxy === 'function' ? Reflect.apply(Function.prototype.bind, proxy, args) : undefined;
    const member = { mock: this.mock, key };
    let nested: object | undefined;
    const method =
      this.methods.get(key) ?? createMethod(member, unstaged, () => (nested ??= createMock(nestedIn(member))));
    this.methods.set(key, method);
    return method;
  }
}

/**
 * With a prototype the mock is an object of that class. Without, it is callable, since its type may be a function's.
 */
export function createMock(mock: MockState): object {
  const target: object = mock.prototype ? Object.create(mock.prototype) : blankFunction();
  for (const key of Reflect.ownKeys(target)) Reflect.deleteProperty(target, key);
  Object.defineProperties(target, {
    // Node's `inspect` looks behind a proxy, at its target.
    [INSPECT]: { value: () => `[mock ${mock.name}]`, configurable: true },
    [IDENTITY]: { value: Symbol(), enumerable: true, configurable: true },
  });
  const proxy = new Proxy(target, new MockHandler(mock));
  members.set(proxy, { mock, key: DIRECT });
  markOpaque(proxy);
  return proxy;
}
