import { markOpaque } from '../match/opaque.js';
import { isStaged, receiveCall, stagedProperty } from './calls.js';
import { refuseHabit } from './habits.js';
import { ledgerFor } from './ledger.js';
import { INSPECT, blankFunction, construct, createMethod } from './method.js';
import { DIRECT, type Key, type MockState, descriptorOf, isUncounted, members } from './model.js';

// Promises and other libraries probe for these, and would take a method for a yes.
const PROBES = new Set<Key>(['then', 'asymmetricMatch', '$$typeof', '__esModule', 'nodeType', '_isMockFunction']);
/** A mock's one own property, by which other libraries' deep equality tells two apart. */
const IDENTITY = Symbol('mock');

/** The traps of a mock or a spy. Its target is a blank, so that a frozen real object cannot bind it. */
class MockHandler implements ProxyHandler<object> {
  private readonly methods = new Map<Key, Function>();
  private readonly identity = Symbol();

  constructor(private readonly mock: MockState) {}

  apply(_blank: object, self: unknown, args: unknown[]): unknown {
    const real = this.mock.real as Function | undefined;
    return receiveCall({ mock: this.mock, key: DIRECT }, args, () => real && Reflect.apply(real, self, args));
  }

  construct(_blank: object, args: unknown[], newTarget: Function): object {
    return construct({ mock: this.mock, key: DIRECT }, args, this.mock.real as Function | undefined, newTarget);
  }

  get(blank: object, key: Key, proxy: object): unknown {
    if (key === INSPECT) return Reflect.get(blank, key);
    const member = { mock: this.mock, key };
    const staged = stagedProperty(member);
    if (staged) return staged.value;
    if (key !== 'then' && isStaged(member)) return this.method(key, proxy);
    return this.mock.real ? this.readReal(this.mock.real, key, proxy) : this.readUnstaged(blank, key, proxy);
  }

  set(_blank: object, key: Key, value: unknown): boolean {
    const { mock } = this;
    if (mock.real) return Reflect.set(mock.real, key, value);
    ledgerFor(mock).assign({ mock, key }, value);
    return true;
  }

  defineProperty(blank: object, key: Key, descriptor: PropertyDescriptor): boolean {
    const { real } = this.mock;
    return real
      ? Reflect.defineProperty(real, key, descriptor)
      : this.set(blank, key, descriptor.get ? descriptor.get() : descriptor.value);
  }

  has(_blank: object, key: Key): boolean {
    if (isStaged({ mock: this.mock, key })) return true;
    const known = this.mock.real ?? this.mock.prototype;
    return known ? key in known : typeof key === 'string' && !PROBES.has(key);
  }

  deleteProperty(_blank: object, key: Key): boolean {
    const { mock } = this;
    if (mock.real) return Reflect.deleteProperty(mock.real, key);
    ledgerFor(mock).forget({ mock, key });
    return true;
  }

  getPrototypeOf(blank: object): object | null {
    return this.mock.prototype ?? Object.getPrototypeOf(this.mock.real ?? blank);
  }

  ownKeys(): Key[] {
    return this.mock.real ? Reflect.ownKeys(this.mock.real) : [IDENTITY];
  }

  getOwnPropertyDescriptor(_blank: object, key: Key): PropertyDescriptor | undefined {
    if (key === IDENTITY && !this.mock.real) return { value: this.identity, enumerable: true, configurable: true };
    const descriptor = this.mock.real && Object.getOwnPropertyDescriptor(this.mock.real, key);
    return descriptor && { ...descriptor, configurable: true };
  }

  private readReal(real: object, key: Key, proxy: object): unknown {
    if (key === 'then') return undefined;
    if (!(key in real)) refuseHabit(key, typeof real === 'function' ? 'method' : 'mock');
    const value: unknown = Reflect.get(real, key);
    if (typeof value !== 'function' || key === 'constructor') return value;
    // `call`, `apply` and `bind` must reach the spy, or the call of a spied function would go unseen.
    if (typeof real === 'function' && (key === 'call' || key === 'apply' || key === 'bind')) return value.bind(proxy);
    return this.method(key, proxy);
  }

  private readUnstaged(blank: object, key: Key, proxy: object): unknown {
    const { prototype } = this.mock;
    if (key === IDENTITY) return this.identity;
    if (key === 'toString' || key === 'toJSON') return Reflect.get(blank, INSPECT);
    const isDisposal = (key === Symbol.dispose || key === Symbol.asyncDispose) && (!prototype || key in prototype);
    if ((isUncounted(key) && !isDisposal) || PROBES.has(key)) return undefined;
    if (key === 'constructor') return this.getPrototypeOf(blank)?.constructor;
    if (Object.hasOwn(Object.prototype, key)) return Reflect.get(Object.prototype, key, proxy);
    const declared = descriptorOf(prototype, key);
    if (!declared) refuseHabit(key, 'mock');
    return declared && typeof declared.value !== 'function' ? undefined : this.method(key, proxy);
  }

  private method(key: Key, proxy: object): Function {
    const method =
      this.methods.get(key) ?? createMethod({ mock: this.mock, key }, (args) => this.unstaged(key, args, proxy));
    this.methods.set(key, method);
    return method;
  }

  private unstaged(key: Key, args: unknown[], proxy: object): unknown {
    const { real } = this.mock;
    if (!real)
      return key === 'bind' && typeof proxy === 'function'
        ? Reflect.apply(Function.prototype.bind, proxy, args)
        : undefined;
    const result: unknown = Reflect.apply(Reflect.get(real, key), real, args);
    // The rest of a chain such as `query.where(…).run()` must be seen too.
    return result === real ? proxy : result;
  }
}

/** With a prototype the mock is an object of that class. Without, it is callable, since its type is not known. */
export function createProxy(mock: MockState): object {
  const isCallable = mock.real ? typeof mock.real === 'function' : !mock.prototype;
  const blank = isCallable ? blankFunction() : {};
  const print = (): string => `[${mock.real ? 'spy' : 'mock'} ${mock.name}]`;
  // Node's `inspect` looks behind a proxy, at its target.
  Object.defineProperty(blank, INSPECT, { value: print, configurable: true });
  const proxy = new Proxy(blank, new MockHandler(mock));
  members.set(proxy, { mock, key: DIRECT });
  markOpaque(proxy);
  return proxy;
}
