import { markOpaque } from '../match/opaque.js';
import { isStaged, receiveCall, stagedProperty } from './calls.js';
import { ledgerFor } from './ledger.js';
import { DIRECT, type Key, type MockState, isUncounted, members, nameOf } from './model.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');
// Promises and other libraries probe for these, and would take a method for a yes.
const PROBES = new Set<Key>(['then', 'asymmetricMatch', '$$typeof', '__esModule', 'nodeType']);

type Method = (...args: unknown[]) => unknown;

function isAccessor(prototype: object | null, key: Key): boolean {
  for (; prototype; prototype = Object.getPrototypeOf(prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
    if (descriptor) return typeof descriptor.value !== 'function';
  }
  return false;
}

/** The traps of a mock or a spy. Its target is a blank, so that a frozen real object cannot bind it. */
class MockHandler implements ProxyHandler<object> {
  private readonly methods = new Map<Key, Method>();
  /** What the code under test assigned, for each feature. */
  private readonly assigned = new WeakMap<object, Map<Key, unknown>>();

  constructor(
    private readonly mock: MockState,
    private readonly prototype: object | undefined,
  ) {}

  apply(_blank: object, self: unknown, args: unknown[]): unknown {
    const { real } = this.mock;
    return receiveCall({ mock: this.mock, key: DIRECT }, args, () => real && Reflect.apply(real as Method, self, args));
  }

  get(blank: object, key: Key, proxy: object): unknown {
    if (key === INSPECT) return Reflect.get(blank, key);
    const assigned = this.assigned.get(ledgerFor(this.mock));
    if (assigned?.has(key)) return assigned.get(key);
    const staged = stagedProperty(this.mock, key);
    if (staged) return staged.value;
    if (key !== 'then' && isStaged(this.mock, key)) return this.method(key);
    return this.mock.real ? this.readReal(this.mock.real, key, proxy) : this.readUnstaged(blank, key, proxy);
  }

  set(_blank: object, key: Key, value: unknown): boolean {
    if (this.mock.real) return Reflect.set(this.mock.real, key, value);
    const ledger = ledgerFor(this.mock);
    this.assigned.set(ledger, (this.assigned.get(ledger) ?? new Map()).set(key, value));
    return true;
  }

  has(_blank: object, key: Key): boolean {
    if (isStaged(this.mock, key) || this.assigned.get(ledgerFor(this.mock))?.has(key)) return true;
    const known = this.mock.real ?? this.prototype;
    return known ? key in known : typeof key === 'string' && !PROBES.has(key);
  }

  deleteProperty(_blank: object, key: Key): boolean {
    this.assigned.get(ledgerFor(this.mock))?.delete(key);
    return !this.mock.real || Reflect.deleteProperty(this.mock.real, key);
  }

  getPrototypeOf(blank: object): object | null {
    return this.prototype ?? Object.getPrototypeOf(this.mock.real ?? blank);
  }

  ownKeys(): Key[] {
    return this.mock.real ? Reflect.ownKeys(this.mock.real) : [];
  }

  getOwnPropertyDescriptor(_blank: object, key: Key): PropertyDescriptor | undefined {
    const descriptor = this.mock.real && Object.getOwnPropertyDescriptor(this.mock.real, key);
    return descriptor && { ...descriptor, configurable: true };
  }

  private readReal(real: object, key: Key, proxy: object): unknown {
    const value: unknown = Reflect.get(real, key);
    if (key === 'then') return undefined;
    if (typeof value !== 'function' || key === 'constructor') return value;
    // `call`, `apply` and `bind` must reach the spy, or the call of a spied function would go unseen.
    if (value === Reflect.get(Function.prototype, key) && !isUncounted(key)) return value.bind(proxy);
    return this.method(key);
  }

  private readUnstaged(blank: object, key: Key, proxy: object): unknown {
    if (key === 'toString' || key === 'toJSON') return Reflect.get(blank, INSPECT);
    if (typeof key === 'symbol' || PROBES.has(key)) return undefined;
    if (key === 'constructor') return this.getPrototypeOf(blank)?.constructor;
    if (Object.hasOwn(Object.prototype, key)) return Reflect.get(Object.prototype, key, proxy);
    return this.prototype && isAccessor(this.prototype, key) ? undefined : this.method(key, proxy);
  }

  private method(key: Key, proxy?: object): Method {
    let method = this.methods.get(key);
    if (method) return method;
    const member = { mock: this.mock, key };
    const { real } = this.mock;
    const unstaged = (args: unknown[]): unknown => {
      if (real) return Reflect.apply(Reflect.get(real, key), real, args);
      return key === 'bind' && typeof proxy === 'function'
        ? Reflect.apply(Function.prototype.bind, proxy, args)
        : undefined;
    };
    method = (...args) => receiveCall(member, args, () => unstaged(args));
    Object.defineProperties(method, {
      name: { value: String(key) },
      [INSPECT]: { value: () => `[method ${nameOf(member)}]` },
    });
    members.set(method, member);
    this.methods.set(key, method);
    return method;
  }
}

/** With a `prototype` the mock is an object of that class. Without, it is callable, since its type is not known. */
export function createProxy(mock: MockState, prototype?: object): object {
  const isCallable = mock.real ? typeof mock.real === 'function' : !prototype;
  const blank = isCallable ? () => {} : {};
  const print = (): string => `[${mock.real ? 'spy' : 'mock'} ${mock.name}]`;
  // Node's `inspect` looks behind a proxy, at its target.
  Object.defineProperty(blank, INSPECT, { value: print, configurable: true });
  const proxy = new Proxy(blank, new MockHandler(mock, prototype));
  members.set(proxy, { mock, key: DIRECT });
  markOpaque(proxy);
  return proxy;
}
