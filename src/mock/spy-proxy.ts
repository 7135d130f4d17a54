import { isObject } from '../core/values.js';
import { isIndex } from '../print/object-kind.js';
import { markOpaque } from '../core/opaque.js';
import { isStaged, receiveCall, stagedProperty } from './calls.js';
import { Forwarding } from './forwarding.js';
import { refuseForeignApi } from './foreign-api-hints.js';
import { construct } from './method.js';
import { DIRECT, type Key, type Member, type MockState, members, nameOf } from './model.js';
import { PROMISIFIED, promisified } from './promisified.js';

interface MetadataApi {
  getOwnMetadataKeys?(target: object): unknown[];
  getOwnMetadata(key: unknown, target: object): unknown;
  defineMetadata(key: unknown, value: unknown, target: object): void;
}

/**
 * Copies `reflect-metadata`'s entries to the proxy. They are keyed by identity, and NestJS needs them for injection and
 * routes.
 */
function copyMetadata(real: object, proxy: object): void {
  const api = Reflect as unknown as MetadataApi;
  for (const key of api.getOwnMetadataKeys?.(real) ?? []) api.defineMetadata(key, api.getOwnMetadata(key, real), proxy);
}

/** What a spied function and a spy's method have in common. */
export abstract class Watcher extends Forwarding {
  protected promiseForm: Function | undefined;

  constructor(
    readonly member: Member,
    real: object,
    print: () => string,
  ) {
    super(real, print);
    members.set(this.proxy, member);
    if (typeof real === 'function') copyMetadata(real, this.proxy);
  }

  protected abstract callReal(self: unknown, args: unknown[]): unknown;

  apply(_target: object, self: unknown, args: unknown[]): unknown {
    return receiveCall(this.member, args, () => this.callReal(self, args));
  }

  construct(_target: object, args: unknown[], newTarget: Function): object {
    return construct(this.member, args, this.real as Function, newTarget);
  }

  protected present(key: Key, value: unknown): unknown {
    if (key !== PROMISIFIED || typeof value !== 'function' || typeof this.real !== 'function') return value;
    return (this.promiseForm ??= promisified(this.member, this.real, value));
  }

  protected restore(value: unknown): unknown {
    return value;
  }
}

/** A function that was read from a spy. It keeps its own members: a class's statics, `realpathSync.native`. */
class SpiedMethod extends Watcher {
  constructor(
    member: Member,
    readonly method: Function,
    private readonly spy: object,
  ) {
    super(member, method, () => `[method ${nameOf(member)}]`);
  }

  protected callReal(self: unknown, args: unknown[]): unknown {
    const owner = this.member.mock.real!;
    // After `const { save } = spy`, `save()` still runs on the original. Another `this` is used only if it is of the
    // same class, or inherits from the spy.
    const isOther =
      isObject(self) &&
      self !== this.spy &&
      (Object.prototype.isPrototypeOf.call(this.spy, self) || isOfClassOf(owner, self));
    const result: unknown = Reflect.apply(this.method, isOther ? self : owner, args);
    // The rest of a chain such as `query.where(…).run()` must be seen too.
    return result === owner ? this.spy : result;
  }

  protected read(key: Key): unknown {
    if (!(key in this.method)) refuseForeignApi(key, 'method');
    const value: unknown = Reflect.get(this.method, key);
    // `toString` is bound to the real method, since on a proxy it would not give the source.
    return key === 'toString' && typeof value === 'function' ? value.bind(this.method) : this.present(key, value);
  }
}

function isOfClassOf(instance: object, other: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(instance);
  const isOfClass = prototype !== null && Object.getPrototypeOf(prototype) !== null;
  return isOfClass && Object.prototype.isPrototypeOf.call(prototype, other);
}

function noSuchMethod(): never {
  throw new TypeError("The spy's original has no such method, and no answer is for these arguments.");
}

/** `Object.prototype.toString` recognises these by an internal slot. A proxy has none, so a spy supplies the tag. */
const SLOT_TAG = /^\[object (Date|RegExp|Error|Number|String|Boolean)]$/;

class Spy extends Watcher {
  private readonly methods = new Map<Key, SpiedMethod>();
  private readonly originals = new WeakMap<object, Function>();

  constructor(private readonly mock: MockState & { real: object }) {
    super({ mock, key: DIRECT }, mock.real, () => `[spy ${mock.name}]`);
    markOpaque(this.proxy, mock.real);
  }

  protected callReal(self: unknown, args: unknown[]): unknown {
    return Reflect.apply(this.real as Function, self, args);
  }

  override has(target: object, key: Key): boolean {
    return super.has(target, key) || isStaged({ mock: this.mock, key });
  }

  protected read(key: Key): unknown {
    const { mock, real } = this;
    const staged = stagedProperty({ mock, key });
    if (staged) return staged.value;
    const value: unknown = Reflect.get(real, key);
    if (typeof value !== 'function' && isStaged({ mock, key })) return this.methodFor(key, noSuchMethod);
    if (value !== undefined || key in real) return this.present(key, value);
    refuseForeignApi(key, typeof real === 'function' ? 'method' : 'mock');
    return key === Symbol.toStringTag ? SLOT_TAG.exec(Object.prototype.toString.call(real))?.[1] : undefined;
  }

  protected override present(key: Key, value: unknown): unknown {
    const { real } = this;
    if (typeof value !== 'function' || key === 'constructor' || key === PROMISIFIED) return super.present(key, value);
    // Functions in an array are its items, not its methods, so they are not wrapped.
    if (Array.isArray(real) && isIndex(key)) return value;
    // These call their `this`, which must be the spy, or the call of a spied function would go unseen.
    const callsThis = typeof real === 'function' && (key === 'call' || key === 'apply' || key === 'bind');
    return callsThis ? value : this.methodFor(key, value);
  }

  /**
   * Unwraps a method that is written back, as in `spy.save = spy.save`. The original must not end up calling its own
   * wrapper.
   */
  protected override restore(value: unknown): unknown {
    return this.originals.get(value as object) ?? value;
  }

  private methodFor(key: Key, method: Function): object {
    let spied = this.methods.get(key);
    if (spied?.method !== method) {
      this.methods.set(key, (spied = new SpiedMethod({ mock: this.mock, key }, method, this.proxy)));
      this.originals.set(spied.proxy, method);
    }
    return spied.proxy;
  }
}

export const createSpy = (mock: MockState & { real: object }): object => new Spy(mock).proxy;
